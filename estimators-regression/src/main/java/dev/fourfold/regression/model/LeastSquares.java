package dev.fourfold.regression.model;

import dev.fourfold.data.Rows;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Link;
import dev.fourfold.text.Words;
import java.util.stream.IntStream;

/**
 * A linear model, fitted as a normal likelihood. That likelihood takes the variance of the response for that of the
 * errors, which frees the solver's tolerances from the response's units.
 *
 * @param dispersion what the solver's covariance must be multiplied by: the residual variance over the one assumed
 * @param residualVariance the weighted sum of squared residuals over its degrees of freedom
 * @param residualDf the subjects less the coefficients
 */
public record LeastSquares(Glm glm, Solution solution, double dispersion, double residualVariance, double residualDf) {
    /**
     * Fits the model.
     *
     * @throws DeclinedException if the response is constant, or there are no more subjects than coefficients
     */
    public static LeastSquares fit(Rows rows, ModelMatrix matrix, Response response) {
        Moments moments = Moments.of(rows, response.cases(), response);
        double assumed = Math.pow(moments.standardDeviation(), 2);
        if (!(moments.most() > moments.least())) {
            throw new DeclinedException("The response has the same value for every subject.");
        }
        if (!(assumed > 0 && Double.isFinite(assumed))) {
            throw new DeclinedException(
                    "The values of the response are too large or too small to square. Rescale them.");
        }
        Glm glm = new Glm(rows, matrix, new Normal(assumed), response);
        Solution solution = Newton.withDefaults().maximize(glm, glm.start());
        long rank = IntStream.range(0, matrix.size())
                .filter(j -> !solution.isAliased(j))
                .count();
        double df = moments.subjects() - (double) rank;
        if (df < 1) {
            throw new DeclinedException(
                    "A linear model needs more subjects than its " + Words.count(rank, "coefficient") + ".");
        }
        double dispersion = Math.max(0, -2 * solution.logLikelihood()) / df;
        return new LeastSquares(glm, solution, dispersion, dispersion * assumed, df);
    }

    private record Normal(double variance) implements Family {
        @Override
        public Link link() {
            return Link.IDENTITY;
        }

        @Override
        public boolean isCanonical() {
            return true;
        }

        @Override
        public double start(double total, double size) {
            return total / size;
        }

        @Override
        public double evaluate(double mean, double value, double size, Derivatives derivatives) {
            double residual = value - mean;
            derivatives.set(residual / variance, 1 / variance, 1 / variance);
            return -residual * residual / (2 * variance);
        }
    }
}
