package dev.fourfold.regression.model;

import static dev.fourfold.regression.Fixtures.assertClose;
import static dev.fourfold.regression.Fixtures.cohort;
import static dev.fourfold.regression.Fixtures.column;
import static dev.fourfold.regression.Fixtures.data;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.design.Design;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import dev.fourfold.study.scan.Scan;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An exposure's fit in a scan must be the one that it has alone, which is the expected value throughout. */
class AdjustmentFitTest {
    private static final int ROWS = 20_000;
    private static final Map<String, double[]> COLUMNS = columns();

    private static Map<String, double[]> columns() {
        Map<String, double[]> columns = cohort(ROWS);
        double[] y = columns.get("y");
        SplittableRandom random = new SplittableRandom(1);
        double[] rare = column(ROWS, i -> random.nextDouble() < 0.05 ? 1 : 0);
        double[] ward = column(ROWS, i -> random.nextInt(80));
        columns.put("rare", rare);
        columns.put("ward", ward);
        columns.put("strong", column(ROWS, i -> random.nextDouble() < (y[i] == 1 ? 0.2 : 0.01) ? 1 : 0));
        columns.put("levels", column(ROWS, i -> rare[i] * (1 + i % 3)));
        columns.put("incomplete", column(ROWS, i -> i % 7 == 0 ? Double.NaN : rare[i]));
        columns.put("separating", column(ROWS, i -> rare[i] * y[i]));
        columns.put("aliased", column(ROWS, i -> ward[i] == 5 ? 1 : 0));
        return columns;
    }

    private static Study adjusted(String formula) {
        return Study.of(Design.cohort(), data(COLUMNS))
                .outcome("y")
                .adjust(formula)
                .factor("ward", "levels");
    }

    private static Solution fit(Study study, Family family) {
        try (Sample sample = Sample.of(study)) {
            return Glm.of(sample, family).fit(sample);
        }
    }

    private static Solution checkAgainstAlone(Study common, String exposure, Family family) {
        Solution alone = fit(common.exposure(exposure), family);
        Solution scanned = fit(common.withData(new Scan(common)).exposure(exposure), family);
        assertThat(scanned.status()).isEqualTo(alone.status());
        assertClose(scanned.logLikelihood(), alone.logLikelihood(), 1e-12);
        for (int j = 0; j < alone.size(); j++) {
            assertThat(scanned.isAliased(j)).isEqualTo(alone.isAliased(j));
            if (alone.coefficient(j).stdError() > 0) {
                assertClose(scanned.coefficient(j).value(), alone.coefficient(j).value(), 1e-8);
                assertClose(
                        scanned.coefficient(j).stdError(), alone.coefficient(j).stdError());
            }
        }
        return scanned;
    }

    @ParameterizedTest
    @ValueSource(strings = {"rare", "strong", "levels", "x", "dose", "incomplete", "separating", "aliased"})
    void everyKindOfExposureEndsWhereItDoesAlone(String exposure) {
        checkAgainstAlone(adjusted("age + sex + ward"), exposure, Families.LOGISTIC);
        checkAgainstAlone(adjusted("age + sex"), exposure, Families.POISSON);
    }

    @Test
    void aRareExposureNeedsOneStepOverAllRows() {
        assertThat(checkAgainstAlone(adjusted("age + sex"), "rare", Families.LOGISTIC)
                        .iterations())
                .isEqualTo(1);
    }

    @Test
    void anAdjustmentThatSeparatesIsNoStart() {
        Solution scanned = checkAgainstAlone(adjusted("age + separating"), "strong", Families.LOGISTIC);
        assertThat(scanned.status()).isEqualTo(Solution.Status.SEPARATED);
    }

    @Test
    void theOrderOfTheExposuresChangesNoDigit() {
        Study common = adjusted("age + sex");
        Study scanned = common.withData(new Scan(common));
        fit(scanned.exposure("incomplete").threads(1), Families.LOGISTIC);
        Study first = common.withData(new Scan(common)).exposure("rare").threads(3);
        assertThat(fit(scanned.exposure("rare").threads(1), Families.LOGISTIC).point())
                .containsExactly(fit(first, Families.LOGISTIC).point());
    }
}
