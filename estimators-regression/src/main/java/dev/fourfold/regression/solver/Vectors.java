package dev.fourfold.regression.solver;

/** Arithmetic on the solver's short arrays. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    static double dot(double[] a, double[] b, int length) {
        // Two sums that do not wait for each other, since this is all the work of factoring a large matrix.
        double even = length % 2 == 0 ? 0 : a[length - 1] * b[length - 1];
        double odd = 0;
        for (int k = 1; k < length; k += 2) {
            even += a[k - 1] * b[k - 1];
            odd += a[k] * b[k];
        }
        return even + odd;
    }

    /** Returns a + factor × b. */
    static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int k = 0; k < a.length; k++) {
            sum[k] = a[k] + factor * b[k];
        }
        return sum;
    }

    /** Adds a multiple of a vector's first elements to another. */
    static void addMultiple(double multiple, double[] vector, int length, double[] sum) {
        for (int k = 0; k < length; k++) {
            sum[k] += multiple * vector[k];
        }
    }

    static double[] unit(int size, int position) {
        double[] unit = new double[size];
        unit[position] = 1;
        return unit;
    }

    /** Returns a row of a symmetric matrix that is stored as its lower triangle. */
    static double[] row(double[][] lower, int j) {
        double[] row = new double[lower.length];
        for (int k = 0; k < row.length; k++) {
            row[k] = DiagonalBlock.element(lower, Math.max(j, k), Math.min(j, k));
        }
        return row;
    }

    static double[] absoluteDiagonal(double[][] matrix) {
        double[] diagonal = new double[matrix.length];
        for (int j = 0; j < diagonal.length; j++) {
            diagonal[j] = Math.abs(DiagonalBlock.diagonal(matrix, j));
        }
        return diagonal;
    }
}
