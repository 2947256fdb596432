package dev.fourfold.cohort.riskset;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Passes;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.text.Words;
import java.util.Arrays;

/**
 * Who is at risk when. A <em>slot</em> is a distinct time of a stratum, and a row is at risk in a run of slots, which is
 * found once and kept in its last two columns. After that one sort, of the distinct times, every sum over risk sets is a
 * pass over the rows in any order.
 */
public final class RiskSets implements AutoCloseable {
    private static final long MOST_SUMS_ON_A_CLUSTER = 20_000_000;
    private static final long MOST_SUMS = 500_000_000;

    private final Rows rows;
    private final Columns columns;
    private final TimeGrid grid;
    private final double[] atRisk;
    private final double[] events;
    private final double[] cases;
    private final Runs runs;

    private RiskSets(Rows source, Columns columns, boolean everyTime) {
        this.columns = columns;
        TimeGrid slots = TimeGrid.of(source, columns, everyTime);
        int size = slots.size();
        grid = slots;
        rows = source.map(slots::index);
        Counts counts = rows.fold(Passes.holding(5L * size, () -> new Counts(columns, size)));
        events = counts.events;
        cases = counts.cases;
        atRisk = new double[size];
        boolean[] opens = new boolean[size];
        boolean lateEntry = false;
        double subjects = 0;
        long carried = 0;
        for (int k = 0; k < size; k++) {
            opens[k] = carried == 0;
            lateEntry |= !opens[k] && counts.entering[k] > 0;
            subjects = (opens[k] ? 0 : subjects - counts.leaving[k - 1]) + counts.entering[k];
            carried += counts.netRows[k];
            atRisk[k] = subjects;
        }
        runs = new Runs(opens, lateEntry);
    }

    /** Returns the risk sets at the event times. The caller closes them. */
    public static RiskSets atEvents(Rows rows, Columns columns) {
        return new RiskSets(rows, columns, false);
    }

    /** Returns the risk sets at every entry and exit. Each has been the same since the slot before. */
    public static RiskSets atEveryTime(Rows rows, Columns columns) {
        return new RiskSets(rows, columns, true);
    }

    /** Returns each row's first slot. */
    public static double[] first(Batch batch) {
        return batch.column(batch.width() - 2);
    }

    /** Returns the slot after each row's last. An event is in the last, and a row may have none. */
    public static double[] end(Batch batch) {
        return batch.column(batch.width() - 1);
    }

    /** Returns the rows, with their runs of slots. */
    public Rows rows() {
        return rows;
    }

    public Columns columns() {
        return columns;
    }

    public Runs runs() {
        return runs;
    }

    public int size() {
        return events.length;
    }

    public double time(int slot) {
        return grid.time(slot);
    }

    /** Returns the slot that has this one's time in the same rows without their strata. */
    public int pooledSlot(int slot) {
        return grid.timeIndex(slot);
    }

    public long stratum(int slot) {
        return grid.stratum(slot);
    }

    /** Returns the total weight of those at risk. */
    public double atRisk(int slot) {
        return atRisk[slot];
    }

    /** Returns the total weight of the events. */
    public double events(int slot) {
        return events[slot];
    }

    /** Returns the number of subjects with an event, whatever their weights. */
    public double cases(int slot) {
        return cases[slot];
    }

    public double totalCases() {
        return Arrays.stream(cases).sum();
    }

    public double totalEvents() {
        return Arrays.stream(events).sum();
    }

    /** Declines if there are no events, or if this many sums at each slot would be too many to hold. */
    public void requireEventsAndRoom(int width) {
        if (totalEvents() == 0) {
            throw new DeclinedException("There are no events.");
        }
        long most = rows.isDistributed() ? MOST_SUMS_ON_A_CLUSTER : MOST_SUMS;
        if ((long) size() * width > most) {
            throw new DeclinedException("It would hold " + Words.count(width, "sum") + " at each of "
                    + Words.count(size(), "distinct time") + ", and the limit is " + Words.grouped(most)
                    + " in all. Round the times, or use fewer terms.");
        }
    }

    @Override
    public void close() {
        rows.close();
    }

    private static final class Counts implements Accumulator<Counts> {
        private static final long serialVersionUID = 1;

        final double[] entering;
        final double[] leaving;
        final double[] events;
        final double[] cases;
        final long[] netRows;
        private final Columns columns;

        Counts(Columns columns, int slots) {
            this.columns = columns;
            entering = new double[slots];
            leaving = new double[slots];
            events = new double[slots];
            cases = new double[slots];
            netRows = new long[slots];
        }

        @Override
        public void add(Batch batch) {
            double[] first = first(batch);
            double[] end = end(batch);
            double[] event = batch.column(columns.event());
            double[] count = batch.column(columns.count());
            for (int i = 0; i < first.length; i++) {
                if (first[i] < end[i]) {
                    int last = (int) end[i] - 1;
                    double total = columns.total(batch, i);
                    entering[(int) first[i]] += total;
                    leaving[last] += total;
                    events[last] += total * event[i];
                    cases[last] += event[i] > 0 ? count[i] : 0;
                    netRows[(int) first[i]]++;
                    netRows[last]--;
                }
            }
        }

        @Override
        public void merge(Counts other) {
            CrossProducts.merge(entering, other.entering);
            CrossProducts.merge(leaving, other.leaving);
            CrossProducts.merge(events, other.events);
            CrossProducts.merge(cases, other.cases);
            Arrays.setAll(netRows, k -> netRows[k] + other.netRows[k]);
        }
    }
}
