package dev.fourfold.regression.logistic;

import static dev.fourfold.regression.Fixtures.SUBJECTS;
import static dev.fourfold.regression.Fixtures.analyze;
import static dev.fourfold.regression.Fixtures.assertClose;
import static dev.fourfold.regression.Fixtures.assertCoefficient;
import static dev.fourfold.regression.Fixtures.assertLogRatio;
import static dev.fourfold.regression.Fixtures.codes;
import static dev.fourfold.regression.Fixtures.cohort;
import static dev.fourfold.regression.Fixtures.column;
import static dev.fourfold.regression.Fixtures.data;
import static dev.fourfold.regression.Fixtures.oddsRatio;
import static dev.fourfold.regression.Fixtures.study;
import static dev.fourfold.regression.Fixtures.table;
import static dev.fourfold.regression.Fixtures.test;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Coefficient;
import dev.fourfold.result.Contrast;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Interval;
import dev.fourfold.result.TestResult;
import dev.fourfold.study.Study;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class LogisticTest {
    private static final Study ADJUSTED = study(Design.cohort()).adjust("age + sex + factor(site)");

    @Test
    void coefficientsTestsAndPredictionsMatchR() {
        // glm(y ~ x + age + sex + factor(site), binomial), with the score statistic from the null fit's residuals
        Analysis analysis = oddsRatio(ADJUSTED, "logistic");
        Fit fit = analysis.fit("logistic");
        assertThat(fit.coefficients())
                .extracting(Coefficient::term)
                .containsExactly("(intercept)", "x", "age", "sex", "site=1", "site=2");
        assertCoefficient(fit, "x", 0.9685166361, 0.189909955112);
        assertCoefficient(fit, "(intercept)", -4.17006198092, 0.506365187165);
        assertCoefficient(fit, "age", 0.0408525066378, 0.00830088441735);
        assertCoefficient(fit, "site=2", 1.14335078877, 0.236661814158);
        assertClose(fit.convergence().logLikelihood(), -332.988731251);
        assertClose(test(analysis, "likelihood-ratio", "x").statistic(), 26.8004822382);
        assertClose(test(analysis, "score", "x").statistic(), 26.7740812109);
        assertClose(test(analysis, "wald", "x").statistic(), Math.pow(0.9685166361 / 0.189909955112, 2));
        Interval risk = fit.predict(Map.of("x", 1.0, "age", 50.0, "site=2", 1.0), 0.95);
        assertClose(risk.value(), 0.496107772583);
        assertClose(risk.lower(), 0.398205526127);
    }

    @Test
    void isTheDefaultWithCovariatesWhereItGivesOnlyTheLikelihoodRatioTest() {
        Analysis analysis = oddsRatio(ADJUSTED);
        assertThat(analysis.estimate(Measure.ODDS_RATIO).estimator()).isEqualTo("logistic");
        assertThat(analysis.tests()).extracting(TestResult::test).containsExactly("likelihood-ratio");
        assertClose(analysis.tests().get(0).statistic(), 26.8004822382);
    }

    @Test
    void robustAndProfileOptionsMatchR() {
        // sandwich::sandwich, and uniroot on refits with the term as an offset
        Estimate robust = oddsRatio(ADJUSTED.option("variance", "robust")).estimate(Measure.ODDS_RATIO);
        assertLogRatio(robust, 0.9685166361, 0.189275242887);
        Analysis analysis = oddsRatio(ADJUSTED.option("interval", "profile"));
        Estimate profile = analysis.estimate(Measure.ODDS_RATIO);
        assertClose(Math.log(profile.lower()), 0.599042837069);
        assertClose(Math.log(profile.upper()), 1.34429584247);
        assertClose(profile.pValue(), test(analysis, "likelihood-ratio", "x").pValue());
    }

    @Test
    void aModifierGivesAnEffectAtEachLevelAndATest() {
        // glm(y ~ x * factor(grade) + age), and again with grade 2 as the reference
        Analysis analysis =
                oddsRatio(study(Design.cohort()).adjust("x*factor(grade) + age").option("interval", "profile"));
        assertThat(analysis.estimates())
                .extracting(Estimate::term)
                .containsExactly("x", "x at grade=1", "x at grade=2");
        Estimate third = analysis.estimate(Measure.ODDS_RATIO, "x at grade=2");
        assertLogRatio(third, 1.18873436295, 0.299396151161);
        assertClose(Math.log(third.lower()), 0.608387283024);
        assertClose(Math.log(third.upper()), 1.78428673586);
        assertClose(test(analysis, "likelihood-ratio", "x:grade").statistic(), 1.08538867224);
        assertClose(test(analysis, "likelihood-ratio", "x").statistic(), 27.7838352613);
        assertThat(test(analysis, "likelihood-ratio", "x").df()).isEqualTo(3);
    }

    @Test
    void aContinuousModifierIsShownAtTypicalValues() {
        Analysis analysis = oddsRatio(study(Design.cohort()).adjust("x*age"));
        assertThat(analysis.estimates()).hasSize(4);
        Estimate middle = analysis.estimates().get(2);
        double age = Double.parseDouble(middle.term().substring("x at age=".length()));
        Contrast contrast = analysis.fit("logistic").contrast(Map.of("x", 1.0, "x:age", age));
        assertThat(age).isBetween(48.0, 52.0);
        assertLogRatio(middle, contrast.value(), contrast.stdError());
    }

    @Test
    void aProductWithoutItsMarginHasEveryLevel() {
        // glm(y ~ x + factor(site):age)
        Fit fit = oddsRatio(study(Design.cohort()).adjust("factor(site):age")).fit("logistic");
        assertClose(fit.coefficient("site=0:age").estimate(), 0.02728500555525);
        assertClose(fit.coefficient("site=2:age").estimate(), 0.04858145127068);
    }

    @Test
    void aFunctionOfTheExposureIsTestedWithIt() {
        // The deviance of y ~ age less that of y ~ dose + I(dose^2) + age
        Analysis analysis = oddsRatio(study(Design.cohort()).exposure("dose").adjust("I(dose^2) + age"));
        assertClose(test(analysis, "likelihood-ratio", "dose").statistic(), 6.42361492348);
        assertThat(test(analysis, "likelihood-ratio", "dose").df()).isEqualTo(2);
        assertThat(analysis.warnings()).anyMatch(warning -> warning.message().contains("only one part of its effect"));
    }

    @Test
    void billionsBesideMillionthsAndARedundantColumnChangeNothing() {
        Map<String, double[]> columns = cohort();
        columns.put("stamp", column(SUBJECTS, i -> 4e9 + 1e3 * columns.get("age")[i]));
        columns.put("tiny", column(SUBJECTS, i -> 1e-6 * columns.get("sex")[i]));
        columns.put("months", column(SUBJECTS, i -> 12 * columns.get("age")[i]));
        columns.put("tenth", column(SUBJECTS, i -> 0.1));
        Analysis analysis =
                oddsRatio(study(Design.cohort(), data(columns)).adjust("stamp + tiny + months + tenth + factor(site)"));
        assertLogRatio(analysis.estimate(Measure.ODDS_RATIO), 0.9685166361, 0.189909955112);
        assertThat(analysis.warnings())
                .anyMatch(w -> w.code().equals("aliased") && w.message().contains("months and tenth"));
    }

    @Test
    void aCubicInCalendarYearsIsNotMistakenForAliasing() {
        Map<String, double[]> columns = cohort();
        columns.put("year", column(SUBJECTS, i -> 2000 + columns.get("dose")[i] * 2));
        Study study = study(Design.cohort(), data(columns));
        Estimate centred =
                oddsRatio(study.adjust("dose + I(dose^2) + I(dose^3)")).estimate(Measure.ODDS_RATIO);
        Analysis raw = oddsRatio(study.adjust("year + I(year^2) + I(year^3)"));
        assertThat(codes(raw)).doesNotContain("aliased");
        assertClose(raw.estimate(Measure.ODDS_RATIO).value(), centred.value(), 1e-8);
        assertClose(raw.estimate(Measure.ODDS_RATIO).stdError(), centred.stdError(), 1e-8);
        // The year is twice the dose, so the leading coefficient is an eighth.
        Coefficient cube = oddsRatio(study.adjust("dose + I(dose^2) + I(dose^3)"))
                .fit("logistic")
                .coefficient("I(dose^3)");
        assertClose(raw.fit("logistic").coefficient("I(year^3)").estimate(), cube.estimate() / 8, 1e-6);
        assertClose(raw.fit("logistic").coefficient("I(year^3)").stdError(), cube.stdError() / 8, 1e-6);
        assertThat(codes(oddsRatio(study.adjust("year + I(year^2) + I((year - 2000)^2)"))))
                .contains("aliased");
    }

    @Test
    void anExposureThatTheCovariatesDetermineHasNoEstimate() {
        Map<String, double[]> columns = cohort();
        columns.put("copy", column(SUBJECTS, i -> 5 - 2 * columns.get("x")[i]));
        columns.put("none", new double[SUBJECTS]);
        Study study = study(Design.cohort(), data(columns));
        for (Study bad :
                List.of(study.adjust("age + copy"), study.exposure("none").adjust("age"))) {
            for (Measure measure : List.of(Measure.ODDS_RATIO, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE)) {
                assertThatThrownBy(() -> analyze(bad.measure(measure).estimator("all")))
                        .isInstanceOf(NotEstimableException.class);
            }
        }
    }

    @Test
    void aModifierLevelWithNobodyExposedHasNoEffectButTheOthersDo() {
        Data data = table("g x y n", 0, 0, 1, 5, 0, 0, 0, 20, 1, 0, 1, 10, 1, 0, 0, 30, 1, 1, 1, 25, 1, 1, 0, 15);
        Analysis analysis = oddsRatio(study(Design.cohort(), data).count("n").adjust("x*g"));
        assertThat(analysis.estimates()).extracting(Estimate::term).containsExactly("x at g=1");
        assertClose(analysis.estimates().get(0).value(), 5);
        assertThat(analysis.fit("logistic").coefficient("x").estimate()).isNaN();
    }

    @Test
    void threadsChangeNoDigitAndRowOrderOnlyTheLast() {
        // Enough rows for the fit to start from a sample of them.
        int n = 120_000;
        Map<String, double[]> columns = cohort(n);
        Map<String, double[]> reversed = new HashMap<>();
        columns.forEach((name, values) -> reversed.put(name, column(n, i -> values[n - 1 - i])));
        Function<Map<String, double[]>, Study> study =
                c -> study(Design.cohort(), data(c)).adjust("age + factor(site)");
        Fit one = oddsRatio(study.apply(columns).threads(1)).fit("logistic");
        assertThat(oddsRatio(study.apply(columns).threads(3)).fit("logistic")).isEqualTo(one);
        Coefficient other = oddsRatio(study.apply(reversed)).fit("logistic").coefficient("x");
        assertClose(other.estimate(), one.coefficient("x").estimate(), 1e-10);
        assertClose(other.stdError(), one.coefficient("x").stdError(), 1e-10);
    }
}
