package dev.fourfold.causal.imputation;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The cumulative hazard that each subject has lived through, which stands for the time in an imputation model. */
final class NelsonAalen {
    private NelsonAalen() {}

    /** Returns H(exit) - H(entry) for each row, where H sums events over the number at risk on (entry, exit]. */
    static double[] of(double[] entries, double[] exits, double[] events) {
        double[] times = IntStream.range(0, exits.length)
                .filter(i -> events[i] > 0)
                .mapToDouble(i -> exits[i])
                .sorted()
                .toArray();
        double[] sortedEntries = Arrays.stream(entries).sorted().toArray();
        double[] sortedExits = Arrays.stream(exits).sorted().toArray();
        double[] hazard = new double[times.length + 1];
        for (int k = 0; k < times.length; k++) {
            hazard[k + 1] = hazard[k] + 1.0 / (below(sortedEntries, times[k]) - below(sortedExits, times[k]));
        }
        double[] lived = new double[exits.length];
        Arrays.setAll(
                lived,
                i -> hazard[below(times, Math.nextUp(exits[i]))] - hazard[below(times, Math.nextUp(entries[i]))]);
        return lived;
    }

    private static int below(double[] sorted, double limit) {
        int from = 0;
        int to = sorted.length;
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (sorted[middle] < limit) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return from;
    }
}
