package dev.fourfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.data.Data;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BootstrapTest {
    /** The cross-product ratio, with limits that no bootstrap would give. */
    private static final class CrossProduct implements Estimator {
        @Override
        public Description describe() {
            return Stubs.describing("cross-product", Measure.ODDS_RATIO);
        }

        @Override
        public Assessment assess(Request request) {
            return Stubs.FINE;
        }

        @Override
        public Findings estimate(Request request) {
            TwoByTwo table = request.comparisons().get(0).table();
            double ratio = table.a() * table.d() / (table.b() * table.c());
            return Findings.of(List.of(request.estimate("exposure", ratio).withLimits(0, 1000)));
        }
    }

    private static Analysis bootstrap(TwoByTwo table, UnaryOperator<Study> more) {
        Study study = Study.of(Design.caseControl(), table).option("interval", "bootstrap");
        return Fourfold.of(new CrossProduct()).analyze(more.apply(study));
    }

    @Test
    void agreesWithWoolfInALargeTable() {
        // Woolf's standard error is the root of the sum of the cells' reciprocals. With 2,000 resamples, the
        // bootstrap's own has a relative error of 1.6%, and each limit of the logarithm one of 0.06 standard errors.
        Analysis analysis = bootstrap(TwoByTwo.exposed(600, 400).unexposed(300, 700), study -> study);
        Estimate estimate = analysis.estimate(Measure.ODDS_RATIO);
        double woolf = Math.sqrt(1.0 / 600 + 1.0 / 400 + 1.0 / 300 + 1.0 / 700);
        assertThat(estimate.value()).isEqualTo(3.5);
        assertThat(estimate.stdError()).isCloseTo(woolf, within(0.05 * woolf));
        assertThat(Math.log(estimate.lower() / 3.5) / woolf).isCloseTo(-1.96, within(0.2));
        assertThat(Math.log(estimate.upper() / 3.5) / woolf).isCloseTo(1.96, within(0.2));
        assertThat(estimate.pValue()).isEqualTo(2.0 / 2001);
        assertThat(analysis.warnings()).isEmpty();
    }

    @Test
    void theSeedDecidesTheDigitsAndThreadsDoNot() {
        Function<UnaryOperator<Study>, Estimate> with =
                more -> bootstrap(Stubs.TABLE, study -> more.apply(study.option("replicates", "200")))
                        .estimate(Measure.ODDS_RATIO);
        assertThat(with.apply(study -> study.threads(1)))
                .isEqualTo(with.apply(study -> study.threads(3)))
                .isNotEqualTo(with.apply(study -> study.seed(99)));
    }

    @Test
    void anEmptyCellGetsNoIntervalOfNoWidth() {
        Analysis analysis =
                bootstrap(TwoByTwo.exposed(0, 20).unexposed(20, 20), study -> study.option("replicates", "100"));
        assertThat(analysis.estimate(Measure.ODDS_RATIO).upper()).isEqualTo(1000);
        assertThat(analysis.warnings()).extracting(Warning::code).containsExactly("bootstrap");
    }

    @Test
    void aRowForEachSubjectOrTwoColumnsOfCountsAgreeWithWoolfToo() {
        List<Integer> rows = IntStream.range(0, 400).boxed().toList();
        Data subjects = Data.columns().with("y", rows, i -> i % 2).with("x", rows, i -> i % 4 / 2);
        Data counts = Data.columns().with("x", 0, 1).with("a", 100, 100).with("b", 100, 100);
        for (Study study : List.of(
                Study.of(Design.cohort(), subjects).outcome("y"),
                Study.of(Design.cohort(), counts).cases("a").nonCases("b"))) {
            Analysis analysis = Fourfold.of(new CrossProduct())
                    .analyze(study.exposure("x").option("interval", "bootstrap").option("replicates", "500"));
            // Woolf's standard error for four cells of 100 is 0.2, and that of 500 resamples errs by about 3%.
            assertThat(analysis.estimate(Measure.ODDS_RATIO).stdError()).isCloseTo(0.2, within(0.02));
        }
    }

    @Test
    void aLevelBeyondTheResamplesKeepsTheEstimatorsLimits() {
        Analysis analysis = bootstrap(
                Stubs.TABLE, study -> study.option("replicates", "100").level(0.999));
        assertThat(analysis.estimate(Measure.ODDS_RATIO).upper()).isEqualTo(1000);
        assertThat(analysis.warnings()).extracting(Warning::code).contains("bootstrap");
    }

    @Test
    void tooFewReplicatesAreRefused() {
        assertThatThrownBy(() -> bootstrap(Stubs.TABLE, study -> study.option("replicates", "10")))
                .hasMessageContaining("from 100 to 100,000");
    }
}
