package dev.fourfold.regression.matrix;

import java.util.Arrays;

/** Products of vectors, and of the small matrices that hold covariances. */
public final class Matrices {
    private Matrices() {}

    /** Returns a'b. */
    public static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    /** Returns a'b over the first elements. It keeps four sums, so that none waits for the addition before it. */
    public static double dot(double[] a, double[] b, int rows) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        int i = 0;
        for (; i < rows - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < rows; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Returns the sum of a vector's elements. */
    public static double sum(double[] vector) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        int i = 0;
        for (; i < vector.length - 3; i += 4) {
            s0 += vector[i];
            s1 += vector[i + 1];
            s2 += vector[i + 2];
            s3 += vector[i + 3];
        }
        for (; i < vector.length; i++) {
            s0 += vector[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Adds a multiple of a vector's first elements to another. */
    public static void addMultiple(double multiple, double[] vector, int length, double[] sum) {
        for (int i = 0; i < length; i++) {
            sum[i] += multiple * vector[i];
        }
    }

    /** Returns a + factor × b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int k = 0; k < a.length; k++) {
            sum[k] = a[k] + factor * b[k];
        }
        return sum;
    }

    /** Returns a vector of zeros with a 1 at one position. */
    public static double[] unit(int size, int position) {
        double[] unit = new double[size];
        unit[position] = 1;
        return unit;
    }

    /** Returns a row of a symmetric matrix that is stored as its lower triangle. */
    public static double[] row(double[][] lower, int j) {
        double[] row = new double[lower.length];
        for (int k = 0; k < row.length; k++) {
            row[k] = DiagonalBlock.element(lower, Math.max(j, k), Math.min(j, k));
        }
        return row;
    }

    /** Returns the absolute values of the diagonal of a lower triangle, compact or not. */
    public static double[] absoluteDiagonal(double[][] matrix) {
        double[] diagonal = new double[matrix.length];
        for (int j = 0; j < diagonal.length; j++) {
            diagonal[j] = Math.abs(DiagonalBlock.diagonal(matrix, j));
        }
        return diagonal;
    }

    /** Adds multiples of the first few vectors, up to a length, to another. Four at a time, it is read and written less. */
    public static void addMultiples(double[] multiples, double[][] vectors, int count, int length, double[] sum) {
        int k = 0;
        for (; k + 4 <= count; k += 4) {
            Products.addFour(multiples, vectors, k, 0, length, sum);
        }
        for (; k < count; k++) {
            addMultiple(multiples[k], vectors[k], length, sum);
        }
    }

    /** Returns a multiple of a matrix. */
    public static double[][] scaled(double multiple, double[][] matrix) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).map(value -> multiple * value).toArray())
                .toArray(double[][]::new);
    }

    /** Returns Mv for a symmetric M. The zeros of v cost nothing. */
    public static double[] times(double[][] symmetric, double[] vector) {
        double[] product = new double[vector.length];
        for (int j = 0; j < vector.length; j++) {
            addMultiple(vector[j], symmetric[j], vector[j] == 0 ? 0 : product.length, product);
        }
        return product;
    }

    /** Returns Mv from the lower triangle of a symmetric M, whose rows end at their diagonal and may be compact. */
    public static double[] triangleTimes(double[][] lower, double[] vector) {
        double[] product = new double[vector.length];
        for (int j = 0; j < lower.length; j++) {
            int before = lower[j].length - 1;
            product[j] = dot(lower[j], vector, before) + lower[j][before] * vector[j];
            addMultiple(vector[j], lower[j], before, product);
        }
        return product;
    }

    /** Returns v'Mv for a symmetric M. */
    public static double quadraticForm(double[][] symmetric, double[] vector) {
        return dot(vector, times(symmetric, vector));
    }

    /** Returns RMR', the covariance of the contrasts in the rows of R. Only M's lower triangle is read. */
    public static double[][] sandwich(double[][] rows, double[][] lower) {
        int size = lower.length;
        double[][] full = new double[size][];
        Arrays.setAll(full, j -> Arrays.copyOf(lower[j], size));
        Products.mirror(full);
        return Products.symmetric(Products.of(rows, full, size), Products.transposed(rows, size));
    }
}
