package dev.fourfold.diagnostics;

import static dev.fourfold.diagnostics.Simulated.analyze;
import static dev.fourfold.diagnostics.Simulated.assertClose;
import static dev.fourfold.diagnostics.Simulated.assertInterval;
import static dev.fourfold.diagnostics.Simulated.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Known;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.error.InputException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TestAccuracyTest {
    /** Koopman's limits for 45/50 over 20/100: statsmodels' confint_proportions_2indep, method "score", uncorrected. */
    private static final double LR_LOWER = 3.0671525129173762;

    private static final double LR_UPPER = 6.806703696919481;

    /** Counts are true positives, false negatives, false positives and true negatives, for each stratum in turn. */
    private static Data data(double... counts) {
        List<Integer> rows = IntStream.range(0, counts.length).boxed().toList();
        return Data.columns()
                .with("ill", rows, i -> i % 4 < 2)
                .with("t", rows, i -> i % 2 == 0)
                .with("site", rows, i -> i / 4)
                .with("p", rows, i -> i < 4 ? 0.1 : 0.5)
                .with("n", counts);
    }

    private static Study study(Design design, double... counts) {
        return Study.of(design, data(counts)).outcome("ill").test("t").count("n");
    }

    private static double probability(double odds) {
        return odds / (1 + odds);
    }

    @Test
    void cohortGivesEveryMeasure() {
        // R 4.2.2: prop.test(45, 50, correct = FALSE), prop.test(45, 65, correct = FALSE).
        Analysis analysis = analyze(study(Design.cohort(), 45, 5, 20, 80));
        assertInterval(analysis.estimate(Measure.SENSITIVITY), 0.9, 0.7863976856252, 0.9565242350681);
        assertInterval(analysis.estimate(Measure.FALSE_NEGATIVE_RATE), 0.1, 1 - 0.9565242350681, 1 - 0.7863976856252);
        assertInterval(analysis.estimate(Measure.PPV), 45 / 65.0, 0.5720235708527, 0.7911296863308);
        assertInterval(analysis.estimate(Measure.LR_POSITIVE), 4.5, LR_LOWER, LR_UPPER);
        assertClose(analysis.estimate(Measure.LR_NEGATIVE).value(), 0.125);
        assertClose(analysis.estimate(Measure.FALSE_POSITIVE_RATE).value(), 0.2);
        assertClose(analysis.estimate(Measure.NPV).value(), 80 / 85.0);
        assertClose(analysis.estimate(Measure.ACCURACY).value(), 125 / 150.0);
        assertThat(analysis.table("testCounts").number(1, "nonCases")).isEqualTo(80);
    }

    @Test
    void namedMethods() {
        // R: binom.test(80, 100). statsmodels: confint_proportions_2indep, method "log".
        Analysis analysis = analyze(study(Design.cohort(), 45, 5, 20, 80).estimator("clopper-pearson", "wald"));
        assertInterval(analysis.estimate(Measure.SPECIFICITY), 0.8, 0.7081573109114, 0.8733444478980);
        assertInterval(analysis.estimate(Measure.LR_POSITIVE), 4.5, 3.0082035772036946, 6.7315922876548075);
    }

    @Test
    void theDesignRules() {
        assertThat(analyze(study(Design.caseControl(), 45, 5, 20, 80)).refused())
                .extracting(Refusal::measure)
                .containsExactly(Measure.PPV, Measure.NPV, Measure.ACCURACY);
        assertThat(analyze(study(Design.exposureCohort(), 45, 5, 20, 80)).estimates())
                .extracting(Estimate::measure)
                .containsExactly(Measure.PPV, Measure.NPV);
    }

    @Test
    void givenPrevalenceCarriesTheLikelihoodRatiosLimits() {
        for (Design design : List.of(Design.caseControl(), Design.cohort())) {
            // With every estimator asked for, a second estimate from the counts at face value would throw here.
            Analysis analysis =
                    analyze(study(design.withPrevalence(0.1), 45, 5, 20, 80).estimator("all"));
            assertInterval(
                    analysis.estimate(Measure.PPV), 1 / 3.0, probability(LR_LOWER / 9), probability(LR_UPPER / 9));
            // Square and add, with Wilson's limits from R's prop.test for 45/50 and 80/100.
            assertInterval(
                    analysis.estimate(Measure.ACCURACY),
                    0.81,
                    0.81 - Math.hypot(0.1 * (0.9 - 0.7863976856252), 0.9 * (0.8 - 0.7111708344068)),
                    0.81 + Math.hypot(0.1 * (0.9565242350681 - 0.9), 0.9 * (0.8666330666690 - 0.8)));
        }
    }

    @Test
    void perfectSensitivityOrSpecificityKeepsAnInterval() {
        // Roots of Koopman's chi-square, by scipy's brentq.
        Design design = Design.caseControl().withPrevalence(0.1);
        Analysis specific = analyze(study(design, 45, 5, 0, 100));
        assertInterval(specific.estimate(Measure.PPV), 1, probability(24.32035960445395 / 9), 1);
        assertThat(warnings(specific, Warning.SEPARATION)).contains("positive likelihood ratio");
        assertInterval(
                analyze(study(design, 50, 0, 20, 80)).estimate(Measure.NPV),
                1,
                probability(9 / 0.08924744051627667),
                1);
        assertThat(analyze(study(design, 50, 0, 0, 100))
                        .estimate(Measure.ACCURACY)
                        .lower())
                .isBetween(0.9, 0.99);
    }

    @Test
    void samplingFractionsScaleTheSampledOdds() {
        Analysis analysis = analyze(study(Design.caseControl().withSamplingFractions(1, 0.1), 45, 5, 20, 80));
        DoubleUnaryOperator lifted = p -> probability(p / (1 - p) / 10);
        assertInterval(
                analysis.estimate(Measure.PPV),
                45 / 245.0,
                lifted.applyAsDouble(0.5720235708527),
                lifted.applyAsDouble(0.7911296863308));
        assertClose(analysis.estimate(Measure.ACCURACY).value(), 845 / 1050.0);
    }

    @Test
    void pValueIsOneLessTheLevelAtALimit() {
        for (Design design : List.of(
                Design.caseControl().withPrevalence(0.1), Design.caseControl().withSamplingFractions(1, 0.1))) {
            for (Measure measure : List.of(Measure.PPV, Measure.NPV)) {
                Study study = study(design, 45, 5, 20, 80).measure(measure);
                double limit = analyze(study).estimate(measure).lower();
                assertClose(analyze(study.nullValue(limit)).estimate(measure).pValue(), 0.05);
            }
        }
    }

    @Test
    void strataAreNeverPooled() {
        Design design = Design.caseControl().sampledWithin("site").withPrevalence(Known.parse("p"));
        Analysis analysis = analyze(study(design, 45, 5, 20, 80, 30, 10, 10, 30));
        assertThat(analysis.estimates(Measure.PPV))
                .extracting(Estimate::term)
                .containsExactly("t | site=0", "t | site=1");
        assertClose(analysis.estimate(Measure.PPV, "t | site=0").value(), 1 / 3.0);
        assertClose(analysis.estimate(Measure.PPV, "t | site=1").value(), 0.75);
    }

    @Test
    void onePrevalenceIsSharedOutAmongTheAnalystsStrata() {
        // The first stratum has 45 of all 90 cases and 20 of all 140 controls positive.
        Analysis analysis = analyze(study(Design.caseControl().withPrevalence(0.1), 45, 5, 20, 80, 30, 10, 10, 30)
                .strata("site"));
        assertClose(analysis.estimate(Measure.PPV, "t | site=0").value(), probability((45 / 90.0) / (20 / 140.0) / 9));
    }

    @Test
    void whatIsUndefinedIsSaid() {
        assertThat(analyze(study(Design.cohort(), 0, 5, 0, 80)).refused())
                .extracting(Refusal::measure)
                .containsExactly(Measure.PPV, Measure.LR_POSITIVE);
        Analysis analysis =
                analyze(study(Design.cohort(), 45, 5, 20, 80, 0, 0, 10, 30).strata("site"));
        assertThat(warnings(analysis, "undefined")).contains("sensitivity is left out for site=1 (no cases)");
    }

    @Test
    void covariatesAreRefusedForWhatTheyAre() {
        assertThatThrownBy(() -> analyze(study(Design.caseControl(), 45, 5, 20, 80, 30, 10, 10, 30)
                        .adjust("site")))
                .hasMessageContaining("a diagnostic test with covariates")
                .hasMessageContaining("Study.strata");
    }

    @Test
    void typedInValues() {
        PredictiveValues values = PredictiveValues.of(0.99, 0.9, 0.05);
        assertClose(values.ppv(), 495 / 1445.0);
        assertClose(values.npv(), 8550 / 8555.0);
        assertThat(values.provenance().command()).isEqualTo("predictive-values");
        assertThat(PredictiveValues.of(0, 1, 0.5).findings().warnings()).hasSize(2);
        assertThatThrownBy(() -> PredictiveValues.of(99, 0.9, 0.05))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("sensitivity");
        assertThatThrownBy(() -> PredictiveValues.of(0.9, 0.9, Double.NaN)).isInstanceOf(InputException.class);
    }
}
