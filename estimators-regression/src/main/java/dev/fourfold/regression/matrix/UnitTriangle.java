package dev.fourfold.regression.matrix;

import java.util.Arrays;

/**
 * Solves Lx = b for the unit lower triangle L of a factorization LDL'. One solution reads all of L from memory for one
 * product with each element, so a large L is solved for many vectors at once.
 */
public final class UnitTriangle {
    private static final int AT_ONCE = 64;

    /** How many columns of L are copied out together, so that each visit to a row is worth its miss of the cache. */
    private static final int COLUMNS = 16;

    /** The rows of L, without their ones. */
    private final double[][] lower;

    private double[][] begun = new double[0][];

    /** Takes the rows of L, which may still be to come while a matrix is being factored. */
    public UnitTriangle(double[][] lower) {
        this.lower = lower;
    }

    /** Returns the solution for the elements before the diagonal in row j of a matrix. Rows must be asked for in order. */
    public double[] solveRow(double[][] matrix, int j) {
        int first = j - j % AT_ONCE;
        if (j == first) {
            begun = new double[Math.min(AT_ONCE, matrix.length - first)][];
            for (int r = 0; r < begun.length; r++) {
                begun[r] = Arrays.copyOf(matrix[first + r], first + r);
            }
            if (first > 0) {
                solve(begun, 0, first);
            }
        }
        return finish(begun[j - first], first);
    }

    /** Returns the inverse of LDL', given the reciprocals of D. */
    public double[][] inverse(double[] reciprocals) {
        int size = lower.length;
        int quads = size - size % 4;
        double[][] columns = new double[size][];
        Arrays.setAll(columns, j -> Matrices.unit(size, j));
        for (int from = 0; from < quads; from += AT_ONCE) {
            solve(Arrays.copyOfRange(columns, from, Math.min(quads, from + AT_ONCE)), from, quads);
        }
        Arrays.stream(columns).forEach(column -> finish(column, quads));
        double[][] rows = Products.transposed(columns, size);
        for (double[] column : columns) {
            for (int k = 0; k < size; k++) {
                column[k] *= reciprocals[k];
            }
        }
        return Products.symmetric(columns, rows);
    }

    /** Solves in place for the elements from one on, given those before it. */
    private double[] finish(double[] vector, int from) {
        for (int k = from; k < vector.length; k++) {
            vector[k] -= Matrices.dot(lower[k], vector);
        }
        return vector;
    }

    /** Solves in place for a range of elements, whose length is a multiple of 4 and before which all are 0. */
    private void solve(double[][] vectors, int from, int to) {
        double[][] columns = new double[COLUMNS][to];
        double[] multiples = new double[COLUMNS];
        for (int first = from; first < to; first += COLUMNS) {
            copyColumns(first, to, columns);
            for (int k = first; k < Math.min(to, first + COLUMNS); k += 4) {
                for (double[] vector : vectors) {
                    for (int a = k; a < k + 4; a++) {
                        for (int b = k; b < a; b++) {
                            vector[a] -= lower[a][b] * vector[b];
                        }
                        multiples[a - first] = -vector[a];
                    }
                    Products.addFour(multiples, columns, k - first, k + 4, to, vector);
                }
            }
        }
    }

    private void copyColumns(int first, int to, double[][] columns) {
        for (int j = first + 1; j < to; j++) {
            double[] row = lower[j];
            for (int a = 0; a < Math.min(COLUMNS, j - first); a++) {
                columns[a][j] = row[first + a];
            }
        }
    }
}
