package dev.fourfold.cohort.followup;

/** Searches increasing values. */
public final class Sorted {
    private Sorted() {}

    /** Returns how many of these increasing values are at most the limit. */
    public static int countUpTo(double[] sorted, double limit) {
        return countUpTo(sorted, 0, sorted.length, limit);
    }

    /** Returns the same count, where it is known to be at least {@code least} and at most {@code most}. */
    public static int countUpTo(double[] sorted, int least, int most, double limit) {
        int low = least;
        int high = most;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] <= limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
