package dev.fourfold.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.design.Design;
import dev.fourfold.result.Analysis;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Seeded studies of every design and shape. {@code -Dfourfold.studies=N} draws more of them. */
class SoundResultsTest {
    private static final int STUDIES = Integer.getInteger("fourfold.studies", 500);

    @Test
    void limitsAreInRangeEstimatesWithinThemAndHeadlinesInsideTheData() {
        List<String> faults = new ArrayList<>();
        Set<String> answered = new HashSet<>();
        for (int seed = 0; seed < STUDIES; seed++) {
            RandomStudy drawn = RandomStudy.draw(seed, 12, 24, 60, 200);
            RandomStudy study = seed % 4 == 0 ? drawn.with("estimator all") : drawn;
            Object outcome = study.analyze(rows -> rows);
            Soundness.faults(study, outcome).forEach(fault -> faults.add(fault + " [" + study + "]"));
            if (outcome instanceof Analysis analysis) {
                answered.add(analysis.design().name());
            }
        }
        assertThat(String.join("\n", faults)).isEmpty();
        assertThat(answered)
                .containsAll(RandomStudy.FOURFOLD.designs().stream()
                        .map(Design::name)
                        .toList());
    }
}
