package dev.fourfold.regression.model;

import java.util.Arrays;

/** Products of vectors, and of the small matrices that hold covariances. */
public final class Matrices {
    private Matrices() {}

    /** Returns a'b. */
    public static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    /** Four sums, so that none waits for the addition before it. */
    static double dot(double[] a, double[] b, int rows) {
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
        double sum = 0;
        for (double element : vector) {
            sum += element;
        }
        return sum;
    }

    /** Adds a multiple of a vector's first elements to another. */
    public static void addMultiple(double multiple, double[] vector, int length, double[] sum) {
        for (int i = 0; i < length; i++) {
            sum[i] += multiple * vector[i];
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

    /** Returns v'Mv for a symmetric M. */
    public static double quadraticForm(double[][] symmetric, double[] vector) {
        return dot(vector, times(symmetric, vector));
    }

    /** Returns RMR', the covariance of the contrasts in the rows of R. Only M's lower triangle is read. */
    public static double[][] sandwich(double[][] rows, double[][] lower) {
        double[][] full = new double[lower.length][lower.length];
        for (int j = 0; j < lower.length; j++) {
            for (int k = 0; k <= j; k++) {
                full[j][k] = lower[j][k];
                full[k][j] = lower[j][k];
            }
        }
        double[][] result = new double[rows.length][rows.length];
        for (int j = 0; j < rows.length; j++) {
            double[] half = times(full, rows[j]);
            for (int k = 0; k <= j; k++) {
                result[j][k] = dot(half, rows[k]);
                result[k][j] = result[j][k];
            }
        }
        return result;
    }
}
