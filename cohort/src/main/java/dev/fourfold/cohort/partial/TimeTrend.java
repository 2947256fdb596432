package dev.fourfold.cohort.partial;

import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.data.Batch;
import dev.fourfold.math.Tails;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.solver.Cholesky;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.TestResult;
import dev.fourfold.variance.Influence;
import dev.fourfold.variance.SamplingUnits;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Score tests for adding to a Cox model the products of its terms with g(t), one minus the Kaplan-Meier curve of all
 * subjects just before t (Grambsch and Therneau 1994, Biometrika 81:515-526). The information is exact, and allows for
 * the estimation of the model's own coefficients. Where the likelihood is not a true one, the variance of the
 * score comes from the sandwich instead.
 */
public final class TimeTrend {
    private final double[] score;
    private final double[][] gross;
    private final double[][] variance;
    private final double negligible;
    private final double degreesOfFreedom;

    /**
     * Prepares the tests, in two passes.
     *
     * @param pooled the likelihood's risk sets without their strata
     * @param units the units of a robust variance, or null for the information
     */
    public TimeTrend(PartialLikelihood likelihood, Solution solution, RiskSets pooled, @Nullable SamplingUnits units) {
        RiskSets riskSets = likelihood.riskSets();
        double[] g = centredTransform(riskSets, pooled);
        double[] squares = Arrays.stream(g).map(value -> value * value).toArray();
        HazardSteps steps = likelihood.steps(solution.point());
        Derivatives derivatives = Derivatives.of(riskSets.rows(), steps, g, squares);
        score = derivatives.score(0);
        gross = derivatives.information(1);
        double[][] lower = derivatives.information(0);
        double[][] cross = new double[score.length][score.length];
        for (int j = 0; j < cross.length; j++) {
            for (int k = 0; k < cross.length; k++) {
                cross[j][k] = lower[Math.max(j, k)][Math.min(j, k)];
            }
        }
        if (units == null) {
            variance = Matrices.sandwich(cross, solution.covariance());
            for (int j = 0; j < variance.length; j++) {
                for (int k = 0; k <= j; k++) {
                    variance[j][k] = gross[j][k] - variance[j][k];
                }
            }
        } else {
            double[] ones = new double[g.length];
            Arrays.fill(ones, 1);
            Influence both = new Stacked(new ScoreResiduals(steps, g), new ScoreResiduals(steps, ones));
            variance = Matrices.sandwich(
                    efficientScore(cross, solution.covariance()), units.covariance(riskSets.rows(), both));
        }
        degreesOfFreedom = units == null ? Double.POSITIVE_INFINITY : units.degreesOfFreedom();
        negligible = likelihood.negligibleInformation()
                * Arrays.stream(squares).max().orElse(0);
    }

    /** Returns the rows that take from the score of the products what the model's own score predicts of it. */
    private static double[][] efficientScore(double[][] cross, double[][] covariance) {
        int size = cross.length;
        double[][] rows = new double[size][2 * size];
        for (int j = 0; j < size; j++) {
            double[] slopes = Matrices.times(covariance, cross[j]);
            rows[j][j] = 1;
            for (int k = 0; k < size; k++) {
                rows[j][size + k] = -slopes[k];
            }
        }
        return rows;
    }

    /** Two vectors of influence values, end to end. */
    private record Stacked(Influence first, Influence second) implements Influence {
        @Override
        public int size() {
            return first.size() + second.size();
        }

        @Override
        public Vectors in(Batch batch) {
            Vectors head = first.in(batch);
            Vectors tail = second.in(batch);
            double[] scratch = new double[second.size()];
            return (row, multiple, sum) -> {
                head.add(row, multiple, sum);
                tail.add(row, multiple, scratch);
                for (int j = 0; j < scratch.length; j++) {
                    sum[first.size() + j] += scratch[j];
                    scratch[j] = 0;
                }
            };
        }
    }

    private static double[] centredTransform(RiskSets riskSets, RiskSets pooled) {
        double[] failed = new double[pooled.size()];
        double mean = 0;
        for (int k = 0; k < failed.length; k++) {
            failed[k] = k == 0 ? 0 : failed[k - 1] + (1 - failed[k - 1]) * pooled.events(k - 1) / pooled.atRisk(k - 1);
            mean += pooled.events(k) * failed[k];
        }
        double centre = mean / pooled.totalEvents();
        double[] g = new double[riskSets.size()];
        Arrays.setAll(g, k -> failed[riskSets.pooledSlot(k)] - centre);
        return g;
    }

    /** Returns the test for these columns together, unless the events or the clusters are too few to show a change. */
    public Optional<TestResult> test(String term, int[] columns) {
        int[] free = Arrays.stream(columns)
                .filter(j -> variance[j][j] > negligible + 1e-9 * gross[j][j])
                .sorted()
                .toArray();
        double[][] information = CrossProducts.triangle(free.length);
        for (int a = 0; a < free.length; a++) {
            for (int b = 0; b <= a; b++) {
                information[a][b] = variance[free[a]][free[b]];
            }
        }
        Cholesky factor = Cholesky.of(information);
        if (factor.rank() == 0 || !factor.isPositive() || free.length > degreesOfFreedom) {
            return Optional.empty();
        }
        double[] part = Arrays.stream(free).mapToDouble(j -> score[j]).toArray();
        double statistic = Matrices.dot(part, factor.solve(part));
        return Optional.of(TestResult.of(
                "proportional-hazards", term, statistic, factor.rank(), pValue(statistic, factor.rank())));
    }

    /** With a variance from a survey's d degrees of freedom, the statistic is Hotelling's T², a multiple of F(k, d - k + 1). */
    private double pValue(double statistic, int k) {
        double d = degreesOfFreedom;
        return Double.isInfinite(d)
                ? Tails.chiSquareAbove(statistic, k)
                : Tails.betaBelow(d / (d + statistic), (d - k + 1) / 2, k / 2.0);
    }
}
