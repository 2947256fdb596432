package dev.fourfold.classical.strata;

import static dev.fourfold.classical.Studies.agrees;
import static dev.fourfold.classical.Studies.codes;
import static dev.fourfold.classical.Studies.run;
import static dev.fourfold.classical.Studies.stacked;
import static dev.fourfold.classical.Studies.strata;
import static dev.fourfold.classical.Studies.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import org.junit.jupiter.api.Test;

/** Studies at the edge of what a design or a table allows. */
class UnusualStudiesTest {
    private static final double Z_SQUARED = 3.841458820694124;

    @Test
    void aPooledRiskRatioWithNoExposedCaseIsZeroWithOneLimit() {
        // S = 4 x 10 / 20 + 6 x 30 / 40 = 6.5, and W = 10 x 4 x 10 / 20^2 + 30 x 6 x 10 / 40^2 = 2.125.
        double limit = Z_SQUARED * 2.125 / (6.5 * 6.5);
        Study study = strata(Design.trial(), new long[] {0, 10, 4, 6}, new long[] {0, 30, 6, 4});
        Analysis analysis = run(study);
        agrees(analysis.estimate(Measure.RISK_RATIO), 0, 0, limit);
        assertThat(codes(analysis)).contains(Warning.SEPARATION);
        agrees(run(study.nullValue(limit)).estimate(Measure.RISK_RATIO).pValue(), 0.05);

        Estimate mirrored = run(strata(Design.trial(), new long[] {4, 6, 0, 10}, new long[] {6, 4, 0, 30}))
                .estimate(Measure.RISK_RATIO);
        assertThat(mirrored.value()).isInfinite();
        agrees(mirrored.lower(), 1 / limit);
    }

    @Test
    void aSurveyDrawnWithinStrataGivesEachStratumAndNoTotal() {
        Data data = stacked(new long[] {15, 85, 0, 0}, new long[] {0, 20, 0, 0});
        Analysis analysis = run(Study.of(Design.crossSectional().sampledWithin("s"), data)
                .outcome("y")
                .count("n"));
        ResultTable strata = analysis.table("strata");
        assertThat(analysis.estimates(Measure.PREVALENCE)).isEmpty();
        assertThat(strata.rowCount()).isEqualTo(2);
        agrees(strata.number(0, "estimate"), 0.15);
        // Wilson's upper limit for no case among n is z^2 / (n + z^2).
        agrees(strata.number(1, "upper"), Z_SQUARED / (20 + Z_SQUARED));
    }

    @Test
    void theSubcohortGivesTheOverallRisk() {
        Data data = Data.columns()
                .with("y", new int[] {1, 0, 1})
                .with("in", new int[] {1, 1, 0})
                .with("n", new int[] {10, 190, 90});
        Analysis analysis = run(
                Study.of(Design.caseCohort(), data).outcome("y").subcohort("in").count("n"));
        agrees(analysis.estimate(Measure.RISK, Estimate.ALL).value(), 10.0 / 200);
    }

    @Test
    void anOutcomeOfManyLevelsWithAContinuousExposureIsRefusedAndNotLeftBlank() {
        Data data = Data.columns().with("y", new int[] {1, 2, 3}).with("x", new int[] {10, 20, 40});
        assertThatThrownBy(() -> run(
                        Study.of(Design.cohort(), data).outcome("y").factor("y").exposure("x")))
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining("Study.factor()");
    }

    @Test
    void aNullValueGoesToAnAttributableFractionOnlyIfThatIsNamed() {
        Study study = table(Design.cohort(), 10, 20, 5, 40).nullValue(-1);
        assertThatThrownBy(() -> run(study)).isInstanceOf(InputException.class);
        agrees(
                run(study.measure(Measure.ATTRIBUTABLE_FRACTION))
                        .estimate(Measure.ATTRIBUTABLE_FRACTION)
                        .nullValue(),
                -1);
    }
}
