package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.CellSums;
import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Intervals;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Sample;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Cases and person-time by stratum, interval and level of the exposure: all that the classical methods need. */
final class RateTable {
    /** In place of an interval, all of them. */
    static final int ALL_INTERVALS = -1;

    private static final long MOST_MATCHED_ROWS_ON_A_CLUSTER = 5_000_000;

    record Cell(long key, long stratum, int interval, int level, Events events) {}

    /** An exposed group and the reference group, in one stratum and interval. Either may have no person-time. */
    record Pair(long stratum, int interval, Events exposed, Events unexposed) {
        boolean hasBoth() {
            return exposed.personTime() > 0 && unexposed.personTime() > 0;
        }

        double cases() {
            return exposed.cases() + unexposed.cases();
        }

        double personTime() {
            return exposed.personTime() + unexposed.personTime();
        }
    }

    private final Sample sample;
    private final Intervals intervals;
    private final CellLayout layout;
    private final List<Cell> cells = new ArrayList<>();
    private final List<List<Cell>> byLevel = new ArrayList<>();
    private final Optional<Warning> outside;

    private RateTable(Sample sample, int weight) {
        this.sample = sample;
        this.intervals = Intervals.of(sample.settings().cuts());
        // Individual follow-up in sets is left to the methods that use risk sets, so its sets are pooled here.
        boolean inSets = sample.sets().isPresent() && sample.exit().isEmpty();
        if (inSets && sample.rows().isDistributed() && sample.flow().rowsUsed() > MOST_MATCHED_ROWS_ON_A_CLUSTER) {
            throw new DeclinedException("It holds a cell for each set, which on a cluster it does for at most "
                    + Words.count(MOST_MATCHED_ROWS_ON_A_CLUSTER, "row") + ".");
        }
        layout = new CellLayout(sample, inSets ? sample.sets() : sample.strata());
        CellSums sums = layout.sum(sample.rows(), sample.count().column(), weight);
        int levels = Group.categories(sample).map(x -> x.levels().size()).orElse(1);
        IntStream.range(0, levels).forEach(level -> byLevel.add(new ArrayList<>()));
        for (long key : sums.sortedKeys()) {
            Events events = new Events(sums.cases(key), sums.personTime(key));
            Cell cell = new Cell(key, layout.stratumOf(key), layout.intervalOf(key), layout.levelOf(key), events);
            cells.add(cell);
            byLevel.get(cell.level()).add(cell);
        }
        outside = sums.outsideWarning();
    }

    /** Returns the cases and person-time that were observed, whatever their sampling weights. */
    static RateTable of(Context context) {
        return of(context, -1);
    }

    /** Returns the cases and person-time times their sampling weights, if there are any. */
    static RateTable weighted(Context context) {
        return of(context, Columns.weight(context.sample()));
    }

    private static RateTable of(Context context, int weight) {
        return context.shared(RateTable.class, weight, () -> new RateTable(context.sample(), weight));
    }

    CellLayout layout() {
        return layout;
    }

    Intervals intervals() {
        return intervals;
    }

    boolean isCut() {
        return !sample.settings().cuts().isEmpty();
    }

    Optional<Warning> outside() {
        return outside;
    }

    /** Returns the cells that have person-time, by stratum, then interval, then level. */
    List<Cell> cells() {
        return cells;
    }

    List<Cell> cells(Group group) {
        return group.level() < 0 ? cells : byLevel.get(group.level());
    }

    List<Cell> cells(Group group, int period) {
        return cells(group).stream()
                .filter(cell -> period == ALL_INTERVALS || period == cell.interval())
                .toList();
    }

    /** Returns {@link #ALL_INTERVALS}, unless that would repeat a lone interval, and then each interval. */
    int[] periods() {
        return IntStream.range(isCut() && intervals.size() == 1 ? 0 : -1, isCut() ? intervals.size() : 0)
                .toArray();
    }

    Events total(Group group, int period) {
        Events total = Events.NONE;
        for (Cell cell : cells(group)) {
            if (period == ALL_INTERVALS || period == cell.interval()) {
                total = total.plus(cell.events());
            }
        }
        return total;
    }

    /** Returns a level against the reference level, in each stratum and interval where either has person-time. */
    List<Pair> pairs(int level, int period) {
        List<Cell> both = new ArrayList<>(byLevel.get(level));
        both.addAll(byLevel.get(sample.exposure().orElseThrow().reference()));
        both.removeIf(cell -> period != ALL_INTERVALS && period != cell.interval());
        both.sort(Comparator.comparingLong(Cell::stratum).thenComparingInt(Cell::interval));
        List<Pair> pairs = new ArrayList<>();
        int at = 0;
        while (at < both.size()) {
            Cell cell = both.get(at++);
            Events exposed = cell.level() == level ? cell.events() : Events.NONE;
            Events unexposed = cell.level() == level ? Events.NONE : cell.events();
            if (at < both.size()
                    && both.get(at).stratum() == cell.stratum()
                    && both.get(at).interval() == cell.interval()) {
                unexposed = both.get(at++).events();
            }
            pairs.add(new Pair(cell.stratum(), cell.interval(), exposed, unexposed));
        }
        return pairs;
    }

    static Pair pooled(List<Pair> pairs) {
        return new Pair(
                0,
                0,
                pairs.stream().map(Pair::exposed).reduce(Events.NONE, Events::plus),
                pairs.stream().map(Pair::unexposed).reduce(Events.NONE, Events::plus));
    }

    Estimate dated(Estimate estimate, int period) {
        return period == ALL_INTERVALS ? estimate : estimate.withPeriod(intervals.from(period), intervals.to(period));
    }

    String name(String term, int period) {
        return period == ALL_INTERVALS ? term : term + " in " + intervals.label(period);
    }

    /** Returns a stratum's name, as in {@code age=40}, or nothing where there are no strata. */
    String stratumName(long stratum) {
        return sample.strata()
                .map(strata -> sample.strataColumns().size() == 1
                        ? strata.group((int) stratum)
                        : strata.levels().get((int) stratum))
                .orElse("");
    }
}
