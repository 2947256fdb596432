package dev.fourfold.regression.solver;

import dev.fourfold.regression.matrix.DiagonalBlock;
import dev.fourfold.regression.matrix.Matrices;
import java.util.Arrays;

/**
 * A feasible point on the way to the maximum.
 *
 * @param factor the factored information
 * @param step the Newton step from here
 * @param decrement score × step: the squared length of the step in standard errors, and twice the gain it promises
 */
record Point(double[] coefficients, Evaluation value, Cholesky factor, double[] step, double decrement) {
    static Point of(Problem problem, double[] coefficients, Evaluation value) {
        Cholesky factor = problem.factor(value.compactInformation());
        double[] step = stepper(problem, value, factor).solve(value.score());
        return new Point(coefficients, value, factor, step, Matrices.dot(step, value.score()));
    }

    @SuppressWarnings("ReferenceEquality") // Without a curvature of its own, an evaluation holds one array twice.
    private static Cholesky stepper(Problem problem, Evaluation value, Cholesky information) {
        if (value.curvature() != value.compactInformation()) {
            Cholesky observed = problem.factor(value.curvature());
            if (observed.isPositive() && observed.rank() == information.rank()) {
                return observed;
            }
        }
        return information.isPositive() ? information : damped(problem, value.compactInformation());
    }

    /** Where the likelihood is not concave a Newton step may lead downhill, so the diagonal is raised (Marquardt). */
    private static Cholesky damped(Problem problem, double[][] information) {
        double[][] raised = Arrays.stream(information).map(double[]::clone).toArray(double[][]::new);
        for (double damping = 0.01; ; damping *= 4) {
            for (int j = 0; j < raised.length; j++) {
                double diagonal = DiagonalBlock.diagonal(information, j);
                double scale = Math.max(Math.abs(diagonal), problem.reference()[j]);
                raised[j][DiagonalBlock.diagonalAt(raised, j)] = diagonal + damping * scale;
            }
            Cholesky factor = problem.factor(raised);
            if (factor.isPositive() || damping > 1e30) {
                return factor;
            }
        }
    }

    double logLikelihood() {
        return value.logLikelihood();
    }

    double diagonal(int j) {
        return Math.abs(DiagonalBlock.diagonal(value.compactInformation(), j));
    }
}
