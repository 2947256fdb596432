package dev.fourfold.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.design.Design;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.ResultTable;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import dev.fourfold.tables.Cohort.Row;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SubgroupsTest {
    private static final String LIMITS = "estimate lower upper";

    private final Study study = Cohort.study().exposure("x").adjust("age");

    @Test
    void analysesEachLevelAndTestsTheProduct() {
        // R: glm and anova, with the limits of the RERI by the formula of Zou 2008.
        AtomicInteger reads = new AtomicInteger();
        Analysis analysis = Cohort.FOURFOLD.analyze(
                study.withData(Cohort.counting(reads)).adjust("age + m").subgroups("m"));
        Row.of(analysis, "subgroups", "level:1", "measure:odds-ratio")
                .has(LIMITS + " subjects", 2.4311113754, 1.3871330246, 4.2608044181, 236);
        assertThat(analysis.test("interaction").statistic()).isCloseTo(0.56336088426, within(1e-7));
        Row.of(analysis, "interaction", "measure:reri").has(LIMITS, 2.27357369983, 0.04764224351, 5.56927030432);
        assertThat(reads).hasValue(1);
    }

    @Test
    void takesHazardRatiosFromFollowUp() {
        // R: coxph.
        Analysis analysis = Cohort.FOURFOLD.analyze(study.exit("t").subgroups("g", "m"));
        Row.of(analysis, "subgroups", "column:g", "level:2").has("estimate personTime", 3.7160546865, 92037);
        assertThat(analysis.test("interaction").statistic()).isCloseTo(1.3391207376, within(1e-7));
        assertThat(analysis.test("interaction").df()).isEqualTo(2);
        Row.of(analysis, "interaction", "measure:reri").has(LIMITS, 3.54427300990, 0.66561376175, 7.97937617020);
    }

    @Test
    void keepsASurveysClustersAndTestsByWald() {
        // R: svyglm on subset(design, m == 1), and on the whole design.
        Analysis analysis = Cohort.FOURFOLD.analyze(study.state(Vocabulary.SAMPLED_WITHIN, "stratum")
                .weight("w")
                .cluster("psu")
                .estimator("logistic")
                .subgroups("m"));
        Row.of(analysis, "subgroups", "level:1").has("estimate stdError", 2.03146454155, 0.31093109581);
        assertThat(analysis.test("interaction").statistic()).isCloseTo(0.01671282434, within(1e-7));
    }

    @Test
    void cutPointsAndUnitsAreThoseOfEveryone() {
        // R: glm in the subgroup, with the median and the SD of all 600.
        Study logistic = Cohort.study().estimator("logistic");
        Row.of(
                        Cohort.FOURFOLD.analyze(logistic.define("old", "quantiles(age, 2)")
                                .exposure("old")
                                .subgroups("x")),
                        "subgroups",
                        "level:1")
                .has(LIMITS, 1.67690417690, 0.97334500525, 2.88901427895);
        Row.of(Cohort.FOURFOLD.analyze(logistic.exposure("age").per("sd").subgroups("m")), "subgroups", "level:1")
                .has("estimate", 1.404098001);
    }

    @Test
    void aSubgroupThatLacksTheReferenceGetsNoOther() {
        Analysis analysis = Cohort.FOURFOLD.analyze(
                Cohort.study().where("m == 0 | g > 0").exposure("g").factor("g").subgroups("m"));
        Row row = Row.of(analysis, "subgroups", "level:1", "term:g=2", "measure:odds-ratio");
        assertThat(row.table().number(row.index(), "estimate")).isNaN();
        assertThat(Cohort.warnings(analysis, "not-estimable")).anyMatch(text -> text.startsWith("Within m=1"));
    }

    @Test
    void comparesEstimatesWhereNoModelHasTheirScale() {
        Analysis analysis = Cohort.FOURFOLD.analyze(Cohort.study()
                .exposure("x")
                .exit("t")
                .at(400)
                .measure("risk-difference")
                .subgroups("m"));
        ResultTable table = analysis.table("subgroups");
        // With two subgroups, Q is the square of their difference over its standard error.
        double z = (table.number(1, "estimate") - table.number(2, "estimate"))
                / Math.hypot(table.number(1, "stdError"), table.number(2, "stdError"));
        assertThat(analysis.test("interaction").statistic()).isCloseTo(z * z, within(1e-10));
    }

    @Test
    void combinesWithSeveralExposuresAndTakesWordsForLevels() {
        Analysis analysis = Cohort.FOURFOLD.analyze(Cohort.study()
                .define("sex", "ifelse(m == 1, 'M', 'F')")
                .exposures("x", "sex")
                .adjust("age")
                .estimator("logistic")
                .subgroups("sex"));
        Row.of(analysis, "subgroups", "level:M").has("estimate", 2.4311113754);
        Row.of(analysis, "interaction", "measure:reri").has("estimate", 2.27357369983);
    }

    @Test
    void declinesWhatIsKnownOnlyOfTheWholePopulation() {
        Study lifted = Study.of(Design.caseControl().withPrevalence(0.1), Cohort.DATA)
                .outcome("y")
                .exposure("x");
        assertThatThrownBy(() -> Cohort.FOURFOLD.analyze(lifted.subgroups("m")))
                .hasMessageContaining("whole population");
        assertThatThrownBy(() -> Cohort.FOURFOLD.analyze(study.subgroups("age")))
                .hasMessageContaining("to form subgroups");
        assertThatThrownBy(() -> Cohort.FOURFOLD.analyze(study.subgroups("y")))
                .hasMessageContaining("cannot form subgroups");
    }
}
