package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.CellSums;
import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Intervals;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.math.TiedTimes;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.Optional;

/** Assigns follow-up to cells by stratum, interval and level of the exposure, from grouped or from individual rows. */
final class CellLayout implements Serializable {
    private static final long serialVersionUID = 1;

    /** The key of follow-up that lies outside the cuts. */
    private static final long OUTSIDE = -1;

    /** Receives what one subject of a row adds to a cell. */
    interface Sink {
        void add(long key, double cases, double personTime);
    }

    private final Intervals intervals;
    private final boolean cut;
    private final int levels;
    private final int stratum;
    private final int exposure;
    private final int outcome;
    private final int entry;

    /** The exit of individual rows, or the person-time of cells. */
    private final int time;

    CellLayout(Sample sample, Optional<Variable> strata) {
        intervals = Intervals.of(sample.settings().cuts());
        cut = !sample.settings().cuts().isEmpty();
        levels = Group.categories(sample).map(x -> x.levels().size()).orElse(1);
        stratum = strata.map(Variable::column).orElse(-1);
        exposure = Group.categories(sample).map(Variable::column).orElse(-1);
        outcome = sample.outcome().column();
        entry = sample.entry().map(Variable::column).orElse(-1);
        time = sample.exit().or(sample::personTime).orElseThrow().column();
    }

    long stratumOf(long key) {
        return key / levels / intervals.size();
    }

    int intervalOf(long key) {
        return (int) (key / levels % intervals.size());
    }

    int levelOf(long key) {
        return (int) (key % levels);
    }

    /** Returns the sums in each cell, with each row multiplied by a column of counts and one of weights, or -1. */
    CellSums sum(Rows rows, int count, int weight) {
        return rows.fold(() -> new Totals(this, count, weight, new CellSums())).sums();
    }

    /** Divides one row's follow-up among the cells. */
    void divide(Batch batch, int i, Sink sink) {
        long first = ((long) value(batch, stratum, i)) * intervals.size() * levels + (long) value(batch, exposure, i);
        double start = value(batch, entry, i);
        double end = batch.column(time)[i];
        double cases = batch.column(outcome)[i];
        if (!cut) {
            sink.add(first, cases, end - start);
            return;
        }
        double tolerance = TiedTimes.tolerance(start, end);
        int last = intervals.holding(end, tolerance);
        double from = start;
        for (int k = Math.min(last, intervals.after(start, tolerance)); k <= last; k++) {
            double to = k == last ? end : intervals.to(k);
            sink.add(intervals.has(k) ? first + (long) k * levels : OUTSIDE, k == last ? cases : 0, to - from);
            from = to;
        }
    }

    private static double value(Batch batch, int column, int i) {
        return column < 0 ? 0 : batch.column(column)[i];
    }

    private record Totals(CellLayout layout, int count, int weight, CellSums sums) implements Accumulator<Totals> {
        @Override
        public void add(Batch batch) {
            for (int i = 0; i < batch.size(); i++) {
                double multiple = batch.column(count)[i] * (weight < 0 ? 1 : batch.column(weight)[i]);
                layout.divide(batch, i, (key, cases, personTime) -> {
                    if (key == OUTSIDE) {
                        sums.addOutside(multiple * cases, multiple * personTime);
                    } else {
                        sums.add(key, multiple * cases, multiple * personTime);
                    }
                });
            }
        }

        @Override
        public void merge(Totals other) {
            sums.merge(other.sums);
        }
    }
}
