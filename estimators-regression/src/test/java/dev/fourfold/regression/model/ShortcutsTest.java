package dev.fourfold.regression.model;

import static dev.fourfold.regression.Fixtures.assertClose;
import static dev.fourfold.regression.Fixtures.cohort;
import static dev.fourfold.regression.Fixtures.column;
import static dev.fourfold.regression.Fixtures.data;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.Progress;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Profile;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Interval;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What makes a large fit quick must give what the plain way gives. */
class ShortcutsTest {
    private static final int MANY = 150_000;

    private static Glm model(Dataset dataset, Family family, Response response) {
        ModelMatrix matrix = ModelFormula.empty()
                .add(Predictor.number("x", 0))
                .add(Predictor.number("age", 1))
                .over(dataset.rows());
        return new Glm(dataset.rows(), matrix, family, response);
    }

    private static Solution checkAgainstColdStart(Map<String, double[]> columns, Family family) {
        try (Dataset dataset = data(columns).load(Load.of("x", "age", "y"))) {
            Glm glm = model(dataset, family, Response.of(2));
            Solution warm = glm.fit();
            Solution cold = Newton.withDefaults().maximize(glm, glm.start());
            assertThat(warm.status()).isEqualTo(cold.status());
            for (int j = 0; j < cold.size(); j++) {
                assertClose(warm.coefficient(j).value(), cold.coefficient(j).value(), 1e-10);
                assertClose(warm.coefficient(j).stdError(), cold.coefficient(j).stdError(), 1e-10);
            }
            double restricted =
                    cold.fixing(new int[] {1}, new double[] {0}).orElseThrow().logLikelihood();
            assertClose(warm.likelihoodRatio(1), 2 * (cold.logLikelihood() - restricted));
            return warm;
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LOGISTIC", "POISSON"})
    void aWarmStartLeavesFewStepsToTheSameMaximum(Families family) {
        assertThat(checkAgainstColdStart(cohort(MANY), family).iterations()).isLessThan(3);
    }

    @Test
    void firthFromThePlainFitAndItsLimitsAreThoseOfTheSameSubjectsCounted() {
        double[] counts = {30_000, 20_000, 45_000, 25_000, 9_000, 8_000, 7_000, 6_000};
        int[] cells = IntStream.range(0, counts.length)
                .flatMap(c -> IntStream.range(0, (int) counts[c]).map(i -> c))
                .toArray();
        Map<String, double[]> counted = Map.of(
                "y",
                column(8, c -> c % 2),
                "x",
                column(8, c -> (c >> 1) % 2),
                "age",
                column(8, c -> c >> 2),
                "n",
                counts);
        Map<String, double[]> singly = new HashMap<>();
        counted.forEach((name, values) -> singly.put(name, column(MANY, i -> values[cells[i]])));
        try (Dataset few = data(counted).load(Load.of("x", "age", "y", "n"));
                Dataset many = data(singly).load(Load.of("x", "age", "y"))) {
            Glm glm = model(many, Families.LOGISTIC, Response.of(2));
            Glm ofCounts = model(few, Families.LOGISTIC, Response.of(2).withCount(3));
            Solution warm = PenalizedLikelihood.fit(glm, Progress.NONE);
            Solution cold = PenalizedLikelihood.fit(ofCounts, Progress.NONE);
            assertThat(warm.iterations()).isLessThan(cold.iterations());
            Interval limits = warm.profile(glm.matrix().weightsOf(1)).limits(0.95);
            Profile expected = cold.profile(ofCounts.matrix().weightsOf(1));
            assertClose(limits.value(), expected.estimate());
            // qchisq(0.95, 1) in R 4.2.2.
            assertClose(expected.deviance(limits.lower()), 3.841458820694124, 1e-8);
            assertClose(expected.deviance(limits.upper()), 3.841458820694124, 1e-8);
        }
    }

    @Test
    void aSampleThatMisleadsDoesNoHarm() {
        Map<String, double[]> columns = cohort(MANY);
        double[] x = columns.get("x");
        double[] age = columns.get("age");
        // Batches are a multiple of this long, so every sampled row is among the altered ones.
        int period = 4 * Block.ROWS;
        columns.put("x", column(MANY, i -> i % period < Block.ROWS ? 1 - x[i] : x[i]));
        columns.put("age", column(MANY, i -> i % period < Block.ROWS ? 50 + (age[i] - 50) / 5 : age[i]));
        checkAgainstColdStart(columns, Families.LOGISTIC);
    }

    @Test
    void anExposureThatTheSampleLacksIsStillEstimated() {
        Map<String, double[]> columns = cohort(MANY);
        columns.put("x", column(MANY, i -> i > 300 && i < 400 ? 1 : 0));
        checkAgainstColdStart(columns, Families.LOGISTIC);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3, -0.7, 40, -800})
    void logisticRowsInBlocksAddUpAsTheyDoOneByOne(double slope) {
        int rows = 1000;
        Map<String, double[]> columns = cohort(rows);
        double[] x = columns.get("x");
        double[] y = columns.get("y");
        double[] trials = column(rows, i -> i % 7 == 0 ? 5 : 1);
        double[] count = column(rows, i -> i % 5 == 0 ? i % 3 : 1);
        columns.putAll(Map.of("trials", trials, "count", count));
        try (Dataset dataset = data(columns).load(Load.of("x", "age", "y", "trials", "count"))) {
            Glm glm =
                    model(dataset, Families.LOGISTIC, Response.of(2).withSize(3).withCount(4));
            double[] coefficients = {0.3, slope, 0};
            ModelTerm term = glm.matrix().termOf(1);
            Family.Derivatives row = new Family.Derivatives();
            double[] sums = new double[3];
            for (int i = 0; i < rows; i++) {
                double predictor = 0.3 + slope * (x[i] - term.centre()) * term.multiplier();
                sums[0] += count[i] * Families.LOGISTIC.evaluate(predictor, y[i], trials[i], row);
                sums[1] += count[i] * row.score;
                sums[2] += count[i] * row.expected;
            }
            Evaluation found = glm.at(coefficients);
            assertClose(found.logLikelihood(), sums[0], 1e-13);
            assertClose(found.score()[0], sums[1], 1e-12);
            assertClose(found.information()[0][0], sums[2], 1e-13);
        }
    }
}
