package dev.fourfold.regression.model;

import static dev.fourfold.regression.Fixtures.column;
import static dev.fourfold.regression.Fixtures.data;
import static dev.fourfold.regression.Fixtures.oddsRatio;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.Rows;
import dev.fourfold.design.Design;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.matrix.Inverse;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.matrix.SolverAccess;
import dev.fourfold.regression.solver.Cholesky;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Analysis;
import dev.fourfold.study.Study;
import dev.fourfold.variance.SamplingUnits;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Eliminating a factor must change nothing. The expected values are those of the whole matrix, zeros and all. */
class WideFactorTest {
    private static final int Y = 0, X = 1, AGE = 2, HOSPITAL = 3, BEDS = 4, REGION = 5, WEIGHT = 6, CLUSTER = 7;

    /** The beds are a property of the hospital, and the clusters cut across the hospitals. */
    private static Dataset hospitals(int levels, int rows, IntPredicate hasCases) {
        Random random = new Random(levels);
        String[] names = {"y", "x", "age", "hospital", "beds", "region", "weight", "cluster"};
        double[][] values = new double[names.length][rows];
        for (int i = 0; i < rows; i++) {
            int hospital = i % levels;
            values[X][i] = random.nextInt(2);
            values[AGE][i] = 50 + 10 * random.nextGaussian();
            values[HOSPITAL][i] = hospital;
            values[BEDS][i] = hospital * 7919 % 101 / 10.0;
            values[REGION][i] = random.nextInt(3);
            values[WEIGHT][i] = 1 + random.nextDouble();
            values[CLUSTER][i] = random.nextInt(40);
            double risk = 0.1 + 0.15 * values[X][i] + values[AGE][i] / 250;
            boolean isCase = i < 2 * levels ? i < levels : random.nextDouble() < risk;
            values[Y][i] = isCase && hasCases.test(hospital) ? 1 : 0;
        }
        Map<String, double[]> columns = new LinkedHashMap<>();
        IntStream.range(0, names.length).forEach(c -> columns.put(names[c], values[c]));
        return data(columns).load(Load.of(names));
    }

    private static Predictor factor(String name, int column, int levels) {
        return Predictor.factor(
                name, column, IntStream.range(0, levels).mapToObj(k -> name + k).toList());
    }

    private static ModelFormula formula(int levels, boolean bedsFirst) {
        Predictor beds = Predictor.number("beds", BEDS);
        Predictor hospital = factor("hospital", HOSPITAL, levels);
        return ModelFormula.empty()
                .add(Predictor.number("age", AGE))
                .add(bedsFirst ? beds : hospital)
                .add(bedsFirst ? hospital : beds)
                .add(factor("region", REGION, 3))
                .exposure(Predictor.number("x", X));
    }

    private static Glm glm(Rows rows, ModelFormula formula, Family family) {
        return new Glm(rows, formula.over(rows), family, Response.of(Y));
    }

    private static void assertSame(double found, double expected) {
        if (Double.isFinite(expected)) {
            assertThat(Math.abs(found - expected)).isLessThan(1e-9 + 1e-7 * Math.abs(expected));
        } else {
            assertThat(Double.valueOf(found)).isEqualTo(Double.valueOf(expected));
        }
    }

    private static void compare(IntPredicate hasCases, boolean bedsFirst, Family family) {
        try (Dataset dataset = hospitals(71, 1400, hasCases)) {
            Glm glm = glm(dataset.rows(), formula(71, bedsFirst), family);
            ModelMatrix matrix = glm.matrix();
            assertThat(matrix.levels().width()).isEqualTo(70);
            Solution fast = glm.fit();
            Solution plain = Newton.withDefaults()
                    .maximize(
                            at -> {
                                Evaluation value = glm.at(at);
                                return Evaluation.of(value.logLikelihood(), value.score(), value.information());
                            },
                            glm.start());
            assertThat(fast.status()).isEqualTo(plain.status());
            assertSame(fast.logLikelihood(), plain.logLikelihood());
            double[] exposure = matrix.weightsOf(matrix.size() - 1);
            for (int j = 0; j < matrix.size(); j++) {
                assertThat(fast.isAliased(j)).isEqualTo(plain.isAliased(j));
                double[] weights = matrix.weightsOf(j);
                assertSame(
                        fast.contrast(weights).value(), plain.contrast(weights).value());
                if (matrix.levels().contains(j)) {
                    assertSame(
                            fast.coefficient(j).value(), plain.contrast(weights).value());
                }
                assertSame(fast.coefficient(j).stdError(), plain.coefficient(j).stdError());
            }
            assertSame(
                    fast.hypothesis(exposure).scoreStatistic(),
                    plain.hypothesis(exposure).scoreStatistic());
            for (double[] weights : List.of(exposure, matrix.weightsOf(0), matrix.weightsOf(10))) {
                assertSame(
                        fast.profile(weights).deviance(0.1),
                        plain.profile(weights).deviance(0.1));
            }
        }
    }

