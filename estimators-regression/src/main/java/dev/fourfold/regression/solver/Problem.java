package dev.fourfold.regression.solver;

import dev.fourfold.regression.matrix.DiagonalBlock;
import dev.fourfold.regression.matrix.Matrices;

/**
 * A likelihood, with the coefficients that the solver must leave alone.
 *
 * @param held the coefficients that are fixed or aliased
 * @param reference the diagonal of the information at the start, which gives each coefficient its scale
 */
record Problem(Likelihood likelihood, boolean[] held, double[] reference, int maxIterations) {
    /** Well below the tolerance for aliasing, so that a term that was kept is not lost when the weights shift. */
    private static final double LOST = 1e-13;

    private static final double ROUNDING = 1e-15;
    private static final double CLEARLY_NEGATIVE = 1e-8;

    int size() {
        return held.length;
    }

    /** Returns for each coefficient the pivot that is lost in rounding. */
    double[] floors(double[][] matrix) {
        double[] floors = Matrices.absoluteDiagonal(matrix);
        for (int j = 0; j < floors.length; j++) {
            floors[j] = LOST * floors[j] + ROUNDING * reference[j];
        }
        return floors;
    }

    /** Factors a matrix. A pivot that is barely negative is a zero with rounding error, and is dropped. */
    Cholesky factor(double[][] matrix) {
        double[] floors = floors(matrix);
        Cholesky factor = new Cholesky(matrix, held, floors);
        if (factor.isPositive()) {
            return factor;
        }
        for (int j = 0; j < floors.length; j++) {
            if (factor.pivot(j) < 0) {
                floors[j] = CLEARLY_NEGATIVE * Math.max(Math.abs(DiagonalBlock.diagonal(matrix, j)), reference[j]);
            }
        }
        return new Cholesky(matrix, held, floors);
    }

    Problem holding(int... more) {
        boolean[] all = held.clone();
        for (int j : more) {
            all[j] = true;
        }
        return new Problem(likelihood, all, reference, maxIterations);
    }
}
