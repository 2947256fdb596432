package dev.fourfold.regression.model;

import dev.fourfold.regression.matrix.Inverse;
import dev.fourfold.regression.matrix.Matrices;
import java.util.Arrays;

/**
 * The covariance of the solver's coefficients, which for a factor with many levels is never stored whole. It holds no
 * rows, so a result may keep it.
 */
public interface CoefficientCovariance {
    /** Returns the covariance of two coefficients. */
    double between(int j, int k);

    /** Returns whether a coefficient's covariances with all the others are known, and not just its variance. */
    default boolean isComplete(int column) {
        return true;
    }

    /** Returns the covariance matrix of some contrasts. */
    default double[][] among(double[]... contrasts) {
        SparseVector[] sparse = Arrays.stream(contrasts).map(SparseVector::of).toArray(SparseVector[]::new);
        double[][] among = new double[sparse.length][sparse.length];
        for (int a = 0; a < sparse.length; a++) {
            for (int b = 0; b <= a; b++) {
                among[a][b] = sparse[a].covariance(sparse[b], this);
                among[b][a] = among[a][b];
            }
        }
        return among;
    }

    /** Returns the variance of a contrast. */
    default double variance(double[] contrast) {
        return among(contrast)[0][0];
    }

    /** Returns the covariance that a whole matrix holds. */
    static CoefficientCovariance of(double[][] matrix) {
        return (j, k) -> matrix[j][k];
    }

    /** Returns a multiple of the inverse information. */
    static CoefficientCovariance ofModel(Inverse inverse, double dispersion) {
        return new CoefficientCovariance() {
            @Override
            public double between(int j, int k) {
                return dispersion * inverse.get(j, k);
            }

            /** The gradient of a mean involves every level, and element by element would cost their square. */
            @Override
            public double[][] among(double[]... contrasts) {
                double[][] among = new double[contrasts.length][contrasts.length];
                for (int a = 0; a < contrasts.length; a++) {
                    double[] half = inverse.times(contrasts[a]);
                    for (int b = 0; b <= a; b++) {
                        among[a][b] = dispersion * Matrices.dot(half, contrasts[b]);
                        among[b][a] = among[a][b];
                    }
                }
                return among;
            }
        };
    }
}