    @Test
    void theSameColumnIsAliasedWhicheverComesFirst() {
        compare(hospital -> true, true, Families.LOGISTIC);
        compare(hospital -> true, false, Families.POISSON);
    }

    @Test
    void theSameLevelsAreInfiniteEvenIfTheReferenceHasNoCases() {
        compare(hospital -> hospital % 10 != 3, false, Families.LOGISTIC);
        compare(hospital -> hospital % 10 != 0, false, Families.LOGISTIC);
    }

    @Test
    void levelsWithNoCasesTakeFewStepsAndLeaveTheFitOfTheOthers() {
        try (Dataset dataset = hospitals(70, 1400, hospital -> hospital < 60)) {
            Glm glm = glm(dataset.rows(), formula(70, false), Families.LOGISTIC);
            Solution fit = glm.fit();
            assertThat(fit.iterations()).isLessThan(16);
            Rows others = dataset.rows()
                    .map(batch -> batch.withColumn(
                            WEIGHT,
                            Arrays.stream(batch.column(HOSPITAL))
                                    .map(hospital -> hospital < 60 ? 1 : 0)
                                    .toArray()));
            Solution without =
                    new Glm(others, glm.matrix(), glm.family(), Response.of(Y).withCount(WEIGHT)).fit();
            assertSame(fit.logLikelihood(), without.logLikelihood());
            int exposure = fit.size() - 1;
            assertSame(
                    fit.coefficient(exposure).value(),
                    without.coefficient(exposure).value());
            assertSame(
                    fit.coefficient(exposure).stdError(),
                    without.coefficient(exposure).stdError());
            assertThat(fit.coefficient(65).value()).isEqualTo(Double.NEGATIVE_INFINITY);
        }
    }

    @Test
    void aliasingIsFoundWhenTheLastLevelIsNearlyLikeTheReference() {
        // Its 0.1 beds against 0 magnify the rounding error of its pivot ten thousand times.
        try (Dataset dataset = hospitals(70, 700, hospital -> true)) {
            Solution fit =
                    glm(dataset.rows(), formula(70, true), Families.LOGISTIC).fit();
            assertThat(IntStream.range(0, fit.size()).filter(fit::isAliased)).containsExactly(71);
        }
    }

    @Test
    void theFactorizationIsThatOfTheWholeMatrix() {
        try (Dataset dataset = hospitals(70, 700, hospital -> true)) {
            Glm glm = glm(dataset.rows(), formula(70, false), Families.LOGISTIC);
            Evaluation value = glm.at(glm.start());
            Cholesky fast = Cholesky.of(SolverAccess.information(value));
            Cholesky plain = Cholesky.of(value.information());
            assertSame(fast.logDeterminant(), plain.logDeterminant());
            double[] z = new Random(1).doubles(glm.matrix().size()).toArray();
            double[][] inverse = fast.inverse();
            double[][] expected = plain.inverse();
            for (int j = 0; j < z.length; j++) {
                assertSame(fast.timesRoot(z)[j], plain.timesRoot(z)[j]);
                assertSame(new Inverse(fast, SolverAccess.information(value)).times(z)[j], plain.solve(z)[j]);
                for (int k = 0; k < z.length; k++) {
                    assertSame(inverse[j][k], expected[j][k]);
                }
            }
        }
    }

