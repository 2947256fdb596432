package dev.fourfold.classical.population;

import static dev.fourfold.classical.Studies.agrees;
import static dev.fourfold.classical.Studies.run;
import static dev.fourfold.classical.Studies.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Study;
import org.junit.jupiter.api.Test;

/** The defaults where a table is too sparse for the delta method. Values from R 4.2.2 follow each paper's definition. */
class SparseTableTest {
    private static final Design PREVALENCE = Design.caseControl().withPrevalence(0.05);

    private static Estimate of(Measure measure, Study study) {
        return run(study.measure(measure)).estimate(measure);
    }

    private static Estimate fraction(long a, long b, long c, long d) {
        return of(Measure.POPULATION_ATTRIBUTABLE_FRACTION, table(Design.cohort(), a, b, c, d));
    }

    @Test
    void aFractionsLimitsAreTheExtremesOverTheSharingOfTheDeviate() {
        // R: optimize over t, with Wilson's limit at z sin(t) and Koopman's at z cos(t).
        agrees(fraction(7, 143, 3, 247), 0.52, 0.04019302240869, 0.82667902306969);
        agrees(fraction(6, 94, 0, 150), 1, 0.35489045570717, 1);
        Estimate noneExposed = fraction(0, 40, 8, 112);
        assertThat(noneExposed.lower()).isCloseTo(-0.4758485, within(1e-6));
        agrees(noneExposed.upper(), 0.08114633459096);
    }

    @Test
    void aFractionIsAsSignificantAsItsRiskRatio() {
        long[] counts = {0, 1, 4, 30, 3_000_000_000L};
        for (int i = 0; i < 625; i++) {
            long a = counts[i % 5], b = counts[i / 5 % 5], c = counts[i / 25 % 5], d = counts[i / 125];
            if (a + b > 0 && c + d > 0 && a + c > 0 && b + d > 0) {
                Study study = table(Design.cohort(), a, b, c, d);
                Estimate fraction = of(Measure.POPULATION_ATTRIBUTABLE_FRACTION, study.estimator("propimp"));
                assertThat(fraction.value())
                        .as("%d %d %d %d", a, b, c, d)
                        .isBetween(fraction.lower(), fraction.upper());
                assertThat(fraction.pValue())
                        .isCloseTo(of(Measure.RISK_RATIO, study).pValue(), within(1e-6));
            }
        }
    }

    @Test
    void aDifferenceRecoversItsVarianceFromEachRisksLimits() {
        // R: Koopman's limits for 12/200 over 4/200 and for their complements, through Bayes' theorem.
        Study study = table(PREVALENCE, 12, 4, 188, 196);
        Estimate difference = of(Measure.RISK_DIFFERENCE, study);
        agrees(difference, 0.088306376649935, 0.002274396878947, 0.268292750771989);
        agrees(of(Measure.RISK_DIFFERENCE, study.nullValue(difference.upper())).pValue(), 0.05);
    }

    @Test
    void withEqualSamplingFractionsItIsNewcombesDifference() {
        // Newcombe 1998, Stat Med 17:873-890, table II, method 10.
        Design sampled = Design.caseControl().withSamplingFractions(0.5, 0.5);
        Estimate difference = of(Measure.RISK_DIFFERENCE, table(sampled, 9, 1, 3, 7));
        assertThat(difference.lower()).isCloseTo(0.1705, within(5e-5));
        assertThat(difference.upper()).isCloseTo(0.8090, within(5e-5));
    }

    @Test
    void waldsLimitsStayTheDefaultWithAmpleCounts() {
        assertThat(fraction(7, 143, 4, 247).estimator()).isEqualTo("propimp");
        assertThat(fraction(7, 143, 5, 247).estimator()).isEqualTo("wald");
        assertThat(of(Measure.RISK_DIFFERENCE, table(PREVALENCE, 40, 19, 160, 181))
                        .estimator())
                .isEqualTo("mover");
        assertThat(of(Measure.RISK_DIFFERENCE, table(PREVALENCE, 40, 20, 160, 180))
                        .estimator())
                .isEqualTo("wald");
    }
}
