package dev.fourfold.causal.imputation;

import static dev.fourfold.causal.imputation.Cohorts.FOURFOLD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.causal.Bias;
import dev.fourfold.causal.Imputation;
import dev.fourfold.causal.imputation.Cohorts.Subject;
import dev.fourfold.data.Data;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Fit;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expected values are from R 4.2.2 with mice 3.15.0, mitml 0.4-4 and survey, on the rows of {@link Cohorts#stacked}. */
class PoolingTest {
    private static final Study STACKED = Cohorts.study(Cohorts.stacked()).state(Imputation.IMPUTATION, "copy");

    @Test
    void estimatesAndCoefficientsAreThoseOfMice() {
        // summary(pool(fits), conf.int = TRUE), for glm(y ~ x + z + kind, binomial).
        Analysis analysis = FOURFOLD.analyze(STACKED.adjust("z + kind").measure(Measure.ODDS_RATIO));
        Estimate ratio = analysis.estimate(Measure.ODDS_RATIO);
        assertThat(Math.log(ratio.value())).isCloseTo(0.779159841161, within(1e-7));
        assertThat(ratio.stdError()).isCloseTo(0.438755049268, within(1e-7));
        assertThat(Math.log(ratio.lower())).isCloseTo(-0.0889825224505, within(1e-7));
        assertThat(Math.log(ratio.upper())).isCloseTo(1.647302204773, within(1e-7));
        assertThat(ratio.pValue()).isCloseTo(0.07813233670058, within(1e-7));
        assertThat(analysis.test("wald").pValue()).isCloseTo(ratio.pValue(), within(1e-9));
        assertThat(analysis.table("imputation").number(0, "missingInformation"))
                .isCloseTo(0.0588041542584, within(1e-7));
        assertThat(analysis.table("imputation").number(0, "df")).isCloseTo(128.1463728104, within(1e-4));
        Fit fit = analysis.fit("logistic");
        assertThat(fit.coefficient("z").estimate()).isCloseTo(1.036147516113, within(1e-7));
        assertThat(fit.contrast(Map.of("z", 1.0, "x", 0.0)).stdError()).isCloseTo(0.319896956428, within(1e-7));
        assertThat(analysis.flow().orElseThrow().rowsUsed()).isEqualTo(150);
        assertThat(analysis.warnings()).extracting(Warning::code).contains("few-imputations");
    }

    @Test
    void severalCoefficientsAreTestedByD1() {
        // D1(fits, fits without kind).
        TestResult test = FOURFOLD.analyze(
                        STACKED.exposure("kind").adjust("x + z").measure(Measure.ODDS_RATIO))
                .test("wald");
        assertThat(test.statistic() / test.df()).isCloseTo(1.20916338864, within(1e-7));
        assertThat(test.pValue()).isCloseTo(0.305917591327, within(1e-7));
    }

    @Test
    void otherTestsArePooledByD2() {
        // mitml:::.D2 of chisq.test(kind, y).
        TestResult test = FOURFOLD.analyze(STACKED.exposure("kind")).test("pearson");
        assertThat(test.statistic() / test.df()).isCloseTo(1.26502211315, within(1e-9));
        assertThat(test.pValue()).isCloseTo(0.28640759558, within(1e-9));
    }

    @Test
    void aSurveysTestOfSeveralCoefficientsIsAdjustedForItsClusters() {
        // Korn and Graubard's F for two terms and 19 degrees of freedom has the tail (1 + W/19)^-9. Imputation can only
        // take degrees of freedom away, and here it takes few.
        TestResult test = FOURFOLD.analyze(STACKED.exposure("kind")
                        .adjust("x + z")
                        .cluster("clinic")
                        .measure(Measure.ODDS_RATIO))
                .test("wald");
        double complete = Math.pow(1 + test.statistic() / 19, -9);
        assertThat(test.pValue()).isBetween(complete, 1.05 * complete);
    }

    @Test
    void aSurveyHasItsOwnDegreesOfFreedom() {
        // pool.scalar of svyglm(y ~ x + z), with 19 degrees of freedom from 20 clinics.
        Analysis analysis = FOURFOLD.analyze(
                STACKED.adjust("z").weight("w").cluster("clinic").measure(Measure.ODDS_RATIO));
        assertThat(analysis.estimate(Measure.ODDS_RATIO).stdError()).isCloseTo(0.516225935151, within(1e-6));
        assertThat(analysis.table("imputation").number(0, "df")).isCloseTo(16.399900477741, within(1e-4));
    }

    @Test
    void whatFollowsFromAnEstimateFollowsFromThePooledOne() {
        Analysis analysis = FOURFOLD.analyze(STACKED.adjust("z")
                .measure(Measure.RISK_RATIO, Measure.ATTRIBUTABLE_FRACTION, Measure.NUMBER_NEEDED_TO_TREAT)
                .state(Bias.E_VALUE));
        double ratio = analysis.estimate(Measure.RISK_RATIO).value();
        assertThat(analysis.estimate(Measure.ATTRIBUTABLE_FRACTION).value()).isCloseTo(1 - 1 / ratio, within(1e-9));
        assertThat(analysis.estimate(Measure.NUMBER_NEEDED_TO_TREAT).value())
                .isCloseTo(1 / analysis.estimate(Measure.RISK_DIFFERENCE).value(), within(1e-9));
        assertThat(analysis.table("eValues").number(0, "estimate"))
                .isCloseTo(ratio + Math.sqrt(ratio * (ratio - 1)), within(1e-9));
    }

    @Test
    void theBandOfACurveAgreesWithThePooledEstimates() {
        Study study = STACKED.exposure("z")
                .form("z + I(z^2)")
                .values(1)
                .reference("z", "0")
                .measure(Measure.ODDS_RATIO);
        Analysis analysis = FOURFOLD.analyze(study);
        ResultTable curve = analysis.table("doseResponse");
        int nearest = IntStream.range(0, curve.rowCount())
                .boxed()
                .min(Comparator.comparingDouble(row -> Math.abs(curve.number(row, "value") - 1)))
                .orElseThrow();
        Estimate ratio = analysis.estimate(Measure.ODDS_RATIO);
        // The grid passes near the value, and not through it.
        assertThat(curve.number(nearest, "lower") / ratio.lower()).isCloseTo(1, within(0.05));
        assertThat(curve.number(nearest, "upper") / ratio.upper()).isCloseTo(1, within(0.05));
    }

    @Test
    void anIncompleteDataSetNumberedZeroIsTheOriginal() {
        Data data = Data.columns()
                .with("copy", IntStream.range(0, 120).map(i -> i / 40).toArray())
                .with("y", IntStream.range(0, 120).map(i -> i % 2).toArray())
                .with(
                        "x",
                        IntStream.range(0, 120)
                                .mapToDouble(i -> i < 4 ? Double.NaN : i == 40 ? 0 : i % 40 < 20 ? 1 : 0)
                                .toArray());
        Analysis analysis = FOURFOLD.analyze(STACKED.withData(data).measure(Measure.ODDS_RATIO));
        // The tables are (10, 9, 10, 11) and (10, 10, 10, 10), and the complete cases' is (8, 8, 10, 10).
        assertThat(analysis.estimate(Measure.ODDS_RATIO).value()).isCloseTo(Math.sqrt(11 / 9.0), within(1e-12));
        assertThat(analysis.table("imputation").number(0, "completeCase")).isCloseTo(1, within(1e-12));
    }

    @Test
    void whatCannotBePooledIsRefused() {
        List<Subject> rows = Cohorts.stacked();
        assertThatThrownBy(() -> FOURFOLD.analyze(STACKED.withData(Data.ofRecords(rows.subList(0, 400)))))
                .hasMessageContaining("differ in size");
        assertThatThrownBy(() -> FOURFOLD.analyze(STACKED.withData(Data.ofRecords(rows.subList(0, 150)))))
                .hasMessageContaining("1 completed data set");
        assertThatThrownBy(() -> FOURFOLD.analyze(STACKED.state(Imputation.IMPUTE, "5")))
                .hasMessageContaining("imputed already");
        assertThatThrownBy(() -> FOURFOLD.analyze(STACKED.state(Bias.CONFOUNDER, "2", "0.4", "0.1")))
                .hasMessageContaining("cannot be pooled");
    }
}