    private static List<SamplingUnits> designs() {
        SamplingUnits weighted = SamplingUnits.rows().weighted(WEIGHT);
        SamplingUnits.Grouping stratum = (batch, row) -> (int) batch.column(CLUSTER)[row] % 2;
        return List.of(
                weighted,
                weighted.centredWithin(2, stratum),
                weighted.clustered(HOSPITAL),
                weighted.clustered(CLUSTER).drawnWithin(new double[] {20, 20}, stratum));
    }

    @Test
    void theSandwichIsThatOfTheWholeMatrix() {
        try (Dataset dataset = hospitals(70, 1400, hospital -> hospital != 5)) {
            Glm glm = glm(dataset.rows(), formula(70, true), Families.LOGISTIC);
            Solution fit = glm.fit();
            for (SamplingUnits units : designs()) {
                double[][] plain =
                        Matrices.sandwich(fit.covariance(), units.covariance(glm.rows(), glm.scores(fit.point())));
                WideSandwich fast = new WideSandwich(glm, fit.point(), Inverse.of(fit), units);
                for (int j = 0; j < plain.length; j++) {
                    for (int k = 0; k < plain.length; k++) {
                        assertSame(fast.between(j, k), plain[j][k]);
                    }
                }
            }
        }
    }

    @Test
    void pastTheWidestWholeMatrixTheSandwichKeepsEachVariance() {
        try (Dataset dataset = hospitals(2100, 12_600, hospital -> true)) {
            Glm glm = glm(dataset.rows(), formula(2100, false), Families.POISSON);
            Solution fit = glm.fit();
            int size = fit.size();
            // The influence on one coefficient is its row of the inverse information times the score.
            double[] level = Inverse.of(fit).times(glm.matrix().weightsOf(1000));
            for (SamplingUnits units : designs()) {
                double[][] scores = units.covariance(glm.rows(), glm.scores(fit.point()));
                WideSandwich fast = new WideSandwich(glm, fit.point(), Inverse.of(fit), units);
                assertSame(fast.between(1000, 1000), Matrices.quadraticForm(scores, level));
                assertThat(fast.isComplete(1000)).isFalse();
                assertThat(fast.isComplete(size - 1)).isTrue();
                assertThat(fast.between(1000, 1001)).isNaN();
            }
            assertThatThrownBy(fit::covariance).isInstanceOf(DeclinedException.class);
        }
    }

    @Test
    void aStudyTakesThousandsOfLevelsAndWarnsIfTheyAreSmall() {
        Random random = new Random(1);
        Map<String, double[]> columns = Map.of(
                "y", column(21_000, i -> random.nextInt(2)),
                "x", column(21_000, i -> random.nextInt(2)),
                "hospital", column(21_000, i -> i % 2100));
        Study study = Study.of(Design.cohort(), data(columns)).outcome("y").exposure("x");
        Analysis analysis = oddsRatio(study.adjust("factor(hospital)"), "logistic");
        assertThat(analysis.findings().fits().get(0).covarianceTerms()).hasSize(2101);
        assertThat(analysis.warnings()).anyMatch(warning -> warning.message().contains("they average 10 subjects"));
    }

    @Test
    void aPropertyOfTheHospitalIsFoundAliasedAmongTwentyThousand() {
        try (Dataset dataset = hospitals(20_000, 100_000, hospital -> true)) {
            double[] estimates = new double[2];
            for (int order = 0; order < 2; order++) {
                Solution fit = glm(dataset.rows(), formula(20_000, order == 0), Families.LOGISTIC)
                        .fit();
                assertThat(fit.status()).isEqualTo(Solution.Status.CONVERGED);
                assertThat(IntStream.range(0, fit.size()).filter(fit::isAliased))
                        .containsExactly(20_001);
                estimates[order] = fit.coefficient(fit.size() - 1).value();
            }
            assertSame(estimates[0], estimates[1]);
            assertThatThrownBy(() -> formula(20_000, true).withoutIntercept().over(dataset.rows()))
                    .isInstanceOf(DeclinedException.class)
                    .hasMessageContaining("strata");
        }
    }
}
