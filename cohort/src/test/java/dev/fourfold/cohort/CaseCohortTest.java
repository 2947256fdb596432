package dev.fourfold.cohort;

import static dev.fourfold.cohort.Cohorts.agrees;
import static dev.fourfold.cohort.Cohorts.analyze;
import static dev.fourfold.cohort.Cohorts.column;
import static dev.fourfold.cohort.Cohorts.data;
import static dev.fourfold.cohort.Cohorts.episodes;
import static dev.fourfold.cohort.Cohorts.followed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Data;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Expected values are from R 4.2.2 with survival 3.5.3 and sandwich, on the same subjects. */
class CaseCohortTest {
    private static final Design BY_SEX = Design.caseCohort().sampledWithin("sex");

    private static boolean isMember(double[] row) {
        return row[column("id")] % 2 == 0 || (row[column("sex")] == 1 && row[column("id")] % 3 == 0);
    }

    /** Returns the first episodes of the cases and the subcohort, of 74 women and 76 men. */
    private static List<double[]> sampled() {
        Set<Double> seen = new HashSet<>();
        return episodes().stream()
                .filter(row -> seen.add(row[column("id")]))
                .filter(row -> isMember(row) || row[column("event")] == 1)
                .toList();
    }

    private static Data described(List<double[]> rows) {
        return data(rows)
                .with("in", rows, row -> isMember(row) ? 1 : 0)
                .with("size", rows, row -> 74 + 2 * row[column("sex")]);
    }

    private static Study study(Design design, List<double[]> rows) {
        return followed(design, described(rows)).subcohort("in").exposure("x").adjust("age");
    }

    private static Estimate hazardRatio(Study study) {
        return analyze(study).estimate(Measure.HAZARD_RATIO);
    }

    @Test
    void prenticeIsCoxWithLateEntryOfTheOtherCases() {
        // coxph(cluster = id), with the cases outside the subcohort entering just before their events.
        agrees(hazardRatio(study(Design.caseCohort(), sampled())), 0.65276472197, 0.34672802360);
        agrees(hazardRatio(study(BY_SEX, sampled())), 0.67342749539, 0.33658518253);
    }

    @Test
    void ratesAreRefusedForWantOfAnEstimatorWithTheMeasureThatHasOne() {
        assertThatThrownBy(() -> analyze(study(Design.caseCohort(), sampled()).measure(Measure.RATE)))
                .hasMessageContainingAll(
                        "The design identifies it", "every installed estimator", "Ask for the hazard ratio");
        assertThat(Fourfold.load().measures(Design.caseCohort()))
                .contains(Measure.HAZARD_RATIO, Measure.RISK_RATIO, Measure.VACCINE_EFFECTIVENESS)
                .doesNotContain(Measure.RATE, Measure.SURVIVAL, Measure.ODDS_RATIO);
        assertThat(Fourfold.load().measures(Design.nestedCaseControl())).contains(Measure.RATE_RATIO);
    }

    @Test
    void clustersAreRefusedByTheEstimatorsThatWouldOtherwiseRun() {
        assertThatThrownBy(() -> analyze(study(Design.caseCohort(), sampled()).cluster("sex")))
                .hasMessageContainingAll("hazard ratio", "prentice", "within clusters", "leave out Study.cluster()")
                .hasMessageNotContaining("for the population");
    }

    @Test
    void borganWeightsTheStrataAndDoesNotAdjustForThem() {
        // cch(method = "II.Borgan").
        Analysis analysis = analyze(study(BY_SEX, sampled()).cohortSize("size"));
        agrees(analysis.estimate(Measure.HAZARD_RATIO), 0.82654392448, 0.35799017461);
        assertThat(analysis.question().adjustedFor()).containsExactly("age");
        Analysis adjusted = analyze(study(BY_SEX, sampled()).cohortSize("size").strata("sex"));
        assertThat(adjusted.question().adjustedFor()).containsExactly("sex", "age");
        // coxph with the same weights and strata(sex).
        agrees(Math.log(adjusted.estimate(Measure.HAZARD_RATIO).value()), 0.78031240933);
    }

    @Test
    void splittingSubjectsIntoEpisodesChangesNothing() {
        List<double[]> halves = new ArrayList<>();
        for (double[] row : sampled()) {
            double[] first = row.clone();
            first[column("exit")] = (row[column("entry")] + row[column("exit")]) / 2;
            first[column("event")] = 0;
            row[column("entry")] = first[column("exit")];
            Collections.addAll(halves, first, row);
        }
        agrees(hazardRatio(study(BY_SEX, halves).id("id")), 0.67342749539, 0.33658518253);
        agrees(hazardRatio(study(BY_SEX, halves).id("id").cohortSize("size")), 0.82654392448, 0.35799017461);
    }

    @Test
    void theCohortMustHoldTheSampleAndHaveASizeInEachStratum() {
        assertThatThrownBy(() -> analyze(study(Design.caseCohort(), sampled()).cohortSize(50)))
                .hasMessageContaining("sample alone");
        assertThatThrownBy(() -> analyze(study(BY_SEX, sampled()).cohortSize(150)))
                .hasMessageContaining("size of each");
        assertThatThrownBy(() -> analyze(study(Design.caseCohort(), sampled()).cohortSize("size")))
                .hasMessageContaining("both as 74 and as 76");
    }

    @Test
    void theCohortsSizeIsQuestionedOnceRowsAreLeftOut() {
        Study whole = study(Design.caseCohort(), sampled()).cohortSize(150);
        assertThat(analyze(whole).warnings()).extracting(Warning::code).doesNotContain("cohort-size");
        assertThat(analyze(whole.where("id > 30")).warnings())
                .extracting(Warning::code)
                .contains("cohort-size");
    }

    @Test
    void theAdjustedRiskRatioCountsCasesInTheSubcohortOnBothSides() {
        // glm(binomial) of the cases stacked on the subcohort, with vcovCL(type = "HC0", cadjust = FALSE).
        Study study = Study.of(Design.caseCohort(), described(sampled()))
                .outcome("event")
                .subcohort("in")
                .exposure("x")
                .adjust("age");
        agrees(analyze(study).estimate(Measure.RISK_RATIO), 0.44723307797, 0.31375389738);
    }

    @Test
    void typedInCountsGiveTheCrossProductRatioAndNoRisks() {
        Analysis analysis =
                analyze(Study.of(Design.caseCohort(), TwoByTwo.exposed(60, 40).unexposed(90, 160)));
        agrees(
                analysis.estimate(Measure.RISK_RATIO),
                Math.log(60.0 * 160 / (40 * 90)),
                Math.sqrt(1.0 / 60 + 1.0 / 40 + 1.0 / 90 + 1.0 / 160));
        assertThat(analysis.estimates())
                .extracting(Estimate::measure)
                .doesNotContain(Measure.RISK, Measure.RISK_DIFFERENCE);
    }
}
