package dev.fourfold.result;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The covariances of all of a model's coefficients, or of some. The others have only their standard errors. */
final class Covariance {
    private final List<Coefficient> coefficients;
    private final Fit.Covariances source;

    /** A matrix, with the row of each coefficient in it, or -1. */
    private record Stored(double[][] matrix, int[] rowOf) implements Fit.Covariances {
        Stored {
            matrix = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        }

        @Override
        public boolean covers(int coefficient) {
            return rowOf[coefficient] >= 0;
        }

        @Override
        public double between(int first, int second) {
            return matrix[rowOf[first]][rowOf[second]];
        }
    }

    Covariance(List<Coefficient> coefficients, Fit.Covariances source) {
        this.coefficients = coefficients;
        this.source = source;
    }

    static Covariance ofAll(List<Coefficient> coefficients, double[][] matrix) {
        checkArgument(matrix.length == coefficients.size(), "The covariance must have a row for each coefficient");
        return new Covariance(
                coefficients,
                new Stored(matrix, IntStream.range(0, matrix.length).toArray()));
    }

    static Covariance ofSome(List<Coefficient> coefficients, List<String> terms, double[][] matrix) {
        checkArgument(
                matrix.length == terms.size() && Arrays.stream(matrix).allMatch(row -> row.length == terms.size()),
                "The covariance must have a row and a column for each of its terms");
        if (terms.equals(coefficients.stream().map(Coefficient::term).toList())) {
            return ofAll(coefficients, matrix);
        }
        Map<String, Integer> rowOfTerm = new HashMap<>();
        IntStream.range(0, terms.size()).forEach(row -> rowOfTerm.put(terms.get(row), row));
        int[] rowOf = coefficients.stream()
                .mapToInt(c -> rowOfTerm.getOrDefault(c.term(), -1))
                .toArray();
        checkArgument(
                Arrays.stream(rowOf).filter(row -> row >= 0).count() == terms.size(),
                "Each term of the covariance must be one of the model's");
        return new Covariance(coefficients, new Stored(matrix, rowOf));
    }

    boolean covers(int coefficient) {
        return source.covers(coefficient);
    }

    /** Returns NaN where it is not held. */
    double between(int j, int k) {
        if (covers(j) && covers(k)) {
            return source.between(j, k);
        }
        return j == k ? Math.pow(coefficients.get(j).stdError(), 2) : Double.NaN;
    }

    double[][] among(int[] positions) {
        double[][] block = new double[positions.length][positions.length];
        for (int j = 0; j < block.length; j++) {
            for (int k = 0; k < block.length; k++) {
                block[j][k] = between(positions[j], positions[k]);
            }
        }
        return block;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Covariance that
                && coefficients.size() == that.coefficients.size()
                && IntStream.range(0, coefficients.size()).allMatch(j -> agreesInRow(j, that));
    }

    private boolean agreesInRow(int j, Covariance that) {
        return covers(j) == that.covers(j)
                && IntStream.range(0, covers(j) ? coefficients.size() : 0)
                        .allMatch(k -> Double.compare(between(j, k), that.between(j, k)) == 0);
    }

    @Override
    public int hashCode() {
        return coefficients.size();
    }
}
