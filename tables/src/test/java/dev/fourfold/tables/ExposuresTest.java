package dev.fourfold.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import dev.fourfold.tables.Cohort.Row;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ExposuresTest {
    private static final String LIMITS = "estimate lower upper";

    private final Study study = Cohort.study().estimator("logistic");

    @Test
    void givesCrudeBesideAdjustedOnTheSameRowsFromOneReading() {
        // R: glm, restarted at its maximum so that its weights are those there; confint.default and p.adjust.
        AtomicInteger reads = new AtomicInteger();
        Analysis table = Cohort.FOURFOLD.analyze(study.withData(Cohort.counting(reads))
                .exposures("x", "g", "age")
                .factor("g")
                .adjust("age + chol"));
        Row.of(table, "results", "term:x", "model:adjusted")
                .has(LIMITS + " qValue", 1.9759024833, 1.3189328161, 2.9601133401, 0.0038362403149);
        Row.of(table, "results", "term:x", "model:crude")
                .has(LIMITS + " subjects cases", 2.1244003838, 1.4312773975, 3.1531812061, 564, 132);
        Row.of(table, "results", "term:age", "model:adjusted").has("estimate qValue", 1.0240214785, 0.0141702708139);
        Row.of(table, "exposures", "column:g", "level:2")
                .has("subjects cases adjusted qValue", 186, 56, 1.8791799068, 0.0141702708139);
        Row.of(table, "exposures", "column:g", "level:0").has("crude adjusted", 1, 1);
        assertThat(table.test("trend").pValue()).isCloseTo(0.009683915343, within(1e-8));
        assertThat(Cohort.warnings(table, Warning.UNUSED)).isEmpty();
        assertThat(reads).hasValue(1);
    }

    @Test
    void testsATrendOnlyWhereLevelsHaveAnOrder() {
        Study words = study.define("dose", "ifelse(g == 0, 'none', ifelse(g == 1, \"don't know\", 'high'))")
                .exposures("dose")
                .adjust("age + chol");
        assertThat(Cohort.FOURFOLD.analyze(words).tests()).isEmpty();
        assertThat(Cohort.FOURFOLD
                        .analyze(words.levels("dose", "none", "don't know", "high"))
                        .test("trend")
                        .pValue())
                .isCloseTo(0.009683915343, within(1e-8));
    }

    @Test
    void givesAttackRatesAndGoesOnPastAFailure() {
        Data supper = Data.columns()
                .with("ill", 1, 0, 1, 0)
                .with("ate cake", 1, 1, 0, 0)
                .with("ate soup", 1, 2, 2, 1)
                .with("n", 30, 10, 5, 15);
        Analysis table = Cohort.FOURFOLD.analyze(
                Study.of(Design.cohort(), supper).outcome("ill").count("n").exposures("*"));
        // 30 of 40 against 5 of 20.
        Row.of(table, "exposures", "column:ate cake", "level:1").has("percent crude", 75, 3);
        Row.of(table, "exposures", "column:ate cake", "level:0").has("percent", 25);
        assertThat(Cohort.warnings(table, "not-estimable"))
                .singleElement()
                .asString()
                .contains("Study.exposures(\"ate soup=LEVEL\")");
    }

    @Test
    void givesNoRisksWhereSubjectsWereSampledByOutcome() {
        Analysis table = Cohort.FOURFOLD.analyze(
                Study.of(Design.caseControl(), Cohort.DATA).outcome("y").exposures("x"));
        assertThat(Row.of(table, "results").text("measure")).isEqualTo("odds-ratio");
        assertThat(table.table("exposures").number(0, "percent")).isNaN();
    }

    @Test
    void leavesAnExposureOutOfEveryTermThatReadsIt() {
        Analysis table = Cohort.FOURFOLD.analyze(
                study.exposures("m").adjust("I((age - 50)^2)*m + factor(g) + spline(sk, 3) + cut(chol, 200)"));
        Estimate alone = Cohort.FOURFOLD
                .analyze(study.exposure("m").adjust("I((age - 50)^2) + factor(g) + spline(sk, 3) + cut(chol, 200)"))
                .estimate(Measure.ODDS_RATIO);
        Row.of(table, "results", "model:adjusted").has(LIMITS, alone.value(), alone.lower(), alone.upper());
    }

    @Test
    void givesEveryTermOfOneModelWithItsCaution() {
        // R: glm(y ~ x + log(age) + m).
        for (Study one : List.of(
                study.exposure("x").adjust("log(age) + m"),
                Cohort.study().exposures("x", "m").adjust("log(age)"))) {
            Analysis analysis = Cohort.FOURFOLD.analyze(one.allTerms());
            Row.of(analysis, "terms", "term:log(age)").has(LIMITS, 3.2618266413, 1.3841578890, 7.6866325169);
            assertThat(analysis.findings().notes()).anyMatch(note -> note.contains("its own confounders"));
        }
    }

    @Test
    void failsIfEveryExposureDoesOrANameIsUnknown() {
        assertThatThrownBy(() -> Cohort.FOURFOLD.analyze(study.exposures("y")))
                .hasMessageContaining("both the outcome");
        assertThatThrownBy(() -> Cohort.FOURFOLD.analyze(study.exposures("x", "chl")))
                .hasMessageContaining("Did you mean 'chol'");
        assertThatThrownBy(() -> Cohort.FOURFOLD.analyze(study.exposures("age").form("log(age)")))
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining("does not combine");
    }
}
