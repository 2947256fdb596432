package dev.fourfold.regression.matrix;

import dev.fourfold.regression.solver.Cholesky;
import dev.fourfold.regression.solver.Solution;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The inverse V of a {@linkplain Cholesky factored} matrix, with zeros for the columns that were dropped. Immutable.
 *
 * <p>The inverse of a matrix with a {@link DiagonalBlock} D has no zeros, but need not be stored. Call the columns
 * outside the block the border, and let B be the block's products with them. Then V is D⁻¹ + GCG' within the block,
 * where G = −D⁻¹B and C is the border's part of V, so the border's columns of V give any element.
 */
public final class Inverse implements Serializable {
    private static final long serialVersionUID = 1;

    private final DiagonalBlock block;
    private final int[] border;
    /** The border's columns of V, by row. */
    private final double[][] withBorder;
    /** The rows of G. */
    private final double[][] slopes;

    private final double[] reciprocals;
    private final double[] diagonal;

    /** Inverts a matrix, given its factorization. */
    public Inverse(Cholesky factor, double[][] matrix) {
        int size = matrix.length;
        block = DiagonalBlock.of(matrix);
        border = IntStream.range(0, size).filter(j -> !block.contains(j)).toArray();
        withBorder = block.width() == 0 ? factor.inverse() : borderColumns(factor, size, border);
        slopes = new double[block.width()][border.length];
        reciprocals = new double[block.width()];
        for (int j = block.from(), k = 0; j < block.to(); j++, k++) {
            reciprocals[k] = factor.isKept(j) ? 1 / DiagonalBlock.diagonal(matrix, j) : 0;
            for (int b = 0; b < border.length; b++) {
                slopes[k][b] = -reciprocals[k] * (b < block.from() ? matrix[j][b] : matrix[border[b]][j]);
            }
        }
        diagonal = new double[size];
        Arrays.setAll(diagonal, j -> reciprocal(j) + lowRank(j, j));
    }

    private static double[][] borderColumns(Cholesky factor, int size, int[] border) {
        double[][] withBorder = new double[size][border.length];
        for (int b = 0; b < border.length; b++) {
            double[] column =
                    factor.isKept(border[b]) ? factor.solve(Matrices.unit(size, border[b])) : new double[size];
            for (int j = 0; j < size; j++) {
                withBorder[j][b] = column[j];
            }
            for (int c = 0; c < b; c++) {
                withBorder[border[b]][c] = column[border[c]];
            }
        }
        return withBorder;
    }

    /** Returns a fit's {@linkplain Solution#covariance covariance}, in a form that stays small however wide a factor is. */
    public static Inverse of(Solution solution) {
        return SolverAccess.inverseInformation(solution);
    }

    /** Returns the block of the matrix that was inverted. */
    public DiagonalBlock block() {
        return block;
    }

    /** Returns the number of columns. */
    public int size() {
        return diagonal.length;
    }

    /** Returns the number of columns that were kept and have a positive variance. */
    public int rank() {
        return (int) Arrays.stream(diagonal).filter(variance -> variance > 0).count();
    }

    /** Returns one element. */
    public double get(int j, int k) {
        return j == k ? diagonal[j] : lowRank(Math.max(j, k), Math.min(j, k));
    }

    private double lowRank(int j, int k) {
        if (!block.contains(k)) {
            return withBorder[j][placeInBorder(k)];
        }
        return block.contains(j)
                ? Matrices.dot(withBorder[j], slopes[k - block.from()])
                : withBorder[k][placeInBorder(j)];
    }

    private int placeInBorder(int column) {
        return column < block.from() ? column : column - block.width();
    }

    /** Returns Vv. */
    public double[] times(double[] vector) {
        double[] inBorder = new double[border.length];
        for (int j = 0; j < vector.length; j++) {
            if (vector[j] != 0) {
                Matrices.addMultiple(vector[j], withBorder[j], border.length, inBorder);
            }
        }
        double[] product = new double[vector.length];
        Arrays.setAll(
                product,
                j -> block.contains(j)
                        ? reciprocal(j) * vector[j] + Matrices.dot(slopes[j - block.from()], inBorder)
                        : inBorder[placeInBorder(j)]);
        return product;
    }

    /** Returns the elements of V that a column has with the border. */
    public double[] withBorder(int column) {
        return withBorder[column].clone();
    }

    /** Returns a column's element of D⁻¹, or 0 in the border. */
    public double reciprocal(int column) {
        return block.contains(column) ? reciprocals[column - block.from()] : 0;
    }

    /**
     * Adds a multiple of one column's unit vector to w, a vector over the border from which the block is eliminated.
     * For any s that is added in this way, element j of Vs is {@code reciprocal(j) × s[j] + withBorder(j)·w}.
     */
    public void addEliminated(int column, double multiple, double[] w) {
        if (block.contains(column)) {
            Matrices.addMultiple(multiple, slopes[column - block.from()], border.length, w);
        } else {
            w[placeInBorder(column)] += multiple;
        }
    }

    /**
     * Returns V in full.
     *
     * @throws dev.fourfold.estimator.DeclinedException if the block is wider than {@link DiagonalBlock#MAX_EXPANDED}
     */
    public double[][] toArray() {
        block.requireExpandable();
        double[][] whole = new double[size()][size()];
        for (int j = 0; j < whole.length; j++) {
            for (int k = 0; k <= j; k++) {
                whole[j][k] = get(j, k);
                whole[k][j] = whole[j][k];
            }
        }
        return whole;
    }
}
