package dev.fourfold.cohort;

import static dev.fourfold.cohort.Cohorts.agrees;
import static dev.fourfold.cohort.Cohorts.analyze;
import static dev.fourfold.cohort.Cohorts.statistic;
import static dev.fourfold.cohort.CompetingCohort.anyEvent;
import static dev.fourfold.cohort.CompetingCohort.column;
import static dev.fourfold.cohort.CompetingCohort.competing;
import static dev.fourfold.cohort.CompetingCohort.find;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.ResultTable;
import dev.fourfold.study.Study;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/**
 * Expected values are from R 4.2.2 with survival 3.5.3 and cmprsk 2.2.11. "By differences" means the infinitesimal
 * jackknife of R's estimate: each cluster's weights were moved by 1e-4 either way, and the squares summed, times
 * 60/59 where there are clusters.
 */
class AbsoluteRiskTest {
    private static final Measure[] RISKS = {Measure.RISK, Measure.RISK_DIFFERENCE, Measure.RISK_RATIO};

    private static Study survey(Study study) {
        return study.weight("w").cluster("clinic");
    }

    private static void hasValues(Estimate estimate, double value, double stdError) {
        agrees(estimate.value(), value);
        agrees(estimate.stdError(), stdError);
    }

    @Test
    void mediansAndRestrictedMeansAllowForLateEntry() {
        // summary(survfit(Surv(entry, time, any) ~ x, conf.type = "log-log"), rmean = 8)
        Analysis analysis = analyze(
                anyEvent().entry("entry").exit("time").at(8).measure(Measure.MEDIAN_SURVIVAL, Measure.RESTRICTED_MEAN));
        Estimate median = find(analysis, Measure.MEDIAN_SURVIVAL, "x=1");
        agrees(median.value(), 2.24944486244);
        agrees(median.lower(), 1.5609395964);
        agrees(median.upper(), 3.26677306039);
        hasValues(find(analysis, Measure.RESTRICTED_MEAN, "x=0"), 4.10481417724, 0.267955619509);
    }

    @Test
    void theDefaultOutputDescribesFollowUp() {
        // survfit(Surv(years, any) ~ x) and survfit(Surv(years, 1 - any) ~ x)
        Analysis analysis = analyze(anyEvent());
        agrees(find(analysis, Measure.MEDIAN_SURVIVAL, "x=0").value(), 5);
        ResultTable table = analysis.findings().tables().stream()
                .filter(t -> t.name().equals("followUp"))
                .findFirst()
                .orElseThrow();
        assertThat(table.text(0, "term")).isEqualTo("x=1");
        assertThat(List.of("subjects", "events", "medianFollowUp"))
                .map(key -> table.number(0, key))
                .containsExactly(154.0, 119.0, 10.0);
        assertThat(table.number(1, "medianFollowUp")).isEqualTo(12);
        assertThat(table.number(2, "subjects")).isEqualTo(300);
    }

    @Test
    void kaplanMeierTakesWeightsAndClusters() {
        // survfit(Surv(years, any) ~ x, weights = w), by differences
        Analysis analysis = analyze(survey(anyEvent())
                .at(8)
                .measure(
                        Measure.SURVIVAL,
                        Measure.CUMULATIVE_HAZARD,
                        Measure.RESTRICTED_MEAN,
                        Measure.RESTRICTED_MEAN_DIFFERENCE));
        hasValues(find(analysis, Measure.SURVIVAL, "x=1"), 0.275175437140, 0.039328507623);
        hasValues(find(analysis, Measure.CUMULATIVE_HAZARD, "x=1"), 1.180441093608, 0.120817242135);
        hasValues(find(analysis, Measure.RESTRICTED_MEAN, "x=1"), 4.537439304813, 0.230160629368);
        hasValues(analysis.estimate(Measure.RESTRICTED_MEAN_DIFFERENCE), -0.758557984248, 0.284711174996);
    }

    @Test
    void aWeightedMedianFindsWhereItsBandCrosses() {
        // survfit(Surv(time, any) ~ 1, weights = w, robust = TRUE), at the level that has t(299) sqrt(300/299) for z
        Estimate median = find(analyze(anyEvent().exit("time").weight("w")), Measure.MEDIAN_SURVIVAL, Estimate.ALL);
        agrees(median.value(), 4.180515029364);
        agrees(median.lower(), 3.489365656996);
        agrees(median.upper(), 4.826369776595);
    }

    @Test
    void aalenJohansenAgreesWithAMultiStateCurve() {
        // survfit(Surv(years, factor(status)) ~ x)
        hasValues(find(analyze(competing().at(8)), Measure.RISK, "x=1"), 0.559667520091, 0.042223946147);
        // The same with late entry and weights, by differences
        Analysis analysis =
                analyze(survey(competing()).entry("entry").exit("time").at(8).measure(RISKS));
        hasValues(find(analysis, Measure.RISK, "x=1"), 0.637742357899, 0.039957980006);
        hasValues(analysis.estimate(Measure.RISK_DIFFERENCE), 0.188351330850, 0.057279673893);
        agrees(analysis.estimate(Measure.RISK_RATIO), 0.350040981001, 0.112901443462);
    }

