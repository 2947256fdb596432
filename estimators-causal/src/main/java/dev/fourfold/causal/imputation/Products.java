package dev.fourfold.causal.imputation;

import dev.fourfold.data.Control;
import java.util.Arrays;

/** Sums of products of whole columns, where imputation spends most of its time. */
final class Products {
    /** So many rows of every column stay in the cache together. */
    private static final int BLOCK = 1024;

    private Products() {}

    static double dot(double[] a, double[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    /** Four sums let the processor overlap additions that one sum would make it wait for. */
    private static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            first += a[fromA + i] * b[fromB + i];
            second += a[fromA + i + 1] * b[fromB + i + 1];
            third += a[fromA + i + 2] * b[fromB + i + 2];
            fourth += a[fromA + i + 3] * b[fromB + i + 3];
        }
        for (; i < length; i++) {
            first += a[fromA + i] * b[fromB + i];
        }
        return first + second + third + fourth;
    }

    /** Returns X'v. */
    static double[] withEach(double[][] columns, double[] values) {
        return Arrays.stream(columns).mapToDouble(column -> dot(column, values)).toArray();
    }

    /** Returns X'WX. */
    static double[][] weighted(double[][] columns, double[] weights) {
        double[][] sums = new double[columns.length][columns.length];
        double[] scaled = new double[Math.min(BLOCK, weights.length)];
        for (int from = 0; from < weights.length; from += BLOCK) {
            int length = Math.min(BLOCK, weights.length - from);
            for (int j = 0; j < columns.length; j++) {
                double[] column = columns[j];
                for (int i = 0; i < length; i++) {
                    scaled[i] = column[from + i] * weights[from + i];
                }
                for (int k = 0; k <= j; k++) {
                    sums[j][k] += dot(scaled, 0, columns[k], from, length);
                    sums[k][j] = sums[j][k];
                }
            }
            Control.checkpoint(length);
        }
        return sums;
    }

    /** Writes Xb into an array, for the b that starts at a position among some coefficients. */
    static void combine(double[][] columns, double[] coefficients, int start, double[] into) {
        Arrays.fill(into, 0);
        for (int j = 0; j < columns.length; j++) {
            double[] column = columns[j];
            double coefficient = coefficients[start + j];
            for (int i = 0; i < into.length; i++) {
                into[i] += coefficient * column[i];
            }
        }
    }

    /** Returns one row of Xb. */
    static double combineRow(double[][] columns, double[] coefficients, int start, int row) {
        double sum = 0;
        for (int j = 0; j < columns.length; j++) {
            sum += coefficients[start + j] * columns[j][row];
        }
        return sum;
    }
}
