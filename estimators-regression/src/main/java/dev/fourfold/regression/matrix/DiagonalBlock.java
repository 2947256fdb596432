package dev.fourfold.regression.matrix;

import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Adjacent columns of a symmetric matrix whose products with each other are zero, as those of a factor's levels are.
 *
 * <p>A <i>compact</i> lower triangle leaves those zeros out: each of the block's rows holds the elements before the
 * block, and then its diagonal. The solver finds the block from the lengths of the rows, and its work is then linear
 * in the block's width.
 *
 * @param from the first column
 * @param to the column after the last
 */
public record DiagonalBlock(int from, int to) implements Serializable {
    /** No columns. */
    public static final DiagonalBlock NONE = new DiagonalBlock(0, 0);

    /** The widest block whose zeros may be written out, for the methods that need a whole matrix. */
    public static final int MAX_EXPANDED = 2000;

    /** Returns the block that a lower triangle leaves out. */
    public static DiagonalBlock of(double[][] lower) {
        for (int j = lower.length - 1; j > 0; j--) {
            if (lower[j].length <= j) {
                return new DiagonalBlock(lower[j].length - 1, j + 1);
            }
        }
        return NONE;
    }

    /** Returns the number of its columns. */
    public int width() {
        return to - from;
    }

    /** Returns whether a column is one of them. */
    public boolean contains(int column) {
        return from <= column && column < to;
    }

    /** Returns a compact lower triangle of zeros. */
    public double[][] triangle(int size) {
        double[][] lower = new double[size][];
        Arrays.setAll(lower, j -> new double[1 + (contains(j) ? from : j)]);
        return lower;
    }

    /** Declines if the block is too wide for a method whose cost grows with the square of the columns. */
    public void requireExpandable() {
        if (width() > MAX_EXPANDED) {
            throw new DeclinedException("This method can give a coefficient to at most " + Words.grouped(MAX_EXPANDED)
                    + " levels of a factor, and one has more. Group its levels, or name it in " + Vocabulary.STRATA
                    + ".");
        }
    }

    /** Returns where row j of a lower triangle, compact or not, holds its diagonal. */
    public static int diagonalAt(double[][] lower, int j) {
        return Math.min(j, lower[j].length - 1);
    }

    /** Returns the diagonal element of row j of a lower triangle, compact or not. */
    public static double diagonal(double[][] lower, int j) {
        return lower[j][diagonalAt(lower, j)];
    }

    /** Returns the element [j][k] of a lower triangle, compact or not, for k &le; j. */
    public static double element(double[][] lower, int j, int k) {
        return k == j ? diagonal(lower, j) : k < diagonalAt(lower, j) ? lower[j][k] : 0;
    }

    /** Returns a lower triangle with its zeros written out. */
    public static double[][] expanded(double[][] lower) {
        DiagonalBlock block = of(lower);
        if (block.width() == 0) {
            return lower;
        }
        block.requireExpandable();
        double[][] whole = lower.clone();
        for (int j = block.from; j < block.to; j++) {
            whole[j] = new double[j + 1];
            System.arraycopy(lower[j], 0, whole[j], 0, block.from);
            whole[j][j] = diagonal(lower, j);
        }
        return whole;
    }
}
