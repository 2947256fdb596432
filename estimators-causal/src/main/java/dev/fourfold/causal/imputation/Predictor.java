package dev.fourfold.causal.imputation;

import dev.fourfold.estimator.DeclinedException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A number or a category as it enters the imputation models. One that has missing values is also imputed. */
final class Predictor {
    final String name;

    /** 1 in the rows that have a value, and 0 in the rest. */
    final double[] observed;

    /** The rows that have none. */
    final int[] missing;

    /** The number of each row's level among those observed, or for a number its value in standard deviations. */
    final double[] values;

    /** A row that has each level; none for a number. */
    final int[] rowOfLevel;

    /** The number, or an indicator of each level but the first. They are centred, and mean nothing where it is missing. */
    final double[][] columns;

    /** Takes values in which NaN is missing. */
    Predictor(String name, double[] given, boolean hasLevels) {
        this.name = name;
        missing = IntStream.range(0, given.length)
                .filter(i -> Double.isNaN(given[i]))
                .toArray();
        observed =
                Arrays.stream(given).map(value -> Double.isNaN(value) ? 0 : 1).toArray();
        int count = given.length - missing.length;
        if (count == 0) {
            throw new DeclinedException("'" + name + "' has no value in any row that is analysed.");
        }
        values = new double[given.length];
        if (hasLevels) {
            rowOfLevel = numberLevels(given);
            ImputationModel.checkWidth(rowOfLevel.length);
            columns = new double[rowOfLevel.length - 1][];
            Arrays.setAll(
                    columns,
                    c -> centred(Arrays.stream(values)
                            .map(level -> level == c + 1 ? 1 : 0)
                            .toArray()));
        } else {
            rowOfLevel = new int[0];
            double[] centred = centred(given.clone());
            double deviation = Math.sqrt(Products.dot(centred, centred) / count);
            Arrays.setAll(values, i -> deviation > 0 ? centred[i] / deviation : 0);
            columns = new double[][] {values};
        }
    }

    private int[] numberLevels(double[] given) {
        Map<Double, Integer> numbers = new HashMap<>();
        IntStream.Builder rows = IntStream.builder();
        for (int i = 0; i < given.length; i++) {
            if (observed[i] > 0) {
                Integer known = numbers.putIfAbsent(given[i], numbers.size());
                values[i] = known == null ? numbers.size() - 1 : known;
                if (known == null) {
                    rows.add(i);
                }
            }
        }
        return rows.build().toArray();
    }

    private double[] centred(double[] column) {
        Arrays.stream(missing).forEach(i -> column[i] = 0);
        double mean = Products.dot(column, observed) / observedCount();
        Arrays.setAll(column, i -> (column[i] - mean) * observed[i]);
        return column;
    }

    boolean hasLevels() {
        return rowOfLevel.length > 0;
    }

    int observedCount() {
        return observed.length - missing.length;
    }
}
