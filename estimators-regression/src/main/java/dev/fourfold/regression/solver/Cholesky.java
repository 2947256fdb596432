package dev.fourfold.regression.solver;

import dev.fourfold.regression.matrix.DiagonalBlock;
import dev.fourfold.regression.matrix.Inverse;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.matrix.UnitTriangle;
import java.util.Arrays;

/**
 * A rank-revealing factorization LDL' of a symmetric matrix, such as an information matrix. Columns are taken in
 * order, and one that is a combination of those before it is dropped. Rescaling a column changes no decision.
 */
public final class Cholesky {
    // A DiagonalBlock is factored in its place, so the pivots and the columns that are dropped are those of the whole
    // matrix. Once the columns before it are eliminated it is a diagonal less a matrix of low rank, and so its part
    // of L is a product of two narrow matrices (Gill, Golub, Murray and Saunders 1974, Math Comp 28:505-535).

    /** A column is aliased if those before it leave less than this share of its diagonal unexplained. */
    static final double ALIASED = 1e-11;

    private static final double ROUNDING = 1e-13;

    /** The relative error that sums over many rows can leave in the elements of a matrix. */
    private static final double SUMMATION = 1e-12;

    /** Columns that were kept cannot magnify that error to this share of a diagonal. */
    private static final double CLEAR = 0.1;

    private final double[][] matrix;
    private final DiagonalBlock block;
    /** The rows of L. Those of the block stop at its first column. */
    private final double[][] lower;
    /** Within the block, L[j][k] is the product of row j with the vector of column k. */
    private final double[][] blockColumns;

    private final double[] pivots;
    private final boolean[] kept;

    /** Factors a matrix without its held columns, dropping those whose pivots are no larger than their floors. */
    Cholesky(double[][] matrix, boolean[] held, double[] floors) {
        this(matrix, held, floors, false);
    }

    private Cholesky(double[][] matrix, boolean[] held, double[] floors, boolean decidesRank) {
        int size = matrix.length;
        this.matrix = matrix;
        block = DiagonalBlock.of(matrix);
        lower = new double[size][];
        blockColumns = new double[block.width()][block.from()];
        pivots = new double[size];
        kept = new boolean[size];
        // The block's part of the matrix that is left to factor is its diagonal less l'Ml, for rows l of L.
        double[][] middle = new double[block.from()][block.from()];
        UnitTriangle triangle = new UnitTriangle(lower);
        for (int j = 0; j < size; j++) {
            double[] unscaled = block.width() == 0
                    ? triangle.solveRow(matrix, j)
                    : eliminate(matrix[j], block.contains(j) ? block.from() : j, true);
            double[] row = new double[unscaled.length];
            for (int k = 0; k < row.length; k++) {
                row[k] = kept[k] ? unscaled[k] / pivots[k] : 0;
            }
            // A level's pivot is what is left of sums over all the levels, and has the rounding error of those.
            double cancelled = 0;
            for (int k = 0; block.contains(j) && k < row.length; k++) {
                unscaled[k] = Matrices.dot(middle[k], row);
                cancelled += kept[k] ? unscaled[k] * unscaled[k] / Math.abs(pivots[k]) : 0;
            }
            lower[j] = row;
            pivots[j] = DiagonalBlock.diagonal(matrix, j) - Matrices.dot(row, unscaled);
            kept[j] = !held[j]
                    && Math.abs(pivots[j]) > Math.max(floors[j], ROUNDING * cancelled)
                    && !(decidesRank && isRoundingError(j));
            if (kept[j] && j < block.from()) {
                middle[j][j] = pivots[j];
            }
            for (int k = 0; kept[j] && block.contains(j) && k < row.length; k++) {
                blockColumns[j - block.from()][k] = -unscaled[k] / pivots[j];
                Matrices.addMultiple(unscaled[k] / pivots[j], unscaled, row.length, middle[k]);
            }
        }
    }

