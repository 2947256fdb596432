package dev.fourfold.regression.risk;

import static dev.fourfold.regression.Fixtures.analyze;
import static dev.fourfold.regression.Fixtures.assertClose;
import static dev.fourfold.regression.Fixtures.assertLogRatio;
import static dev.fourfold.regression.Fixtures.codes;
import static dev.fourfold.regression.Fixtures.study;
import static dev.fourfold.regression.Fixtures.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Data;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.regression.Fixtures;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.TestResult;
import dev.fourfold.study.Study;
import java.util.List;
import org.junit.jupiter.api.Test;

class RiskModelsTest {
    private static final Study COHORT = study(Design.cohort()).adjust("age + sex");

    private static Estimate ratio(Study study, String estimator) {
        return analyze(study.measure(Measure.RISK_RATIO).estimator(estimator)).estimate(Measure.RISK_RATIO);
    }

    @Test
    void bothLogLinkModelsMatchR() {
        // glm(y ~ x + age + sex), with binomial("log"), and with poisson and sandwich::sandwich
        assertLogRatio(ratio(COHORT, "log-binomial"), 0.605170152219, 0.120564326909);
        assertLogRatio(ratio(COHORT, "modified-poisson"), 0.603278500261, 0.121712620942);
    }

    @Test
    void aCrossSectionGivesPrevalenceRatiosAndACaseControlStudyNothing() {
        Analysis survey =
                analyze(study(Design.crossSectional()).adjust("age + sex").estimator("modified-poisson"));
        assertLogRatio(survey.estimate(Measure.PREVALENCE_RATIO), 0.603278500261, 0.121712620942);
        assertThat(survey.tests()).extracting(TestResult::test).containsOnly("wald");
        for (Design design : List.of(Design.caseControl(), Design.caseControl().withPrevalence(0.1))) {
            assertThatThrownBy(() -> ratio(study(design).adjust("age"), "log-binomial"))
                    .isInstanceOf(NotEstimableException.class);
        }
    }

    @Test
    void logBinomialDeclinesAtTheBoundary() {
        Data cell = table(
                "z x y n", 0, 0, 1, 10, 0, 0, 0, 30, 0, 1, 1, 20, 0, 1, 0, 20, 1, 0, 1, 20, 1, 0, 0, 10, 1, 1, 1, 30);
        assertThatThrownBy(() -> ratio(study(Design.cohort(), cell).count("n").adjust("z"), "log-binomial"))
                .hasMessageContaining("boundary");
        assertThatThrownBy(() ->
                        ratio(Study.of(Design.cohort(), TwoByTwo.exposed(12, 0).unexposed(5, 9)), "log-binomial"))
                .hasMessageContaining("boundary");
    }

    @Test
    void aMatchedCohortIsClusteredOnItsSets() {
        // glm(y ~ first + age, poisson) with sandwich::vcovCL(type = "HC0", cadjust = FALSE); and the logistic
        // model's predictions, averaged over the exposed
        Study matched = study(Design.exposureCohort().matchedOn("triple"))
                .exposure("first")
                .adjust("age");
        assertLogRatio(ratio(matched, "modified-poisson"), -0.150044571339, 0.135003413229);
        assertClose(analyze(matched).estimate(Measure.RISK_DIFFERENCE).value(), -0.0451464999298);
    }

    @Test
    void eachSetsUnexposedStandForItsExposed() {
        // The unexposed risks are 1, 1/4 and 0 in the complete sets, whose exposed have risks 1, 1 and 0.
        Data data = table(
                "set x y n",
                1,
                1,
                1,
                1,
                1,
                0,
                1,
                1,
                2,
                1,
                1,
                1,
                2,
                0,
                1,
                1,
                2,
                0,
                0,
                3,
                3,
                1,
                0,
                1,
                3,
                0,
                0,
                2,
                4,
                1,
                1,
                1);
        Analysis analysis = analyze(
                study(Design.exposureCohort().matchedOn("set"), data).count("n").estimator("standardization"));
        Estimate difference = analysis.estimate(Measure.RISK_DIFFERENCE);
        assertClose(difference.value(), 0.25);
        // The sets' differences are 0, 3/4 and 0.
        assertClose(difference.stdError(), Math.sqrt(2 * 0.25 * 0.25 + 0.5 * 0.5) / 3);
        assertThat(codes(analysis)).contains("incomplete-sets");
    }

    @Test
    void modifiedPoissonWarnsOfRisksAboveOne() {
        // R: max(fitted(glm(y ~ x + z, poisson, weights = n))) is 1.3333.
        Data cells = table(
                "z x y n", 0, 0, 1, 10, 0, 0, 0, 30, 0, 1, 1, 30, 0, 1, 0, 10, 1, 0, 1, 30, 1, 0, 0, 10, 1, 1, 1, 10);
        Study study = study(Design.cohort(), cells).count("n").adjust("z").estimator("modified-poisson");
        assertThat(analyze(study).warnings())
                .filteredOn(w -> w.code().equals("risk-above-one"))
                .singleElement()
                .satisfies(w -> assertThat(w.message()).contains("up to 133%"));
        assertThat(analyze(COHORT.estimator("modified-poisson")).warnings())
                .noneMatch(w -> w.code().equals("risk-above-one"));
    }

    @Test
    void aGroupWithNoCasesGetsAScoreLimit() {
        // R: the offset t x at which U'I⁻¹U of glm(y ~ s, poisson) is qchisq(0.95, 1).
        Study study = study(
                        Design.cohort(),
                        Fixtures.table(
                                "s x y n", 1, 1, 1, 1, 1, 1, 0, 29, 1, 0, 0, 70, 2, 1, 1, 2, 2, 1, 0, 48, 2, 0, 0, 50,
                                3, 1, 1, 3, 3, 1, 0, 57, 3, 0, 0, 40))
                .count("n")
                .adjust("s")
                .measure(Measure.RISK_RATIO);
        Estimate ratio = analyze(study).estimate(Measure.RISK_RATIO);
        assertThat(ratio.value()).isInfinite();
        assertThat(ratio.upper()).isInfinite();
        Fixtures.assertClose(ratio.lower(), 1.576965859693, 1e-8);
        Fixtures.assertClose(
                analyze(study.nullValue(ratio.lower()))
                        .estimate(Measure.RISK_RATIO)
                        .pValue(),
                0.05,
                1e-7);
    }
}
