package dev.fourfold.causal.imputation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The matched sets or clusters. Their members resemble each other, so the means of a row's fellows are among its
 * predictors (Seaman and Keogh 2015).
 */
final class Groups {
    /** Fewer fellows than this might all agree by chance. */
    private static final int FEWEST_TO_JUDGE = 10;

    private final int[] groupOf;
    private final int[] sizes;

    Groups(double[] identifiers) {
        Map<Double, Integer> numbers = new HashMap<>();
        groupOf = new int[identifiers.length];
        Arrays.setAll(groupOf, i -> numbers.computeIfAbsent(identifiers[i], unused -> numbers.size()));
        sizes = new int[numbers.size()];
        Arrays.stream(groupOf).forEach(group -> sizes[group]++);
    }

    boolean areSingleRows() {
        return sizes.length == groupOf.length;
    }

    /** Returns the mean of a centred column over each row's fellows, or 0 where it has none. */
    double[] meansOfFellows(double[] column) {
        double[] sums = new double[sizes.length];
        for (int i = 0; i < column.length; i++) {
            sums[groupOf[i]] += column[i];
        }
        double[] means = new double[column.length];
        Arrays.setAll(means, i -> (sums[groupOf[i]] - column[i]) / Math.max(1, sizes[groupOf[i]] - 1));
        return means;
    }

    /** Deals each group's rows into two lists. Were both of a pair drawn at once, neither would follow the other. */
    List<int[]> inTurns(int[] rows) {
        int[] seen = new int[sizes.length];
        List<IntStream.Builder> turns = List.of(IntStream.builder(), IntStream.builder());
        for (int row : rows) {
            turns.get(seen[groupOf[row]]++ % 2).add(row);
        }
        return turns.stream()
                .map(turn -> turn.build().toArray())
                .filter(turn -> turn.length > 0)
                .toList();
    }

    /** Returns whether a predictor describes whole groups, and not their members. */
    boolean share(Predictor predictor) {
        int[] first = new int[sizes.length];
        Arrays.fill(first, -1);
        int agreeing = 0;
        for (int i = 0; i < groupOf.length; i++) {
            if (predictor.observed[i] == 0) {
                continue;
            }
            if (first[groupOf[i]] < 0) {
                first[groupOf[i]] = i;
            } else if (predictor.values[first[groupOf[i]]] == predictor.values[i]) {
                agreeing++;
            } else {
                return false;
            }
        }
        return agreeing >= FEWEST_TO_JUDGE;
    }
}