    /** Factors a symmetric matrix, of which only the lower triangle is read.  */
    public static Cholesky of(double[][] matrix) {
        return of(matrix, new boolean[matrix.length], 0);
    }

    static Cholesky of(double[][] matrix, boolean[] held, double negligible) {
        double[] floors = Matrices.absoluteDiagonal(matrix);
        for (int j = 0; j < floors.length; j++) {
            floors[j] = Math.max(negligible, ALIASED * floors[j]);
        }
        return new Cholesky(matrix, held, floors, true);
    }

    /**
     * A pivot is v'Av, where v takes the earlier columns out of this one. If they are nearly dependent themselves, v is
     * long, and the pivot of an aliased column is far from 0: its error goes with Σv²A, and not with its own diagonal.
     */
    private boolean isRoundingError(int j) {
        if (Math.abs(pivots[j]) > CLEAR * Math.abs(DiagonalBlock.diagonal(matrix, j))) {
            return false;
        }
        double[] v = new double[j + 1];
        v[j] = 1;
        substituteBack(v);
        double gross = 0;
        for (int k = 0; k <= j; k++) {
            gross += v[k] * v[k] * Math.abs(DiagonalBlock.diagonal(matrix, k));
        }
        return Math.abs(pivots[j]) <= SUMMATION * gross;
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
        if (block.width() > 0) {
            return inverted().toArray();
        }
        double[] reciprocals = new double[kept.length];
        Arrays.setAll(reciprocals, j -> kept[j] ? 1 / pivots[j] : 0);
        return new UnitTriangle(lower).inverse(reciprocals);
    }

    Inverse inverted() {
        return new Inverse(this, matrix);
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
        double[] carried = new double[block.from()];
        for (int j = 0; j < kept.length; j++) {
            scaled[j] = kept[j] ? Math.sqrt(pivots[j]) * z[j] : 0;
            product[j] = scaled[j] + Matrices.dot(lower[j], block.contains(j) ? carried : scaled);
            carry(j, scaled[j], carried);
        }
        return product;
    }

    /** Returns whether a column is in the diagonal block, with a diagonal of at most this size. */
    boolean isEmptyLevel(int column, double negligible) {
        return block.contains(column) && Math.abs(DiagonalBlock.diagonal(matrix, column)) <= negligible;
    }

    /** Returns what the kept columns before this one leave of its diagonal. */
    double pivot(int column) {
        return pivots[column];
    }

    /** Returns what the kept columns before each element leave of it. */
    double[] eliminate(double[] b) {
        return eliminate(b, b.length, false);
    }

    private double[] eliminate(double[] b, int length, boolean keptOnly) {
        double[] rest = new double[length];
        double[] carried = new double[block.from()];
        for (int j = 0; j < length; j++) {
            rest[j] = keptOnly && !kept[j] ? 0 : b[j] - Matrices.dot(lower[j], block.contains(j) ? carried : rest);
            carry(j, rest[j], carried);
        }
        return rest;
    }

    /** Keeps the vector whose product with one of the block's short rows is that of its whole row with the elements so far. */
    private void carry(int j, double element, double[] carried) {
        if (j < block.from()) {
            carried[j] = element;
        } else if (j < block.to()) {
            Matrices.addMultiple(element, blockColumns[j - block.from()], carried.length, carried);
        }
    }

    /** Returns the direction, with 1 at a dropped column and 0 after it, in which the matrix is singular. */
    double[] nullVector(int dropped) {
        return substituteBack(Matrices.unit(kept.length, dropped));
    }

    private double[] substituteBack(double[] x) {
        double[] carried = new double[block.from()];
        for (int j = x.length - 1; j >= 0; j--) {
            if (block.contains(j)) {
                x[j] -= Matrices.dot(blockColumns[j - block.from()], carried);
                Matrices.addMultiple(x[j], lower[j], carried.length, carried);
            } else {
                x[j] -= j < block.from() ? carried[j] : 0;
                Matrices.addMultiple(-x[j], lower[j], j, x);
            }
        }
        return x;
    }
}
