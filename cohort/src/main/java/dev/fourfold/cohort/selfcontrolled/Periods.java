package dev.fourfold.cohort.selfcontrolled;

import dev.fourfold.cohort.followup.Intervals;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import dev.fourfold.math.TiedTimes;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Cuts each person's episodes at the age groups, and where the spans that {@link Assumptions} examines begin. It adds
 * four columns to rows that are grouped by person.
 *
 * @param since the time since the nearest exposure at entry and at exit, or nothing if exposure has no times
 * @param before the length of the span just before an exposure, in the unit of {@code since}
 */
record Periods(
        Variable person,
        Variable entry,
        Variable exit,
        Variable outcome,
        Variable exposure,
        List<Variable> since,
        Intervals ages,
        double before)
        implements Mapping {
    /** The added columns, counted from the first. */
    static final int LENGTH = 0;

    static final int AGE = 1;
    static final int JUST_BEFORE = 2;
    static final int NEAR_END = 3;

    /** The share of a person's observation that counts as its end. */
    static final double LAST_SHARE = 0.05;

    @Override
    public Batch apply(Batch batch) {
        IntStream.Builder sources = IntStream.builder();
        List<double[]> periods = new ArrayList<>();
        for (int start = 0, end; start < batch.size(); start = end) {
            end = batch.groupEnd(person.column(), start);
            double first = Arrays.stream(entry.values(batch), start, end).min().orElseThrow();
            double last = Arrays.stream(exit.values(batch), start, end).max().orElseThrow();
            for (int i = start; i < end; i++) {
                for (double[] period : cut(batch, i, last - LAST_SHARE * (last - first))) {
                    sources.add(i);
                    periods.add(period);
                }
            }
        }
        double[][] columns = new double[NEAR_END + 2][];
        Arrays.setAll(
                columns, c -> periods.stream().mapToDouble(period -> period[c]).toArray());
        return batch.select(sources.build().toArray(), periods.size())
                .withColumn(outcome.column(), columns[NEAR_END + 1])
                .plus(Arrays.copyOf(columns, NEAR_END + 1));
    }

    /** Returns each period's added values, and then its events. */
    private List<double[]> cut(Batch batch, int i, double nearEnd) {
        double from = entry.values(batch)[i];
        double to = exit.values(batch)[i];
        double tolerance = TiedTimes.tolerance(from, to);
        double justBefore = justBefore(batch, i);
        DoubleStream birthdays = IntStream.range(ages.after(from, tolerance), ages.holding(to, tolerance))
                .mapToDouble(ages::to);
        double[] cuts = DoubleStream.concat(birthdays, DoubleStream.of(justBefore, nearEnd, to))
                .sorted()
                .toArray();
        List<double[]> periods = new ArrayList<>();
        for (double cut : cuts) {
            if (cut == to ? cut > from : cut > from + tolerance && cut < to - tolerance) {
                double middle = (from + cut) / 2;
                periods.add(new double[] {
                    cut - from,
                    ages.holding(middle, 0),
                    middle > justBefore ? 1 : 0,
                    middle > nearEnd ? 1 : 0,
                    cut == to ? outcome.values(batch)[i] : 0
                });
                from = cut;
            }
        }
        return periods;
    }

    /** Returns when an episode of reference time comes within the span before an exposure. It may never do so. */
    private double justBefore(Batch batch, int i) {
        if (since.isEmpty() || exposure.values(batch)[i] != exposure.reference()) {
            return Double.POSITIVE_INFINITY;
        }
        double atEntry = since.get(0).values(batch)[i];
        double atExit = since.get(1).values(batch)[i];
        double from = entry.values(batch)[i];
        return atEntry + atExit < 0 && atExit > -before
                ? from + (exit.values(batch)[i] - from) * (-before - atEntry) / (atExit - atEntry)
                : Double.POSITIVE_INFINITY;
    }
}
