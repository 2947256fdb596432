package dev.fourfold.regression.solver;

import static dev.fourfold.regression.Fixtures.assertClose;
import static dev.fourfold.regression.Fixtures.column;
import static dev.fourfold.regression.Fixtures.oddsRatio;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.regression.Fixtures;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A redundant term must be found however rounding falls. The expected values are those of the model without it. */
class AliasingTest {
    private static void assertRedundant(Map<String, double[]> columns, String with, String without) {
        Study study = Fixtures.study(Design.cohort(), Fixtures.data(columns));
        Analysis found = oddsRatio(study.adjust(with), "logistic");
        Analysis expected = oddsRatio(study.adjust(without), "logistic");
        assertThat(Fixtures.codes(found)).contains(Warning.ALIASED).doesNotContain(Warning.SEPARATION);
        assertClose(
                found.estimate(Measure.ODDS_RATIO).value(),
                expected.estimate(Measure.ODDS_RATIO).value(),
                1e-6);
        assertClose(
                found.estimate(Measure.ODDS_RATIO).stdError(),
                expected.estimate(Measure.ODDS_RATIO).stdError(),
                1e-6);
    }

    @Test
    void aPropertyOfTheLevelsThatHardlyTellsTheLastFromTheReference() {
        Map<String, double[]> columns = Fixtures.cohort(3000);
        for (int levels : new int[] {8, 30, 70}) {
            for (double gap : new double[] {0.1, 0.01, 0.001}) {
                double[] beds = new Random(levels).doubles(levels, 0, 10).toArray();
                beds[levels - 1] = beds[0] + gap;
                columns.put("hospital", column(3000, i -> i % levels));
                columns.put("beds", column(3000, i -> beds[i % levels]));
                assertRedundant(columns, "beds + factor(hospital)", "factor(hospital)");
            }
        }
    }

    @Test
    void theSmallDifferenceOfTwoTerms() {
        Map<String, double[]> columns = Fixtures.cohort();
        for (double size : new double[] {0.1, 0.01, 0.003}) {
            columns.put("later", column(Fixtures.SUBJECTS, i -> columns.get("age")[i] + size * columns.get("dose")[i]));
            assertRedundant(columns, "age + later + dose", "age + dose");
        }
    }
}
