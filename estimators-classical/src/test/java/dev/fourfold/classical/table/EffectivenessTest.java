package dev.fourfold.classical.table;

import static dev.fourfold.classical.Studies.agrees;
import static dev.fourfold.classical.Studies.run;
import static dev.fourfold.classical.Studies.strata;
import static dev.fourfold.classical.Studies.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Study;
import org.junit.jupiter.api.Test;

class EffectivenessTest {
    private static final Measure EFFECTIVENESS = Measure.VACCINE_EFFECTIVENESS;

    @Test
    void aTestNegativeStudyHasOneLessItsOddsRatio() {
        // The odds ratio is 0.25, with Woolf's limits.
        Data data = Data.columns()
                .with("vaccinated", 1, 1, 0, 0, 1)
                .with("positive", 20, 0, 50, 0, Double.NaN)
                .with("negative", 30, 50, 50, 0, 0);
        Study study = Study.of(Design.testNegative(), data)
                .cases("positive")
                .nonCases("negative")
                .exposure("vaccinated");
        Analysis analysis = run(study);
        double factor = Math.exp(1.959963984540054 * Math.sqrt(1 / 20.0 + 1 / 80.0 + 2 / 50.0));
        agrees(analysis.estimate(EFFECTIVENESS), 0.75, 1 - 0.25 * factor, 1 - 0.25 / factor);
        assertThat(analysis.flow().orElseThrow().rowsUsed()).isEqualTo(4);
        assertThat(analysis.flow().orElseThrow().subjects()).hasValue(200);
        agrees(
                run(study.measure(EFFECTIVENESS).nullValue(0.75))
                        .estimate(EFFECTIVENESS)
                        .pValue(),
                1);
        assertThatThrownBy(() -> run(study.measure(Measure.RISK_RATIO))).hasMessageContaining("who were tested");
    }

    @Test
    void aTrialHasOneLessItsRiskRatioAndOnlyIfAsked() {
        Study trial = table(Design.trial(), 20, 80, 50, 50);
        Estimate ratio = run(trial).estimate(Measure.RISK_RATIO);
        agrees(run(trial.measure(EFFECTIVENESS)).estimate(EFFECTIVENESS), 0.6, 1 - ratio.upper(), 1 - ratio.lower());
        assertThat(run(trial.estimator("all")).estimates())
                .extracting(Estimate::measure)
                .doesNotContain(EFFECTIVENESS);
    }

    @Test
    void aCaseControlStudyNeedsARareOutcome() {
        assertThatThrownBy(() -> run(table(Design.caseControl(), 20, 80, 50, 50).measure(EFFECTIVENESS)))
                .hasMessageContaining("assumingRareOutcome");
        Estimate estimate = run(table(Design.caseControl().assumingRareOutcome(), 20, 80, 50, 50)
                        .measure(EFFECTIVENESS))
                .estimate(EFFECTIVENESS);
        agrees(estimate.value(), 0.75);
        assertThat(estimate.isApproximate()).isTrue();
    }

    @Test
    void noLimitLeavesItsMeasuresRange() {
        Study study = strata(Design.cohort(), new long[] {7, 0, 1, 6}, new long[] {6, 1, 0, 7})
                .estimator("all");
        for (Estimate estimate : run(study).estimates(Measure.RISK_DIFFERENCE)) {
            // Wald limits would pass 1 here, and are cut. Those that invert a test stop short of it.
            if (estimate.estimator().equals("klingenberg")) {
                assertThat(estimate.upper()).isBetween(estimate.value(), 1.0);
            } else {
                assertThat(estimate.upper()).isEqualTo(1);
            }
        }
        assertThat(run(table(Design.cohort(), 1, 9, 9, 1)
                                .measure(Measure.RISK_DIFFERENCE)
                                .estimator("wald"))
                        .estimate(Measure.RISK_DIFFERENCE)
                        .lower())
                .isEqualTo(-1);
    }
}
