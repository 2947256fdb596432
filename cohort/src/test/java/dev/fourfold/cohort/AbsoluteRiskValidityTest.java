package dev.fourfold.cohort;

import static dev.fourfold.cohort.Cohorts.agrees;
import static dev.fourfold.cohort.Cohorts.analyze;
import static dev.fourfold.cohort.Cohorts.codes;
import static dev.fourfold.cohort.CompetingCohort.anyEvent;
import static dev.fourfold.cohort.CompetingCohort.competing;
import static dev.fourfold.cohort.CompetingCohort.small;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What is refused, what is said, and that every limit is in range. */
class AbsoluteRiskValidityTest {
    private static void isRefused(Study study, String reason) {
        assertThatThrownBy(() -> analyze(study))
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void competingEventsRuleOutSurvival() {
        for (Measure measure : List.of(Measure.SURVIVAL, Measure.MEDIAN_SURVIVAL, Measure.RESTRICTED_MEAN)) {
            isRefused(competing().at(5).measure(measure), "competing events");
        }
        Analysis analysis = analyze(competing().at(5));
        assertThat(analysis.estimates()).extracting(Estimate::estimator).doesNotContain("kaplan-meier");
        assertThat(analysis.refused()).extracting(Refusal::measure).containsExactly(Measure.SURVIVAL);
        assertThat(analysis.findings().tables()).allMatch(table -> table.indexOf("survival") < 0);
        assertThat(codes(analysis)).doesNotContain("merged-levels", Warning.UNUSED);
    }

    @Test
    void nothingIsExtrapolated() {
        isRefused(anyEvent().at(50).measure(Measure.RESTRICTED_MEAN_DIFFERENCE), "follow-up");
        isRefused(competing().adjust("age").at(50).measure(Measure.RISK), "follow-up");
        isRefused(anyEvent().measure(Measure.RISK), Vocabulary.AT.toString());
        Analysis analysis = analyze(competing().adjust("age").at(5, 50).measure(Measure.RISK_RATIO));
        assertThat(analysis.estimates()).extracting(Estimate::time).containsExactly(5.0);
        assertThat(codes(analysis)).contains("undefined");
    }

    @Test
    void aCrudeContrastNeverStandsForAnAdjustedOne() {
        isRefused(anyEvent().adjust("age").at(5).measure(Measure.RESTRICTED_MEAN_DIFFERENCE), "covariates");
        isRefused(anyEvent().strata("sex").at(5).measure(Measure.RISK_RATIO).estimator("kaplan-meier"), "strata");
    }

    @Test
    void otherValuesOfTheOutcomeAreSaidToBeCensored() {
        assertThat(analyze(competing().without(Vocabulary.COMPETING)).warnings())
                .filteredOn(warning -> warning.code().equals("merged-levels"))
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("censored", "Study.competing(");
    }

    @Test
    void aRowCannotEndInBothKindsOfEvent() {
        assertThatThrownBy(() -> analyze(competing().competing("any")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("both");
    }

    @Test
    void repeatedEventsHaveAMeanNumberAndNoSurvival() {
        Data data = Data.columns()
                .with("id", 1.0, 1, 1, 2, 2, 3)
                .with("entry", 0.0, 1, 2, 0, 3, 0)
                .with("exit", 1.0, 2, 4, 3, 4, 4)
                .with("event", 1.0, 1, 0, 1, 0, 0)
                .with("x", 1.0, 1, 1, 0, 0, 0);
        Study study = Cohorts.followed(Design.cohort(), data).id("id").at(4);
        // All three are at risk throughout, and have 2, 1 and 0 events: a mean of 1, with variance (1 + 0 + 1)/9.
        Estimate mean = analyze(study).estimate(Measure.CUMULATIVE_HAZARD);
        agrees(mean.value(), 1);
        agrees(mean.stdError(), Math.sqrt(2) / 3);
        Analysis analysis = analyze(study.exposure("x"));
        assertThat(analysis.estimates()).extracting(Estimate::measure).doesNotContain(Measure.SURVIVAL, Measure.RISK);
        assertThat(analysis.findings().tables()).allMatch(table -> table.indexOf("survival") < 0);
        assertThat(analysis.tests()).extracting(TestResult::test).doesNotContain("log-rank");
    }

    @Test
    void aChangingExposurePredictsNoRisk() {
        Study study = Cohorts.simulated().id("id").exposure("x").at(5).measure(Measure.RISK_DIFFERENCE);
        assertThat(codes(analyze(study))).contains("changing-exposure");
        isRefused(study.adjust("age"), "one row for each subject");
    }

    @Test
    void followUpCountsASubjectInEachGroupThatItJoins() {
        // Subject 1 is unexposed for 1 and then exposed for 1 + 2, until its event. The others never change.
        Data data = Data.columns()
                .with("id", 1.0, 1, 1, 2, 3)
                .with("entry", 2.0, 0, 1, 0, 0)
                .with("exit", 4.0, 1, 2, 5, 7)
                .with("event", 1.0, 0, 0, 0, 1)
                .with("x", 1.0, 0, 1, 1, 0);
        Analysis analysis =
                analyze(Cohorts.followed(Design.cohort(), data).id("id").exposure("x"));
        ResultTable table = analysis.findings().tables().stream()
                .filter(t -> t.name().equals("followUp"))
                .findFirst()
                .orElseThrow();
        assertThat(List.of(0, 1, 2)).map(row -> table.number(row, "subjects")).containsExactly(2.0, 2.0, 3.0);
        assertThat(List.of(0, 1, 2)).map(row -> table.number(row, "personTime")).containsExactly(8.0, 8.0, 16.0);
        assertThat(List.of(0, 1, 2))
                .map(row -> table.number(row, "medianFollowUp"))
                .containsExactly(5.0, 1.0, 5.0);
        assertThat(analysis.estimates()).extracting(Estimate::measure).doesNotContain(Measure.MEDIAN_SURVIVAL);
    }

    @Test
    void namingKaplanMeierWithoutATimeGivesItsCurves() {
        Analysis analysis = analyze(anyEvent().estimator("kaplan-meier"));
        assertThat(analysis.estimates())
                .extracting(Estimate::measure)
                .containsOnly(Measure.SURVIVAL, Measure.MEDIAN_SURVIVAL);
        assertThat(analysis.refused()).isEmpty();
    }

    @Test
    void fineGrayDeclinesAGapInFollowUp() {
        Data data = Data.columns()
                .with("entry", 0.0, 2, 2, 2)
                .with("exit", 1.0, 3, 4, 5)
                .with("status", 2.0, 1, 1, 0)
                .with("x", 0.0, 1, 0, 1);
        Study study =
                Study.of(Design.cohort(), data).entry("entry").exit("exit").exposure("x");
        isRefused(
                study.outcome("status", "1").competing("status", "2").measure(Measure.SUBDISTRIBUTION_HAZARD_RATIO),
                "Nobody was at risk");
    }

    @Test
    void theNumberNeededToTreatInvertsTheDifference() {
        for (Study study : List.of(competing().at(8), anyEvent().at(8))) {
            Analysis analysis = analyze(study.measure(Measure.RISK_DIFFERENCE, Measure.NUMBER_NEEDED_TO_TREAT));
            Estimate difference = analysis.estimate(Measure.RISK_DIFFERENCE);
            Estimate number = analysis.estimate(Measure.NUMBER_NEEDED_TO_TREAT);
            agrees(number.value(), 1 / difference.value());
            agrees(number.lower(), 1 / difference.upper());
            // The competing study's interval excludes no effect, and the other's spans it.
            boolean spans = difference.lower() < 0;
            assertThat(number.upper()).isEqualTo(spans ? Double.POSITIVE_INFINITY : 1 / difference.lower());
            assertThat(String.join(" ", analysis.findings().notes()).contains("through infinity"))
                    .isEqualTo(spans);
        }
    }

    @Test
    void aProtectiveExposureInATableHasAPositiveNumberNeeded() {
        Data table =
                Data.columns().with("x", 1.0, 1, 0, 0).with("y", 1.0, 0, 1, 0).with("n", 10.0, 90, 30, 70);
        Study study = Study.of(Design.trial(), table).outcome("y").exposure("x").count("n");
        Analysis analysis = analyze(study.measure(Measure.RISK_DIFFERENCE, Measure.NUMBER_NEEDED_TO_TREAT));
        Estimate number = analysis.estimate(Measure.NUMBER_NEEDED_TO_TREAT);
        // The risks are 0.1 and 0.3.
        agrees(number.value(), 5);
        agrees(number.lower(), -1 / analysis.estimate(Measure.RISK_DIFFERENCE).lower());
        agrees(number.upper(), -1 / analysis.estimate(Measure.RISK_DIFFERENCE).upper());
        assertThat(String.join(" ", analysis.findings().notes())).contains("one case fewer in every 5");
    }

    @Test
    void aRiskOfZeroHasARatioButNoLimits() {
        Study study = small(new double[] {1, 2, 3, 3}, new double[] {1, 0, 0, 0}, 1, 1, 0, 0)
                .exposure("x")
                .at(2);
        Analysis analysis = analyze(study);
        assertThat(analysis.estimate(Measure.RISK_RATIO).value()).isInfinite();
        assertThat(analysis.estimate(Measure.RISK_RATIO).lower()).isNaN();
        assertThat(analysis.estimate(Measure.RISK_DIFFERENCE).upper()).isEqualTo(1);
        assertThat(codes(analysis)).contains(Warning.SMALL_COUNTS);
    }

    @Test
    void limitsOfSmallStudiesAreInRangeAndAroundTheirEstimates() {
        Random random = new Random(22);
        List<double[]> all = new ArrayList<>(CompetingCohort.rows());
        int checked = 0;
        for (int round = 0; round < 96; round++) {
            Collections.shuffle(all, random);
            List<double[]> rows = all.subList(0, 14 + random.nextInt(20));
            for (int status = 1; status <= 3; status++) {
                // Naming a level that no row has is an error.
                rows.get(status)[CompetingCohort.column("status")] = status;
            }
            Study study = competing(rows).at(1, 4, 9).estimator("all");
            study = round % 2 == 0 ? study : study.without(Vocabulary.COMPETING);
            study = round / 2 % 2 == 0 ? study : study.adjust("age");
            study = round / 4 % 2 == 0 ? study : study.entry("entry");
            study = round / 8 % 2 == 0 ? study : study.weight("w").cluster("clinic");
            for (Estimate estimate : analyze(study).estimates()) {
                if (!Double.isNaN(estimate.time() + estimate.lower())
                        && estimate.measure().scale() != Measure.Scale.EXCESS) {
                    double most = greatest(estimate);
                    double least = estimate.measure().scale() == Measure.Scale.DIFFERENCE ? -most : 0;
                    assertThat(List.of(least, estimate.lower(), estimate.value(), estimate.upper(), most))
                            .as("%s in round %d", estimate, round)
                            .isSorted();
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThan(1000);
    }

    private static double greatest(Estimate estimate) {
        return switch (estimate.measure().name()) {
            case "risk", "survival", "risk-difference" -> 1;
            case "restricted-mean", "restricted-mean-difference" -> estimate.time();
            default -> Double.POSITIVE_INFINITY;
        };
    }

    /** The exposure triples the rate of the event, so the exposed who are seen entered sooner even with no delay. */
    private static Study lateEntry(double delayIfExposed) {
        Random random = new Random(3);
        List<double[]> seen = new ArrayList<>();
        for (int i = 0; i < 4000; i++) {
            int x = i % 2;
            double entry = (3 + delayIfExposed * x) * random.nextDouble();
            double event = -Math.log(random.nextDouble()) / (0.1 + 0.2 * x);
            double other = -Math.log(random.nextDouble()) / 0.2;
            double exit = Math.min(10, Math.min(event, other));
            if (entry < exit) {
                seen.add(new double[] {x, entry, exit, exit == event ? 1 : 0, exit == other ? 1 : 0});
            }
        }
        Data data = Data.columns();
        List<String> names = List.of("x", "entry", "exit", "y", "other");
        for (String name : names) {
            data = data.with(name, seen, row -> row[names.indexOf(name)]);
        }
        return Study.of(Design.cohort(), data)
                .outcome("y")
                .exposure("x")
                .entry("entry")
                .exit("exit")
                .competing("other")
                .measure(Measure.SUBDISTRIBUTION_HAZARD_RATIO);
    }

    @Test
    void fineGrayWarnsOnlyWhereEntryDependsOnTheExposure() {
        assertThat(codes(analyze(lateEntry(0)))).doesNotContain("dependent-entry");
        assertThat(codes(analyze(lateEntry(2)))).contains("dependent-entry");
    }
}
