package dev.fourfold.regression.solver;

/**
 * A rank-revealing factorization LDL' of a symmetric matrix, such as an information matrix. Columns are taken in
 * order, and one that is a combination of those before it is dropped. Rescaling a column changes no decision.
 */
public final class Cholesky {
    /** A column is aliased if those before it leave less than this share of its diagonal unexplained. */
    static final double ALIASED = 1e-11;

    private final double[][] lower;
    private final double[] pivots;
    private final boolean[] kept;

    /** Factors a matrix without its held columns, dropping those whose pivots are no larger than their floors. */
    Cholesky(double[][] matrix, boolean[] held, double[] floors) {
        int size = matrix.length;
        lower = new double[size][];
        pivots = new double[size];
        kept = new boolean[size];
        double[] unscaled = new double[size];
        for (int j = 0; j < size; j++) {
            double[] row = new double[j];
            for (int k = 0; k < j; k++) {
                unscaled[k] = kept[k] ? matrix[j][k] - Vectors.dot(unscaled, lower[k], k) : 0;
                row[k] = kept[k] ? unscaled[k] / pivots[k] : 0;
            }
            lower[j] = row;
            pivots[j] = matrix[j][j] - Vectors.dot(row, unscaled, j);
            kept[j] = !held[j] && Math.abs(pivots[j]) > floors[j];
        }
    }

    /** Factors a symmetric matrix, of which only the lower triangle is read. */
    public static Cholesky of(double[][] matrix) {
        return of(matrix, new boolean[matrix.length], 0);
    }

    static Cholesky of(double[][] matrix, boolean[] held, double negligible) {
        double[] floors = Vectors.absoluteDiagonal(matrix);
        for (int j = 0; j < floors.length; j++) {
            floors[j] = Math.max(negligible, ALIASED * floors[j]);
        }
        return new Cholesky(matrix, held, floors);
    }

    /** Returns whether a column was kept, being no combination of those before it. */
    public boolean isKept(int column) {
        return kept[column];
    }

    /** Returns the number of columns that were kept. */
    public int rank() {
        int rank = 0;
        for (boolean isKept : kept) {
            rank += isKept ? 1 : 0;
        }
        return rank;
    }

    /** Returns whether the kept columns form a positive definite matrix. */
    public boolean isPositive() {
        for (int j = 0; j < kept.length; j++) {
            if (kept[j] && pivots[j] < 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns the logarithm of the determinant of the kept columns, or NaN if they are not positive definite. */
    public double logDeterminant() {
        double sum = 0;
        for (int j = 0; j < kept.length; j++) {
            sum += kept[j] ? Math.log(pivots[j]) : 0;
        }
        return sum;
    }

    /** Returns the x with Ax = b on the kept columns, and 0 on the others. */
    public double[] solve(double[] b) {
        double[] x = eliminate(b);
        for (int j = 0; j < x.length; j++) {
            x[j] = kept[j] ? x[j] / pivots[j] : 0;
        }
        return substituteBack(x);
    }

    /** Returns the inverse of the kept columns in full, with zeros in the rows and columns of the others. */
    public double[][] inverse() {
        int size = kept.length;
        double[][] inverse = new double[size][];
        for (int j = 0; j < size; j++) {
            inverse[j] = kept[j] ? solve(Vectors.unit(size, j)) : new double[size];
            for (int k = 0; k < j; k++) {
                inverse[k][j] = inverse[j][k];
            }
        }
        return inverse;
    }

    /**
     * Returns Rz for a root R with RR' = A. If A is a covariance and z holds independent standard normal draws, it is a
     * draw with that covariance.
     *
     * @since 0.2.0
     */
    public double[] timesRoot(double[] z) {
        double[] scaled = new double[kept.length];
        double[] product = new double[kept.length];
        for (int j = 0; j < kept.length; j++) {
            scaled[j] = kept[j] ? Math.sqrt(pivots[j]) * z[j] : 0;
            product[j] = scaled[j] + Vectors.dot(lower[j], scaled, j);
        }
        return product;
    }

    /** Returns what the kept columns before this one leave of its diagonal. */
    double pivot(int column) {
        return pivots[column];
    }

    /** Returns what the kept columns before each element leave of it. */
    double[] eliminate(double[] b) {
        double[] rest = new double[b.length];
        for (int j = 0; j < b.length; j++) {
            rest[j] = b[j] - Vectors.dot(lower[j], rest, j);
        }
        return rest;
    }

    /** Returns the direction, with 1 at a dropped column and 0 after it, in which the matrix is singular. */
    double[] nullVector(int dropped) {
        return substituteBack(Vectors.unit(kept.length, dropped));
    }

    private double[] substituteBack(double[] x) {
        for (int j = x.length - 1; j > 0; j--) {
            double[] row = lower[j];
            double value = x[j];
            for (int k = 0; k < j; k++) {
                x[k] -= row[k] * value;
            }
        }
        return x;
    }
}
