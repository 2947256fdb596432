package dev.fourfold.study.coding;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Values;
import dev.fourfold.math.TiedTimes;
import java.io.Serializable;

/**
 * Puts the loaded entry and exit on the analysis's time scale.
 *
 * @param entryColumn the column of entries, or -1 for entry at time 0
 * @param originColumn the column of origins, or -1
 * @param dates whether the columns hold dates, which become years
 * @param instant how long a row is followed whose exit equals its entry; 0 leaves it without follow-up
 */
record TimeScale(int entryColumn, int exitColumn, int originColumn, boolean dates, double instant)
        implements Serializable {
    static final double DAYS_PER_YEAR = 365.25;
    private static final double EPOCH_YEAR = 1970;

    static double calendarYear(double epochDay) {
        return EPOCH_YEAR + epochDay / DAYS_PER_YEAR;
    }

    double entry(Batch batch, int i) {
        return entryColumn < 0 ? 0 : time(batch, entryColumn, i);
    }

    double exit(Batch batch, int i) {
        return time(batch, exitColumn, i);
    }

    private double time(Batch batch, int column, int i) {
        double value = batch.column(column)[i];
        if (originColumn < 0) {
            return dates ? calendarYear(value) : value;
        }
        // Days are subtracted before they become years, so that equal durations stay exactly equal.
        double elapsed = value - batch.column(originColumn)[i];
        return dates ? elapsed / DAYS_PER_YEAR : elapsed;
    }

    boolean isInstant(Batch batch, int i) {
        return TiedTimes.areTied(entry(batch, i), exit(batch, i));
    }

    boolean runsBackwards(Batch batch, int i) {
        return exit(batch, i) < entry(batch, i) && !isInstant(batch, i);
    }

    Values entries() {
        return entryColumn < 0 ? Coding.constant(0) : times(entryColumn);
    }

    Values exits() {
        Values recorded = times(exitColumn);
        return instant == 0
                ? recorded
                : batch -> {
                    double[] exits = recorded.of(batch).clone();
                    for (int i = 0; i < exits.length; i++) {
                        exits[i] = isInstant(batch, i) ? entry(batch, i) + instant : exits[i];
                    }
                    return exits;
                };
    }

    TimeScale withInstant(double length) {
        return new TimeScale(entryColumn, exitColumn, originColumn, dates, length);
    }

    Values times(int column) {
        if (originColumn < 0 && !dates) {
            return Coding.column(column);
        }
        return batch -> {
            double[] times = new double[batch.size()];
            for (int i = 0; i < times.length; i++) {
                times[i] = time(batch, column, i);
            }
            return times;
        };
    }
}
