package dev.fourfold.cohort.riskset;

import dev.fourfold.cohort.followup.Sorted;
import java.io.Serializable;

/** Increasing values, with a table of evenly spaced buckets that shortens each search to a step or two. */
final class SortedValues implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] values;
    private final double least;
    private final double bucketsPerUnit;

    /** For each bucket, how many values lie in the buckets before it. */
    private final int[] before;

    SortedValues(double[] values) {
        this.values = values;
        least = values.length == 0 ? 0 : values[0];
        bucketsPerUnit = values.length < 2 ? 0 : 2.0 * values.length / (values[values.length - 1] - least);
        before = new int[2 * values.length + 2];
        for (double value : values) {
            before[bucket(value) + 1]++;
        }
        for (int b = 1; b < before.length; b++) {
            before[b] += before[b - 1];
        }
    }

    private int bucket(double value) {
        return Math.max(0, Math.min(before.length - 2, (int) ((value - least) * bucketsPerUnit)));
    }

    int size() {
        return values.length;
    }

    double get(int index) {
        return values[index];
    }

    int countUpTo(double limit) {
        int bucket = bucket(limit);
        return Sorted.countUpTo(values, before[bucket], before[bucket + 1], limit);
    }
}
