package dev.fourfold.cohort.riskset;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Passes;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.data.ValueIndex;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.math.TiedTimes;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The slots at which sums are kept: each distinct time of each stratum, in order of stratum and then of time. Times
 * that differ only by rounding are one.
 */
final class TimeGrid implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int MOST_ON_A_CLUSTER = 5_000_000;

    private interface Key extends Serializable {
        double of(Batch batch, int i, double time);
    }

    private final Columns columns;
    private final SortedValues times;
    private final double typicalTime;

    /** Stratum and time of each slot, as one number; absent without strata, where a slot is a time. */
    private final @Nullable SortedValues slots;

    private TimeGrid(Columns columns, SortedValues times, double typicalTime, @Nullable SortedValues slots) {
        this.columns = columns;
        this.times = times;
        this.typicalTime = typicalTime;
        this.slots = slots;
    }

    /** Returns the grid of the event times, or of every entry and exit. */
    static TimeGrid of(Rows rows, Columns columns, boolean everyTime) {
        double[] distinct = distinct(rows, columns, everyTime, (batch, i, time) -> time);
        // Rounding error comes from the numbers that a time was computed from, so it does not shrink with the time.
        double typical = distinct.length == 0 ? 0 : distinct[(distinct.length - 1) / 2];
        int kept = 0;
        for (double time : distinct) {
            if (kept == 0 || time > distinct[kept - 1] + TiedTimes.tolerance(distinct[kept - 1], typical)) {
                distinct[kept++] = time;
            }
        }
        TimeGrid pooled = new TimeGrid(columns, new SortedValues(Arrays.copyOf(distinct, kept)), typical, null);
        if (columns.stratum() < 0) {
            return pooled;
        }
        double[] keys = distinct(rows, columns, everyTime, pooled::key);
        return new TimeGrid(columns, pooled.times, typical, new SortedValues(keys));
    }

    private static double[] distinct(Rows rows, Columns columns, boolean everyTime, Key key) {
        int limit = rows.isDistributed() ? MOST_ON_A_CLUSTER : Integer.MAX_VALUE;
        ValueIndex found = rows.fold(Passes.holding(500_000, () -> new Distinct(columns, everyTime, key, limit))).found;
        if (found.size() > limit) {
            throw new DeclinedException("On a cluster it holds sums at no more than " + Words.grouped(limit)
                    + " distinct times, counted in each stratum or set. Round the times.");
        }
        double[] sorted = new double[found.size()];
        Arrays.setAll(sorted, found::value);
        Arrays.sort(sorted);
        return sorted;
    }

    int size() {
        return slots == null ? times.size() : slots.size();
    }

    /** Returns the position of a slot's time among the distinct times of all strata. */
    int timeIndex(int slot) {
        return slots == null ? slot : (int) ((long) slots.get(slot) % (times.size() + 1)) - 1;
    }

    double time(int slot) {
        return times.get(timeIndex(slot));
    }

    long stratum(int slot) {
        return slots == null ? 0 : (long) slots.get(slot) / (times.size() + 1);
    }

    double tolerance(double time) {
        return TiedTimes.tolerance(time, typicalTime);
    }

    private double key(Batch batch, int i, double time) {
        return batch.column(columns.stratum())[i] * (times.size() + 1) + times.countUpTo(time + tolerance(time));
    }

    /** Appends, for each row, the first slot at which it is at risk and the one after its last. */
    Batch index(Batch batch) {
        double[] first = slotsUpTo(batch, batch.column(columns.entry()));
        double[] end = slotsUpTo(batch, batch.column(columns.exit()));
        double[] event = batch.column(columns.event());
        for (int i = 0; i < first.length; i++) {
            // An episode so short that its ends have merged is still at risk of its own event.
            first[i] = event[i] > 0 && first[i] >= end[i] ? end[i] - 1 : first[i];
        }
        return batch.plus(first, end);
    }

    private double[] slotsUpTo(Batch batch, double[] time) {
        double[] counts = new double[time.length];
        for (int i = 0; i < time.length; i++) {
            counts[i] = slots == null
                    ? times.countUpTo(time[i] + tolerance(time[i]))
                    : slots.countUpTo(key(batch, i, time[i]));
        }
        return counts;
    }

    private static final class Distinct implements Accumulator<Distinct> {
        private static final long serialVersionUID = 1;

        final ValueIndex found = new ValueIndex();
        private final Columns columns;
        private final boolean everyTime;
        private final Key key;
        private final int limit;

        Distinct(Columns columns, boolean everyTime, Key key, int limit) {
            this.columns = columns;
            this.everyTime = everyTime;
            this.key = key;
            this.limit = limit;
        }

        @Override
        public void add(Batch batch) {
            double[] entry = batch.column(columns.entry());
            double[] exit = batch.column(columns.exit());
            double[] event = batch.column(columns.event());
            for (int i = 0; i < exit.length && found.size() <= limit; i++) {
                if (everyTime) {
                    found.add(key.of(batch, i, entry[i]));
                }
                if (everyTime || event[i] > 0) {
                    found.add(key.of(batch, i, exit[i]));
                }
            }
        }

        @Override
        public void merge(Distinct other) {
            for (int k = 0; k < other.found.size() && found.size() <= limit; k++) {
                found.add(other.found.value(k));
            }
        }
    }
}
