package dev.fourfold.causal.weighting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Expected values are from R 4.2.2 on {@link Cohort#usual}: for ipw, the sandwich of the stacked equations with a numerical
 * derivative; for aipw, its definition with glm; and survival 3.5.3 and survey for what they are named in.
 */
class WeightingTest {
    private static final Fourfold FOURFOLD = Fourfold.load();
    private static final Study COHORT = Cohort.usual().study(Design.cohort());
    private static final Study IPW = COHORT.state(Vocabulary.ESTIMATOR, "ipw");
    private static final Study AIPW = COHORT.state(Vocabulary.ESTIMATOR, "aipw");

    private static void expect(Study study, Measure measure, double value, double stdError) {
        Estimate estimate = FOURFOLD.analyze(study.state(Vocabulary.MEASURE, measure.name()))
                .estimate(measure);
        assertThat(estimate.value()).isCloseTo(value, within(1e-6));
        assertThat(estimate.stdError()).isCloseTo(stdError, within(1e-5 * stdError));
    }

    private static Study followed(Study study) {
        return study.outcome("status", "1").exit("time").state(Vocabulary.AT, "20");
    }

    private static Study estimand(Study study, String estimand) {
        return study.option("estimand", estimand);
    }

    private static List<String> codes(Study study) {
        return FOURFOLD.analyze(study).warnings().stream().map(Warning::code).toList();
    }

    @Test
    void eachEstimandHasTheVarianceOfItsStackedEquations() {
        expect(IPW, Measure.RISK_DIFFERENCE, 0.18273196528, 0.03938663347);
        expect(estimand(IPW, "att"), Measure.RISK_DIFFERENCE, 0.17228018078, 0.04185765498);
        expect(estimand(IPW, "overlap"), Measure.RISK_DIFFERENCE, 0.1776695133, 0.0393086096);
        expect(IPW.outcome("bp"), Measure.MEAN_DIFFERENCE, 2.4799437599, 0.7018832255);
        expect(IPW.option("truncate", "0.95"), Measure.RISK_DIFFERENCE, 0.18371849508, 0.03874515808);
    }

    @Test
    void itAllowsForTheSampling() {
        // survey::svytotal of the influence values, in clusters.
        expect(IPW.weight("w").cluster("site"), Measure.RISK_DIFFERENCE, 0.19578675210, 0.04195841038);
        Study prevalence = Cohort.usual().study(Design.caseControl().withPrevalence(0.1));
        expect(prevalence.state(Vocabulary.ESTIMATOR, "ipw"), Measure.RISK_DIFFERENCE, 0.07960032615, 0.01776581761);
        Study fractions = Cohort.usual().study(Design.caseControl().withSamplingFractions(0.8, 0.2));
        expect(fractions.state(Vocabulary.ESTIMATOR, "ipw"), Measure.RISK_DIFFERENCE, 0.07978733067, 0.01863673253);
    }

    @Test
    void everyResultShowsItsWeightsBalanceAndEstimand() {
        Analysis analysis = FOURFOLD.analyze(IPW);
        assertThat(analysis.table("weighting").number(0, "effectiveSize")).isCloseTo(241.436994, within(1e-5));
        assertThat(analysis.table("weighting").number(0, "largestWeight")).isCloseTo(2.303610739, within(1e-7));
        assertThat(analysis.table("balance").number(0, "before")).isCloseTo(0.523369601, within(1e-8));
        assertThat(analysis.table("balance").number(0, "after")).isCloseTo(0.009274029, within(1e-8));
        assertThat(analysis.findings().notes()).anyMatch(note -> note.contains("(ATE) in all the subjects"));
        assertThat(codes(IPW)).doesNotContain("imbalance", "poor-overlap");
    }

    @Test
    void hazardsAndCurvesAreThoseOfTheWeightedSubjects() {
        // coxph(robust = TRUE) and survfit, with the weights.
        expect(followed(IPW), Measure.HAZARD_RATIO, 1.8119557600, 0.1436268808);
        Analysis analysis = FOURFOLD.analyze(followed(IPW));
        assertThat(analysis.estimate(Measure.HAZARD_RATIO).lower()).isCloseTo(1.3673892689, within(1e-6));
        assertThat(analysis.estimate(Measure.RISK, "x=1").value()).isCloseTo(0.4493811084, within(1e-7));
        Analysis competing =
                FOURFOLD.analyze(followed(IPW).competing("status", "2").state(Vocabulary.MEASURE, "risk"));
        assertThat(competing.estimate(Measure.RISK, "x=1").value()).isCloseTo(0.4052146930, within(1e-7));
        assertThat(competing.question().adjustedFor()).containsExactly("age", "sex");
        assertThat(competing.table("weightedCurves").rowCount()).isGreaterThan(40);
    }

    @Test
    void theDoublyRobustEstimatesFollowTheirDefinition() {
        expect(AIPW, Measure.RISK_DIFFERENCE, 0.18177446467, 0.03965293148);
        expect(estimand(AIPW, "att"), Measure.RISK_DIFFERENCE, 0.16805299717, 0.04155567636);
    }

    @Test
    void underCensoringTheirVarianceAllowsForItsEstimation() {
        // Censoring by survfit, and each subject's influence by perturbing their weight with both models held fixed.
        expect(followed(AIPW), Measure.RISK_DIFFERENCE, 0.18387021685, 0.04860958335);
        expect(followed(AIPW).competing("status", "2"), Measure.RISK_DIFFERENCE, 0.16147233153, 0.04423949639);
        expect(followed(AIPW), Measure.RESTRICTED_MEAN_DIFFERENCE, -1.9573848013, 0.5471323169);
        assertThat(codes(followed(AIPW).state(Vocabulary.AT, "20", "70"))).contains("undefined");
    }

    @Test
    void itWarnsOfPoorOverlapAndImbalance() {
        Study steep = new Cohort(2, 600, 2.5)
                .study(Design.cohort())
                .state(Vocabulary.DEFINE, "square", "age * age")
                .adjust("square")
                .state(Vocabulary.ESTIMATOR, "ipw");
        assertThat(codes(steep)).contains("poor-overlap");
        assertThat(codes(steep.option("truncate", "0.8"))).contains("poor-overlap", "imbalance");
        assertThat(codes(estimand(steep, "overlap"))).doesNotContain("poor-overlap", "imbalance");
    }

    @Test
    void aLevelWithNoExposedHasNoAverageEffectButLeavesThatOfTheExposed() {
        Data data = Data.columns()
                .with("z", new int[] {0, 0, 0, 0, 1, 1})
                .with("x", new int[] {1, 1, 0, 0, 0, 0})
                .with("y", new int[] {1, 0, 1, 0, 1, 0})
                .with("n", new int[] {30, 70, 20, 180, 40, 10});
        Study study = Study.of(Design.cohort(), data)
                .outcome("y")
                .exposure("x")
                .count("n")
                .adjust("z")
                .state(Vocabulary.ESTIMATOR, "ipw");
        assertThatThrownBy(() -> FOURFOLD.analyze(study)).hasMessageContaining("50 subjects no chance of being in x=1");
        // Only z=0 counts: 30/100 - 20/200, with the binomial variance.
        expect(estimand(study, "att"), Measure.RISK_DIFFERENCE, 0.2, Math.sqrt(0.21 / 100 + 0.09 / 200));
    }

    @Test
    void itDeclinesWhatItCannotWeight() {
        Study byOutcome = Cohort.usual().study(Design.caseControl()).state(Vocabulary.ESTIMATOR, "ipw");
        assertThatThrownBy(() -> FOURFOLD.analyze(byOutcome)).isInstanceOf(NotEstimableException.class);
        assertThatThrownBy(() -> FOURFOLD.analyze(IPW.exposure("bp"))).hasMessageContaining("two levels");
        assertThatThrownBy(() -> FOURFOLD.analyze(IPW.option("truncate", "99"))).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> FOURFOLD.analyze(followed(AIPW).entry("sex"))).hasMessageContaining("late entry");
    }
}
