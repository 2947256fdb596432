package dev.fourfold.classical.strata;

import static dev.fourfold.classical.Studies.binomial;
import static dev.fourfold.classical.Studies.codes;
import static dev.fourfold.classical.Studies.run;
import static dev.fourfold.classical.Studies.strata;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.study.Study;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** What is said beside a pooled ratio. */
class PoolingTest {
    @Test
    void eachRatioIsJudgedOnItsOwnScale() {
        // Both odds ratios are 4, and the risk ratios 3.08 and 1.18.
        Study study = strata(Design.cohort(), new long[] {400, 900, 100, 900}, new long[] {3200, 200, 800, 200});
        assertThat(codes(run(study.measure(Measure.ODDS_RATIO)))).doesNotContain("heterogeneity");
        assertThat(codes(run(study.measure(Measure.RISK_RATIO)))).contains("heterogeneity");
        assertThat(codes(run(study.measure(Measure.RISK_RATIO).estimator("direct"))))
                .doesNotContain("heterogeneity");
    }

    @Test
    void oppositeOddsRatiosAreNotPooledInSilence() {
        Study study = strata(Design.caseControl(), new long[] {60, 30, 40, 70}, new long[] {30, 60, 70, 40});
        assertThat(codes(run(study))).contains("heterogeneity");
    }

    @Test
    void aCommonRiskRatioSeldomDrawsTheWarning() {
        var random = new SplittableRandom(1);
        int warned = 0;
        for (int trial = 0; trial < 200; trial++) {
            long[][] tables = new long[6][];
            for (int s = 0; s < tables.length; s++) {
                long exposed = binomial(random, 40, 0.16 * (s + 1));
                long unexposed = binomial(random, 60, 0.08 * (s + 1));
                tables[s] = new long[] {exposed, 40 - exposed, unexposed, 60 - unexposed};
            }
            Analysis analysis = run(strata(Design.cohort(), tables).measure(Measure.RISK_RATIO));
            warned += codes(analysis).contains("heterogeneity") ? 1 : 0;
        }
        assertThat(warned).isLessThanOrEqualTo(6);
    }

    @Test
    void standardizedRisksAreReconciledWithThePooledRatio() {
        // The standardized risks are 0.55 and 0.3. The Mantel-Haenszel ratio is (10 + 16.2) / (5 + 9).
        Study study = strata(Design.cohort(), new long[] {20, 80, 10, 90}, new long[] {162, 18, 10, 10});
        assertThat(run(study).findings().notes())
                .anyMatch(note -> note.contains("0.55 and 0.3 have a ratio of 1.83, and not 1.87"));
        assertThat(run(study.estimator("direct")).findings().notes()).noneMatch(note -> note.contains("a ratio of"));
    }
}
