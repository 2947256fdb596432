package dev.fourfold.regression.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The elements of a contrast that are not zero. */
record SparseVector(int[] columns, double[] values) {
    static SparseVector of(double[] vector) {
        int[] columns =
                IntStream.range(0, vector.length).filter(j -> vector[j] != 0).toArray();
        return new SparseVector(
                columns, Arrays.stream(columns).mapToDouble(j -> vector[j]).toArray());
    }

    /** Returns the covariance of this contrast with another. */
    double covariance(SparseVector other, CoefficientCovariance covariance) {
        double sum = 0;
        for (int b = 0; b < other.columns.length; b++) {
            double half = 0;
            for (int a = 0; a < columns.length; a++) {
                half += values[a] * covariance.between(columns[a], other.columns[b]);
            }
            sum += half * other.values[b];
        }
        return sum;
    }
}
