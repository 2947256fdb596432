package dev.fourfold.regression.matrix;

/**
 * Products of matrices that may have thousands of columns. Each is made of sums of four multiples of long rows, which the
 * compiler turns into vector instructions with no change in any digit, and works on few enough rows at a time for them to
 * stay in the cache.
 */
final class Products {
    /** This many rows of 2,000 numbers fit a second-level cache. */
    private static final int ROWS_IN_CACHE = 32;

    private Products() {}

    /** Returns AB, where B's rows have this length. The zeros of A cost nothing. */
    static double[][] of(double[][] a, double[][] b, int length) {
        return multiply(a, b, new double[a.length][length], false);
    }

    /** Returns AB where it is known to be symmetric, at half the cost. */
    static double[][] symmetric(double[][] a, double[][] b) {
        double[][] product = multiply(a, b, new double[a.length][a.length], true);
        mirror(product);
        return product;
    }

    /** Copies a square matrix's lower triangle into its upper. */
    static void mirror(double[][] square) {
        for (int j = 0; j < square.length; j++) {
            for (int k = 0; k < j; k++) {
                square[k][j] = square[j][k];
            }
        }
    }

    /** Returns the transpose of a matrix whose rows have this length. */
    static double[][] transposed(double[][] matrix, int length) {
        double[][] transposed = new double[length][matrix.length];
        for (int j = 0; j < matrix.length; j++) {
            for (int k = 0; k < length; k++) {
                transposed[k][j] = matrix[j][k];
            }
        }
        return transposed;
    }

    private static double[][] multiply(double[][] a, double[][] b, double[][] product, boolean lowerOnly) {
        double[] multiples = new double[ROWS_IN_CACHE];
        double[][] rows = new double[ROWS_IN_CACHE][];
        for (int from = 0; from < b.length; from += ROWS_IN_CACHE) {
            for (int i = 0; i < a.length; i++) {
                int count = 0;
                for (int k = from; k < Math.min(b.length, from + ROWS_IN_CACHE); k++) {
                    if (a[i][k] != 0) {
                        multiples[count] = a[i][k];
                        rows[count++] = b[k];
                    }
                }
                Matrices.addMultiples(multiples, rows, count, lowerOnly ? i + 1 : product[i].length, product[i]);
            }
        }
        return product;
    }

    /** Adds a multiple of each of the four vectors from the k-th on to a range of another's elements. */
    static void addFour(double[] multiples, double[][] vectors, int k, int from, int to, double[] sum) {
        double a = multiples[k], b = multiples[k + 1], c = multiples[k + 2], d = multiples[k + 3];
        double[] w = vectors[k], x = vectors[k + 1], y = vectors[k + 2], z = vectors[k + 3];
        for (int i = from; i < to; i++) {
            sum[i] += (a * w[i] + b * x[i]) + (c * y[i] + d * z[i]);
        }
    }
}
