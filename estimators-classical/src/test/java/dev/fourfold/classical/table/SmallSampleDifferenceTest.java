package dev.fourfold.classical.table;

import static dev.fourfold.classical.Studies.agrees;
import static dev.fourfold.classical.Studies.run;
import static dev.fourfold.classical.Studies.strata;
import static dev.fourfold.classical.Studies.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Study;
import org.junit.jupiter.api.Test;

/** The risk differences that are the defaults in small samples. */
class SmallSampleDifferenceTest {
    private static Estimate difference(Study study) {
        return run(study.measure(Measure.RISK_DIFFERENCE)).estimate(Measure.RISK_DIFFERENCE);
    }

    @Test
    void scoreLimitsAreThePublishedOnes() {
        // Newcombe 1998, Stat Med 17:873-890, table II, method 6.
        hasScoreLimits(table(Design.trial(), 56, 14, 48, 32), 0.0528, 0.3382);
        hasScoreLimits(table(Design.trial(), 9, 1, 3, 7), 0.1700, 0.8406);
        hasScoreLimits(table(Design.trial(), 5, 51, 0, 29), -0.0326, 0.1933);
        hasScoreLimits(table(Design.trial(), 0, 10, 0, 20), -0.1658, 0.2844);
        hasScoreLimits(table(Design.trial(), 10, 0, 0, 20), 0.7156, 1);
    }

    private static void hasScoreLimits(Study study, double lower, double upper) {
        Estimate estimate = difference(study.estimator("miettinen-nurminen"));
        assertThat(estimate.lower()).isCloseTo(lower, within(5e-5));
        assertThat(estimate.upper()).isCloseTo(upper, within(5e-5));
        agrees(
                difference(study.estimator("miettinen-nurminen").nullValue(estimate.lower()))
                        .pValue(),
                0.05);
    }

    @Test
    void scoreLimitsAreTheDefaultWhereAGroupIsUnderForty() {
        assertThat(difference(table(Design.trial(), 9, 30, 30, 70)).estimator()).isEqualTo("miettinen-nurminen");
        assertThat(difference(table(Design.trial(), 1, 39, 30, 70)).estimator()).isEqualTo("newcombe");
    }

    @Test
    void scantStrataGetLimitsThatInvertATest() {
        // Each stratum has W = 2, P = -1/2 and Q = 5/8, and D = 1/2. So the limits solve 16 (1/2 - d)² = z² (5/4 - d).
        Study scant = strata(Design.cohort(), new long[] {3, 1, 1, 3}, new long[] {3, 1, 1, 3});
        Estimate estimate = difference(scant.estimator("klingenberg"));
        double squared = Math.pow(1.959963984540054, 2);
        double root = Math.sqrt(squared * squared + 48 * squared);
        agrees(estimate, 0.5, (16 - squared - root) / 32, (16 - squared + root) / 32);
        agrees(
                difference(scant.estimator("klingenberg").nullValue(estimate.upper()))
                        .pValue(),
                0.05);
        agrees(estimate.stdError(), Math.sqrt(0.75) / 4);
        assertThat(difference(scant)).isEqualTo(estimate);
        Study ample = strata(Design.cohort(), new long[] {9, 3, 3, 9}, new long[] {9, 3, 3, 9});
        assertThat(difference(ample).estimator()).isEqualTo("mantel-haenszel");
    }
}
