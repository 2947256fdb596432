package dev.fourfold.cohort.lexis;

import dev.fourfold.cohort.followup.CellSums;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.math.TiedTimes;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Walks each episode through the cells that it crosses, and keeps only their sums. */
final class Splitter implements Accumulator<Splitter> {
    private static final long serialVersionUID = 1;

    /**
     * Where a batch holds what the walk needs.
     *
     * @param group the column of the {@code --by} groups, or -1
     * @param exposure one that changes during follow-up, whose levels divide each group
     * @param id the column by which episodes are adjacent, or -1 where each row stands alone
     * @param keepsLines whether to record each episode's path over the first two axes
     */
    record Columns(
            int entry,
            int exit,
            int event,
            int count,
            int group,
            @Nullable Variable exposure,
            int id,
            boolean keepsLines)
            implements Serializable {}

    /** An episode's path, with the first axis as y and the second as x. */
    record Line(long row, double xFrom, double yFrom, double xTo, double yTo, double event) implements Serializable {}

    final CellSums cells = new CellSums();
    final List<Line> lines = new ArrayList<>();

    private final Columns columns;
    private final Axis[] axes;

    // The episode in hand, on each axis.
    private final double[] start;
    private final double[] slope;
    private final double[] end;
    private final int[] current;
    private final int[] last;

    Splitter(Columns columns, List<Axis> axes) {
        this.columns = columns;
        this.axes = axes.toArray(Axis[]::new);
        start = new double[axes.size()];
        slope = new double[axes.size()];
        end = new double[axes.size()];
        current = new int[axes.size()];
        last = new int[axes.size()];
    }

    static int levels(@Nullable Variable exposure) {
        return exposure == null ? 1 : exposure.levels().size();
    }

    @Override
    public void add(Batch batch) {
        double[] entry = batch.column(columns.entry());
        int from = 0;
        while (from < batch.size()) {
            int to = columns.id() < 0 ? from + 1 : batch.groupEnd(columns.id(), from);
            if (to == from + 1) {
                split(batch, from, true);
            } else {
                List<Integer> order = IntStream.range(from, to)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> entry[i]))
                        .toList();
                for (int k = 0; k < order.size(); k++) {
                    split(batch, order.get(k), k == 0);
                }
            }
            from = to;
        }
    }

    private void split(Batch batch, int i, boolean firstEpisode) {
        double entry = batch.column(columns.entry())[i];
        double exit = batch.column(columns.exit())[i];
        double event = batch.column(columns.event())[i];
        double count = batch.column(columns.count())[i];
        long group = columns.group() < 0 ? 0 : (long) batch.column(columns.group())[i];
        Variable exposure = columns.exposure();
        group = group * levels(exposure) + (exposure == null ? 0 : (long) exposure.values(batch)[i]);
        place(batch, i, entry, exit, firstEpisode);
        if (columns.keepsLines()) {
            lines.add(new Line(batch.row(i), start[1], start[0], end[1], end[0], event));
        }
        double elapsed = 0;
        double next = nextCrossing();
        while (next < exit - entry) {
            record(group, 0, count * (next - elapsed));
            elapsed = next;
            // Crossings that differ only by rounding are one, or they would leave a sliver of a cell between them.
            double reach = next + TiedTimes.tolerance(entry, exit);
            for (int a = 0; a < axes.length; a++) {
                current[a] += crossing(a) <= reach ? 1 : 0;
            }
            next = nextCrossing();
        }
        record(group, count * event, count * (exit - entry - elapsed));
    }

    private void place(Batch batch, int i, double entry, double exit, boolean firstEpisode) {
        for (int a = 0; a < axes.length; a++) {
            Axis axis = axes[a];
            double offset = axis.offset(batch, i);
            slope[a] = axis.slope(batch, i);
            double tolerance;
            if (axis.isCumulative()) {
                start[a] = firstEpisode ? offset : end[a];
                end[a] = start[a] + slope[a] * (exit - entry);
                tolerance = TiedTimes.tolerance(start[a], end[a]);
            } else {
                start[a] = entry + offset;
                end[a] = exit + offset;
                tolerance = Math.max(TiedTimes.tolerance(entry, exit), TiedTimes.tolerance(start[a], end[a]));
            }
            last[a] = axis.last(start[a], end[a], tolerance);
            current[a] = Math.min(last[a], axis.intervals().after(start[a], tolerance));
        }
    }

    private double nextCrossing() {
        double next = Double.POSITIVE_INFINITY;
        for (int a = 0; a < axes.length; a++) {
            next = Math.min(next, crossing(a));
        }
        return next;
    }

    /** Returns the time from entry at which the episode leaves its current interval of an axis. */
    private double crossing(int a) {
        return current[a] < last[a]
                ? (axes[a].intervals().to(current[a]) - start[a]) / slope[a]
                : Double.POSITIVE_INFINITY;
    }

    private void record(long group, double cases, double personTime) {
        long key = group;
        for (int a = 0; a < axes.length; a++) {
            if (!axes[a].intervals().has(current[a])) {
                cells.addOutside(cases, personTime);
                return;
            }
            key = key * axes[a].intervals().size() + current[a];
        }
        cells.add(key, cases, personTime);
    }

    @Override
    public void merge(Splitter other) {
        cells.merge(other.cells);
        lines.addAll(other.lines);
    }
}
