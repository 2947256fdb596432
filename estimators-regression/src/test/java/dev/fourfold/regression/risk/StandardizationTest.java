package dev.fourfold.regression.risk;

import static dev.fourfold.regression.Fixtures.analyze;
import static dev.fourfold.regression.Fixtures.assertClose;
import static dev.fourfold.regression.Fixtures.cohort;
import static dev.fourfold.regression.Fixtures.study;
import static dev.fourfold.regression.Fixtures.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Fit;
import dev.fourfold.study.Standard;
import dev.fourfold.study.Study;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Expected values are from glm(y ~ x + age + sex, binomial) in R, with numerical derivatives of the whole procedure. */
class StandardizationTest {
    private static final Measure FRACTION = Measure.POPULATION_ATTRIBUTABLE_FRACTION;

    /** Risks of 30/100 and 10/100 in stratum 1, and of 30/50 and 60/150 in stratum 2. */
    private static final Data STRATA = table(
            "s x y n", 1, 1, 1, 30, 1, 1, 0, 70, 1, 0, 1, 10, 1, 0, 0, 90, 2, 1, 1, 30, 2, 1, 0, 20, 2, 0, 1, 60, 2, 0,
            0, 90);

    private static void assertEstimate(Estimate estimate, double value, double stdError) {
        assertThat(estimate.estimator()).isEqualTo("standardization");
        assertClose(estimate.value(), value);
        assertClose(estimate.stdError(), stdError, 1e-7);
    }

    @Test
    void isTheDefaultForEveryMeasureOfRisk() {
        Analysis analysis = analyze(study(Design.cohort()).adjust("age + sex"));
        assertEstimate(analysis.estimate(Measure.RISK, "x=1"), 0.417108169994, 0.0296540202358);
        assertEstimate(analysis.estimate(Measure.RISK_RATIO), 0.417108169994 / 0.228601097775, 0.121658160869);
        assertEstimate(analysis.estimate(Measure.RISK_DIFFERENCE), 0.417108169994 - 0.228601097775, 0.0370764625105);
        assertEstimate(analysis.estimate(FRACTION), 0.270422028379, 0.0538529182614);
        assertClose(analysis.estimate(Measure.RISK, "all").value(), 188 / 600.0);
        assertThat(analysis.findings().fits()).hasSize(1);
    }

    @Test
    void hasARobustVariance() {
        Analysis analysis = analyze(study(Design.cohort()).adjust("age + sex").option("variance", "robust"));
        assertClose(analysis.estimate(Measure.RISK_DIFFERENCE).stdError(), 0.0369406455775, 1e-7);
        assertClose(analysis.estimate(FRACTION).stdError(), 0.0537997100265, 1e-7);
    }

    @Test
    void aLiftedStudyHasTheVarianceOfTheSampleDrawn() {
        Analysis prevalence =
                analyze(study(Design.caseControl().withPrevalence(0.05)).adjust("age + sex"));
        assertEstimate(prevalence.estimate(Measure.RISK_DIFFERENCE), 0.0449858333782, 0.00926670388418);
        Analysis fractions = analyze(
                study(Design.caseControl().withSamplingFractions(0.8, 0.1)).adjust("age + sex"));
        assertEstimate(fractions.estimate(Measure.RISK_DIFFERENCE), 0.0482591177188, 0.0105525310488);
    }

    @Test
    void aKnownPrevalenceFixesTheShareOfCasesAmongClustersToo() {
        // R: each subject's numerical derivative, refitting glm and reweighting to the prevalence, centred among the
        // cases or the controls and summed in the 100 clusters.
        Estimate exposed = analyze(study(Design.caseControl().withPrevalence(0.05))
                        .adjust("age + sex")
                        .cluster("set"))
                .estimate(Measure.RISK, "x=1");
        assertEstimate(exposed, 0.07754064188996, 0.00702693613527);
    }

    @Test
    void aClusteredInterceptKeepsItsFittedVariance() {
        Function<Design, Double> variance =
                design -> analyze(study(design).cluster("set")).fit("logistic").covariance()[0][0];
        assertClose(
                variance.apply(Design.caseControl().withPrevalence(0.05)),
                variance.apply(Design.caseControl().withSamplingFractions(0.8, 0.1)));
    }

    @Test
    void aRareOutcomeGivesMiettinensFraction() {
        Estimate fraction = analyze(
                        study(Design.caseControl().assumingRareOutcome()).adjust("age + sex"))
                .estimate(FRACTION);
        assertEstimate(fraction, 0.363095999001, 0.0628188578273);
        assertThat(fraction.isApproximate()).isTrue();
    }

    @Test
    void stratifiedSamplingNeedsWeightsAndThenGivesDirectStandardization() {
        Study study =
                study(Design.cohort().sampledWithin("s"), STRATA).count("n").adjust("x:factor(s)");
        assertThatThrownBy(() -> analyze(study.measure(Measure.RISK_DIFFERENCE)))
                .hasMessageContaining("Study.standard");
        Standard standard = Standard.from(table("s weight", 1, 3, 2, 1), "weights");
        assertEstimate(
                analyze(study.standard(standard)).estimate(Measure.RISK, "x=1"),
                0.75 * 0.3 + 0.25 * 0.6,
                Math.sqrt(0.75 * 0.75 * 0.3 * 0.7 / 100 + 0.25 * 0.25 * 0.6 * 0.4 / 50));
    }

    @Test
    void aContinuousExposureIsRaisedByOneUnit() {
        Analysis analysis = analyze(study(Design.cohort()).exposure("dose"));
        Fit fit = analysis.fit("logistic");
        double raised = Arrays.stream(cohort().get("dose"))
                .map(dose -> fit.predict(Map.of("dose", dose + 1), 0.95).value())
                .average()
                .orElseThrow();
        assertClose(analysis.estimate(Measure.RISK_DIFFERENCE).value(), raised - 188 / 600.0);
    }

    @Test
    void declinesWhereItCannotSetTheExposure() {
        Study curved =
                study(Design.cohort()).exposure("dose").adjust("I(dose^2)").measure(Measure.RISK_DIFFERENCE);
        assertThatThrownBy(() -> analyze(curved)).hasMessageContaining("I(dose^2)");
    }

    @Test
    void aKnownPrevalenceIsEveryonesRisk() {
        Estimate all = analyze(study(Design.caseControl().withPrevalence(0.05)).adjust("age + sex"))
                .estimate(Measure.RISK, Estimate.ALL);
        assertClose(all.value(), 0.05);
        assertThat(all.lower()).isNaN();
    }
}
