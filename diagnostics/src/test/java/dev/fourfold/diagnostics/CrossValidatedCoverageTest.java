package dev.fourfold.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Study;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrossValidatedCoverageTest {
    @Test
    void uselessMarkersHaveAnIntervalThatCoversOneHalf() {
        // Every rule has a true area of 0.5. DeLong's variance within the folds alone covers it about 88% of the time.
        Fourfold fourfold = Fourfold.load();
        Random random = new Random(1);
        int covered = 0;
        for (int trial = 0; trial < 300; trial++) {
            Data data = Data.columns()
                    .with("y", IntStream.range(0, 80).map(i -> i % 2).toArray());
            for (String marker : new String[] {"a", "b", "c"}) {
                data = data.with(
                        marker,
                        DoubleStream.generate(random::nextGaussian).limit(80).toArray());
            }
            Study study = Study.of(Design.caseControl(), data)
                    .outcome("y")
                    .marker("a", "b", "c")
                    .combine();
            Estimate area = fourfold.analyze(study.option("repeats", "1")).findings().estimates().stream()
                    .filter(estimate -> estimate.term().contains("cross-validated"))
                    .findFirst()
                    .orElseThrow();
            covered += area.lower() <= 0.5 && 0.5 <= area.upper() ? 1 : 0;
        }
        assertThat(covered / 300.0).isBetween(0.93, 0.99);
    }
}
