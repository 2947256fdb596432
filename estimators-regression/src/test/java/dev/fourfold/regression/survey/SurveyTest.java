package dev.fourfold.regression.survey;

import static dev.fourfold.regression.Fixtures.analyze;
import static dev.fourfold.regression.Fixtures.assertClose;
import static dev.fourfold.regression.Fixtures.oddsRatio;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.regression.Fixtures;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.TestResult;
import dev.fourfold.study.Study;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Expected values are from R's survey 4.1.1, with svydesign(~psu, strata = ~big, weights = ~w) and its 24 df. */
class SurveyTest {
    private static Map<String, double[]> columns(double scale) {
        Map<String, double[]> columns = Fixtures.cohort();
        double[] age = columns.get("age");
        double[] y = columns.get("y");
        columns.put("w", Fixtures.column(y.length, i -> scale * (1 + age[i] / 20 + 2 * y[i])));
        columns.put("psu", Fixtures.column(y.length, i -> Math.floorDiv(i, 20)));
        return columns;
    }

    private static Study survey(Map<String, double[]> columns) {
        return Fixtures.study(Design.cohort().sampledWithin("big"), Fixtures.data(columns))
                .weight("w")
                .cluster("psu");
    }

    private static Study survey() {
        return survey(columns(1));
    }

    private static void assertEstimate(Estimate estimate, double value, double stdError) {
        assertClose(estimate.value(), value, 1e-7);
        assertClose(estimate.stdError(), stdError, 1e-7);
    }

    @Test
    void aRiskHasKornAndGraubardsLimits() {
        // svyciprop(method = "beta")
        Analysis analysis = analyze(survey());
        Estimate all = analysis.estimate(Measure.RISK, Estimate.ALL);
        assertThat(all.estimator()).isEqualTo("linearized");
        assertEstimate(all, 0.43075086941652, 0.01628064167123);
        assertClose(all.lower(), 0.39691467205866);
        assertClose(all.upper(), 0.46507596404496);
        assertClose(analysis.estimate(Measure.RISK, "x=1").lower(), 0.47496465605395);
    }

    @Test
    void everyUsualMeasureHasADefault() {
        for (Study study : List.of(survey(), survey().strata("site"), survey().adjust("age"))) {
            assertThat(analyze(study).refused()).isEmpty();
        }
    }

    @Test
    void logisticRegressionHasStudentsLimitsWhateverTheScaleOfTheWeights() {
        for (double scale : new double[] {1, 1000}) {
            Analysis analysis = oddsRatio(survey(columns(scale)).adjust("age + factor(grade)"));
            Estimate estimate = analysis.estimate(Measure.ODDS_RATIO);
            assertEstimate(estimate, Math.exp(0.9542058061003), 0.2722533140770);
            assertClose(estimate.upper(), 4.554469367536, 1e-7);
            assertThat(analysis.tests()).extracting(TestResult::test).containsExactly("wald");
            assertClose(analysis.tests().get(0).pValue(), estimate.pValue());
        }
    }

    @Test
    void aTestOfSeveralLevelsIsAnAdjustedFTest() {
        // regTermTest(df = 24) gives F = 4.879. Korn and Graubard adjust it: pf(F * 23/24, 2, 23, lower.tail = FALSE).
        TestResult test = Fixtures.test(
                oddsRatio(survey().exposure("grade").factor("grade").adjust("age")), "wald", "grade");
        assertClose(test.statistic(), 2 * 4.87884629996548, 1e-7);
        assertClose(test.pValue(), 0.01977618913901, 1e-6);
    }

    @Test
    void aTestOfSeveralLevelsWarnsUnlessEachCouldHaveADozenClusters() {
        Study study = survey().exposure("grade").factor("grade");
        assertThat(Fixtures.codes(oddsRatio(study))).contains("few-clusters");
        assertThat(Fixtures.codes(oddsRatio(study.cluster("set")))).doesNotContain("few-clusters");
        assertThat(Fixtures.codes(oddsRatio(survey()))).doesNotContain("few-clusters");
    }

    @Test
    void ratiosAndDifferencesOfRisks() {
        Study adjusted = survey().adjust("age");
        assertEstimate(
                analyze(adjusted.estimator("modified-poisson")).estimate(Measure.RISK_RATIO),
                Math.exp(0.5127390146137),
                0.1513218073517);
        // svytotal of the numerical derivatives of the standardized difference with respect to each weight.
        assertEstimate(analyze(adjusted).estimate(Measure.RISK_DIFFERENCE), 0.21836059751730, 0.06092832372156);
        for (String estimator : List.of("standardization", "linearized")) {
            assertEstimate(
                    analyze(survey().estimator(estimator)).estimate(Measure.RISK_DIFFERENCE),
                    0.22657923578208,
                    0.06130111866653);
        }
    }

    @Test
    void withoutClustersEachSubjectIsAUnit() {
        // svydesign(~1, weights = ~w)
        Study study = Fixtures.study(Design.cohort(), Fixtures.data(columns(1)))
                .weight("w")
                .adjust("age");
        assertEstimate(oddsRatio(study).estimate(Measure.ODDS_RATIO), Math.exp(0.9354419820865), 0.1850612543581);
    }

    @Test
    void aGroupWithNoCasesStillHasLimitsAndADifference() {
        Map<String, double[]> columns = columns(1);
        double[] x = columns.get("x");
        double[] y = columns.get("y");
        columns.put("y", Fixtures.column(y.length, i -> x[i] * y[i]));
        Analysis analysis = analyze(survey(columns));
        Estimate none = analysis.estimate(Measure.RISK, "x=0");
        assertThat(none.lower()).isZero();
        assertThat(none.upper()).isBetween(0.005, 0.02);
        assertClose(analysis.estimate(Measure.RISK_DIFFERENCE).value(), 0.55042012925405);
        assertThat(analysis.estimate(Measure.ODDS_RATIO).value()).isInfinite();
    }

    @Test
    void aMeanDifference() {
        Analysis analysis = analyze(survey().outcome("dose").adjust("age").measure(Measure.MEAN_DIFFERENCE));
        assertEstimate(analysis.estimate(Measure.MEAN_DIFFERENCE), -0.0005127446460644, 0.1342125054047597);
        Analysis means = analyze(survey().outcome("dose").measure(Measure.MEAN));
        assertClose(means.estimate(Measure.MEAN, Estimate.ALL).value(), 2.4183191307);
    }
}
