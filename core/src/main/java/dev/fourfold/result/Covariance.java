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
    private final double[][] matrix;

    /** For each coefficient, its row in the matrix, or -1. */
    private final int[] rowOf;

    private Covariance(List<Coefficient> coefficients, double[][] matrix, int[] rowOf) {
        this.coefficients = coefficients;
        this.matrix = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        this.rowOf = rowOf;
    }

    static Covariance ofAll(List<Coefficient> coefficients, double[][] matrix) {
        checkArgument(matrix.length == coefficients.size(), "The covariance must have a row for each coefficient");
        return new Covariance(
                coefficients, matrix, IntStream.range(0, matrix.length).toArray());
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
        return new Covariance(coefficients, matrix, rowOf);
    }

    boolean covers(int coefficient) {
        return rowOf[coefficient] >= 0;
    }

    /** Returns NaN where it is not held. */
    double between(int j, int k) {
        if (covers(j) && covers(k)) {
            return matrix[rowOf[j]][rowOf[k]];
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
                && Arrays.equals(rowOf, that.rowOf)
                && Arrays.deepEquals(matrix, that.matrix);
    }

    @Override
    public int hashCode() {
        return matrix.length;
    }
}
