package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * When each group's subjects were censored, for the marks on a curve. The end of an episode that another follows is not
 * a censoring. Times within a thousandth of the whole follow-up may be joined, under the latest of them.
 */
final class Censoring implements Accumulator<Censoring> {
    private static final long serialVersionUID = 1;
    private static final int SLOTS = 1000;

    private record Mark(double time, double subjects) implements Serializable {
        Mark plus(Mark other) {
            return new Mark(Math.max(time, other.time), subjects + other.subjects);
        }
    }

    private final Causes causes;
    private final int id;
    private final int level;
    private final double start;
    private final double end;

    /** Keyed by level and slot. */
    private final TreeMap<Long, Mark> marks = new TreeMap<>();

    private Censoring(Causes causes, int id, int level, double start, double end) {
        this.causes = causes;
        this.id = id;
        this.level = level;
        this.start = start;
        this.end = end;
    }

    static ResultTable table(Sample sample, double start, double end) {
        Causes causes = Causes.of(sample);
        int id = sample.id().map(Variable::column).orElse(-1);
        int level = Group.categories(sample).map(Variable::column).orElse(-1);
        Censoring found = sample.id()
                .map(sample::rowsGroupedBy)
                .orElse(sample.rows())
                .fold(() -> new Censoring(causes, id, level, start, end));
        ResultTable.Builder table = ResultTable.builder("censoring", "Censored subjects", Place.DATA)
                .field("term", "Group", Kind.TEXT)
                .field("time", "Time", Kind.EXACT)
                .field("censored", "Censored", Kind.COUNT);
        for (Group group : Group.of(sample)) {
            SortedMap<Long, Mark> own = new TreeMap<>();
            found.marks.forEach((key, mark) -> {
                if (group.holds((int) (key / SLOTS))) {
                    own.merge(key % SLOTS, mark, Mark::plus);
                }
            });
            own.values().forEach(mark -> table.row(group.term(), mark.time(), mark.subjects()));
        }
        return table.build();
    }

    @Override
    public void add(Batch batch) {
        double[] exit = batch.column(causes.columns().exit());
        double[] count = batch.column(causes.columns().count());
        double[] ended = causes.ended(batch);
        for (int first = 0, next; first < exit.length; first = next) {
            next = id < 0 ? first + 1 : batch.groupEnd(id, first);
            int last = first;
            for (int i = first + 1; i < next; i++) {
                last = exit[i] > exit[last] ? i : last;
            }
            if (ended[last] == 0 && count[last] > 0) {
                long slot = Math.max(0, Math.min(SLOTS - 1, (long) (SLOTS * (exit[last] - start) / (end - start))));
                long group = level < 0 ? 0 : (long) batch.column(level)[last];
                marks.merge(group * SLOTS + slot, new Mark(exit[last], count[last]), Mark::plus);
            }
        }
    }

    @Override
    public void merge(Censoring other) {
        other.marks.forEach((key, mark) -> marks.merge(key, mark, Mark::plus));
    }
}