    @Test
    void graysTestAgreesWithCuminc() {
        Study levels = competing().exposure("level").factor("level");
        agrees(statistic(analyze(levels), "gray", "level"), 23.680788880);
        agrees(statistic(analyze(levels.strata("sex")), "gray", "level"), 25.555190337);
        agrees(statistic(analyze(competing().exit("time")), "gray", "x"), 14.103554986);
    }

    private static Estimate fineGray(Study study) {
        return analyze(study.measure(Measure.SUBDISTRIBUTION_HAZARD_RATIO))
                .estimates()
                .get(0);
    }

    @Test
    void fineGrayAgreesWithCrr() {
        Study study = competing().adjust("age + factor(level)");
        agrees(fineGray(study), 0.53713371541, 0.16161596441);
        agrees(fineGray(study.exit("time")), 0.58382149666, 0.16753889808);
    }

    @Test
    void fineGrayTakesLateEntryStrataWeightsAndClusters() {
        Study study = competing().entry("entry").exit("time").adjust("age").strata("sex");
        // coxph on the rows that finegray(Surv(entry, time, factor(status)) ~ . + strata(sex)) expands
        agrees(Math.log(fineGray(study).value()), 0.59530332395);
        // The weighted likelihood summed over a matrix of subjects by events, by differences. Fine and Gray's variance
        // moves ln G by 1/n for a censoring where the derivative is 1/(n - 1).
        Estimate weighted = fineGray(survey(study));
        agrees(Math.log(weighted.value()), 0.54923204534);
        assertThat(weighted.stdError()).isCloseTo(0.18335047341, withinPercentage(0.05));
    }

    @Test
    void standardizationAveragesCoxsPredictions() {
        // The mean of 1 - exp(-H) from coxph(Surv(years, any) ~ x * age) and basehaz, by differences. With ties, the
        // influence on Efron's hazard is right to first order in the share of a risk set that is tied.
        Analysis analysis = analyze(anyEvent().adjust("x * age").at(8).measure(RISKS));
        agrees(find(analysis, Measure.RISK, "x=1").value(), 0.707639785336);
        Estimate difference = analysis.estimate(Measure.RISK_DIFFERENCE);
        agrees(difference.value(), 0.051151678766);
        assertThat(difference.stdError()).isCloseTo(0.051267841068, withinPercentage(0.5));
    }

    @Test
    void standardizationModelsEachKindOfEvent() {
        // The mean of pstate from survfit of coxph(Surv(years, factor(status)) ~ x * age, ties = "breslow")
        Study study = competing().adjust("x * age").at(8).measure(RISKS);
        agrees(
                find(analyze(study.option("ties", "breslow")), Measure.RISK, "x=1")
                        .value(),
                0.52081777373);
        // From two stratified, weighted coxph fits and their basehaz, by differences
        Analysis analysis = analyze(survey(study).entry("entry").exit("time").strata("sex"));
        hasValues(find(analysis, Measure.RISK, "x=1"), 0.613195774347, 0.042095137078);
        hasValues(analysis.estimate(Measure.RISK_DIFFERENCE), 0.190825061255, 0.060371669151);
        agrees(analysis.estimate(Measure.RISK_RATIO), 0.372800860372, 0.125366535975);
    }

    @Test
    void thinningTheKnotsOfAVastStudyBarelyMovesItsRisks() {
        List<double[]> rows = CompetingCohort.rows();
        Study study = competing(rows)
                .exit("time")
                .adjust("age")
                .at(8)
                .measure(Measure.RISK)
                .option("ties", "breslow");
        rows.forEach(row -> row[column("n")] = 10_000);
        Study vast = competing(rows)
                .exit("time")
                .adjust("age")
                .at(8)
                .measure(Measure.RISK)
                .option("ties", "breslow");
        Estimate exact = find(analyze(study), Measure.RISK, "x=1");
        Estimate thinned = find(analyze(vast.count("n")), Measure.RISK, "x=1");
        assertThat(thinned.value()).isCloseTo(exact.value(), withinPercentage(0.2));
        assertThat(100 * thinned.stdError()).isCloseTo(exact.stdError(), withinPercentage(0.5));
    }

    @Test
    void countsStandForRepeatedRows() {
        List<double[]> expanded = CompetingCohort.rows().stream()
                .flatMap(row -> Collections.nCopies((int) row[column("n")], row).stream())
                .toList();
        for (UnaryOperator<Study> change : List.<UnaryOperator<Study>>of(
                s -> s.strata("sex"), s -> s.adjust("age").weight("w"), s -> s)) {
            Analysis counted =
                    analyze(change.apply(competing().count("n").entry("entry").at(8)));
            Analysis repeated =
                    analyze(change.apply(competing(expanded).entry("entry").at(8)));
            for (Measure measure : List.of(Measure.RISK_DIFFERENCE, Measure.SUBDISTRIBUTION_HAZARD_RATIO)) {
                Estimate expected = repeated.estimate(measure);
                hasValues(counted.estimate(measure), expected.value(), expected.stdError());
            }
        }
    }
}
