package dev.fourfold.regression.solver;

import static dev.fourfold.regression.Fixtures.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.math.Tails;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.solver.Solution.Status;
import dev.fourfold.result.Contrast;
import dev.fourfold.result.Interval;
import dev.fourfold.result.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NewtonTest {
    /** A logistic likelihood on unscaled rows of cases, non-cases and then columns. */
    private static Likelihood logistic(double[]... rows) {
        return beta -> {
            double logLikelihood = 0;
            double[] score = new double[beta.length];
            double[][] information = new double[beta.length][beta.length];
            for (double[] row : rows) {
                double[] x = Arrays.copyOfRange(row, 2, row.length);
                double p = Link.LOGIT.inverse(Matrices.dot(x, beta));
                double q = Link.LOGIT.inverse(-Matrices.dot(x, beta));
                logLikelihood += (row[0] == 0 ? 0 : row[0] * Math.log(p)) + (row[1] == 0 ? 0 : row[1] * Math.log(q));
                for (int j = 0; j < x.length; j++) {
                    score[j] += (row[0] * q - row[1] * p) * x[j];
                    information[j] = Matrices.plus(information[j], (row[0] + row[1]) * p * q * x[j], x);
                }
            }
            return Evaluation.of(logLikelihood, score, information);
        };
    }

    private static double[] row(double... values) {
        return values;
    }

    private static Evaluation scalar(double value, double score, double information) {
        return Evaluation.of(value, row(score), new double[][] {{information}});
    }

    private static Solution fit(int size, double[]... rows) {
        return Newton.withDefaults().maximize(logistic(rows), new double[size]);
    }

    @Test
    void unitsDoNotMatter() {
        // A saturated table: the slope is the log odds ratio over the unit, with Woolf's variance.
        for (double unit : new double[] {1e-9, 1, 1e12}) {
            Solution solution = fit(2, row(10, 30, 1, 0), row(25, 15, 1, unit));
            assertThat(solution.status()).isEqualTo(Status.CONVERGED);
            assertClose(solution.coefficient(1).value() * unit, Math.log(5), 1e-12);
            assertClose(solution.coefficient(1).stdError() * unit, Math.sqrt(0.1 + 1 / 30.0 + 0.04 + 1 / 15.0));
        }
    }

    @Test
    void aLaterTermIsAliasedAndItsPartnersAreNotEstimable() {
        Solution solution = fit(4, row(10, 30, 1, 0, 0, 0), row(25, 15, 1, 1, 0, 3), row(8, 9, 1, 0, 1, 0));
        assertThat(IntStream.range(0, 4).filter(solution::isAliased)).containsExactly(3);
        assertThat(solution.isEstimable(row(0, 1, 0, 0))).isFalse();
        assertThat(solution.isEstimable(row(0, 0, 1, 0))).isTrue();
        assertThat(solution.isEstimable(row(0, 1, 0, 3))).isTrue();
        assertClose(solution.coefficient(1).value(), Math.log(5));
    }

    @Test
    void anEmptyReferenceCellLeavesTheOtherContrastsFinite() {
        Solution solution = fit(3, row(0, 30, 1, 0, 0), row(25, 15, 1, 1, 0), row(8, 9, 1, 0, 1));
        assertThat(solution.status()).isEqualTo(Status.SEPARATED);
        assertThat(solution.coefficient(0).value()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(solution.coefficient(1).value()).isEqualTo(Double.POSITIVE_INFINITY);
        Contrast between = solution.contrast(row(0, 1, -1));
        assertClose(between.value(), Math.log(25.0 * 9 / (15 * 8)));
        assertClose(between.stdError(), Math.sqrt(1 / 25.0 + 1 / 15.0 + 1 / 8.0 + 1 / 9.0));
    }

    @Test
    void theDifferenceOfTwoInfinitiesIsLeftOpen() {
        Solution solution = fit(3, row(0, 30, 1, 0, 0), row(0, 15, 1, 1, 0), row(8, 9, 1, 0, 1));
        assertThat(solution.isFinite(row(0, 1, 0))).isFalse();
        assertThat(solution.profile(row(0, 1, 0)).deviance(3)).isLessThan(1e-9);
        assertThat(solution.coefficient(2).value()).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void oneCaseInABillionIsNotSeparation() {
        Solution solution = fit(2, row(5e8, 5e8, 1, 0), row(1, 1e9, 1, 1));
        assertThat(solution.status()).isEqualTo(Status.CONVERGED);
        assertClose(solution.coefficient(1).value(), -Math.log(1e9));
    }

    @Test
    void aStepThatGainsOverallDoesNotStrandAGroupOnThePlateau() {
        // From the pooled risk, the first step for the second group is several hundred.
        Likelihood likelihood = logistic(row(100, 1e7, 1, 0), row(9999, 1, 1, 1));
        Solution solution = Newton.withDefaults().maximize(likelihood, row(Math.log(1e-3), 0));
        assertClose(solution.coefficient(1).value(), Math.log(9999 * 1e5));
    }

    @Test
    void climbsOutOfARegionThatIsNotConcave() {
        // The Cauchy log-likelihood of one observation at 10, which is convex more than 1 away.
        Likelihood cauchy = b -> {
            double d = 10 - b[0];
            return scalar(-Math.log1p(d * d), 2 * d / (1 + d * d), 2 * (1 - d * d) / Math.pow(1 + d * d, 2));
        };
        Solution solution = Newton.withDefaults().maximize(cauchy, row(0));
        assertClose(solution.coefficient(0).value(), 10);
        assertClose(solution.coefficient(0).stdError(), Math.sqrt(0.5));
    }

    @Test
    void aMinimumIsNotAMaximum() {
        Solution solution = Newton.withDefaults().maximize(b -> scalar(b[0] * b[0], 2 * b[0], -2), row(0));
        assertThat(solution.status()).isEqualTo(Status.FAILED);
    }

    @Test
    void aMaximumOnTheEdgeOrTooFewStepsGiveNoEstimate() {
        Likelihood walled = b -> b[0] > 1 ? Evaluation.INFEASIBLE : scalar(-Math.pow(b[0] - 3, 2), 6 - 2 * b[0], 2);
        Solution edge = Newton.withDefaults().maximize(walled, row(0));
        assertThat(edge.status()).isEqualTo(Status.BOUNDARY);
        assertThat(edge.coefficient(0).value()).isNaN();
        Solution early = Newton.withDefaults().withMaxIterations(1).maximize(logistic(row(1, 99, 1)), row(0));
        assertThat(early.status()).isEqualTo(Status.FAILED);
        assertThatThrownBy(() -> Newton.withDefaults().maximize(walled, row(2))).hasMessageContaining("start");
    }

    @Test
    void aProfileLimitStopsAtTheEdgeOrGoesToInfinity() {
        // The deviance is 2b², so the limits are ±z/√2, and the wall at 1 comes before the upper one.
        Likelihood walled = b -> b[0] > 1 ? Evaluation.INFEASIBLE : scalar(-b[0] * b[0], -2 * b[0], 2);
        Interval limits =
                Newton.withDefaults().maximize(walled, row(-1)).profile(row(1)).limits(0.95);
        assertClose(limits.lower(), -Tails.critical(0.95) / Math.sqrt(2));
        assertClose(limits.upper(), 1);

        // Five cases of five: the deviance is -10 ln p.
        Interval open = fit(1, row(5, 0, 1)).profile(row(1)).limits(0.95);
        assertClose(Link.LOGIT.inverse(open.lower()), Math.exp(-Math.pow(Tails.critical(0.95), 2) / 10));
        assertThat(open.upper()).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void aFixedCoefficientGivesPearsonsStatisticAsTheScoreTest() {
        Likelihood table = logistic(row(10, 30, 1, 0), row(25, 15, 1, 1));
        Solution restricted = Newton.withDefaults().fixing(1, 0).maximize(table, new double[2]);
        assertClose(restricted.coefficient(0).value(), Math.log(35 / 45.0));
        assertClose(restricted.scoreStatistic(), 80 * Math.pow(10 * 15 - 30 * 25, 2) / (40.0 * 40 * 35 * 45));
    }

    @Test
    void reportsEachStepAndThenItsEnd() {
        List<Long> totals = new ArrayList<>();
        Solution solution = Newton.withDefaults()
                .withProgress((task, done, total) -> totals.add(total))
                .maximize(logistic(row(1, 9, 1)), row(0));
        assertThat(totals).hasSize(solution.iterations() + 1).endsWith((long) solution.iterations());
    }
}
