package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Rows;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Describes individual follow-up: each group's subjects, events and person-time, without weights, and the median time
 * for which its subjects would have been followed had none had an event. That is the median of the Kaplan-Meier curve in
 * which events and censoring swap places (Schemper and Smith 1996, Control Clin Trials 17:343-346).
 */
public final class FollowUpTable implements Supplement {
    private static final int MOST_GROUPS = 23;

    /** The columns of the rows that stand for a subject each. The first is all zeros, for the entry. */
    private static final int DURATION = 1;

    private static final int CENSORED = 2;
    private static final int COUNT = 3;
    private static final int LEVEL = 4;
    private static final int EVENTS = 5;
    private static final int COMPETING = 6;
    private static final int WIDTH = 7;

    @Override
    public Description describe() {
        return Providers.weighted("follow-up", "a table of subjects, events and the length of follow-up")
                .from(Shapes.anyIndividual())
                .needing(Distribution.RATE);
    }

    /** Returns whether an analysis has this table. One that asks only for a model's measures is spared the sorting. */
    public static boolean isGiven(Context context) {
        Sample sample = context.sample();
        return sample.shape().layout() == Shape.Layout.FOLLOW_UP
                && Group.categories(sample)
                        .filter(x -> x.levels().size() > MOST_GROUPS)
                        .isEmpty()
                && (sample.terms().isEmpty() || sample.settings().measures().isEmpty());
    }

    @Override
    public Findings supplement(Context context, Findings soFar) {
        Sample sample = context.sample();
        boolean competing = Causes.of(sample).hasCompeting();
        Findings.Builder findings = Findings.builder();
        if (competing && soFar.estimates().stream().anyMatch(FollowUpTable::isCauseSpecific)) {
            findings.note(
                    "Rates and hazards are cause-specific: they say how fast the event comes among those still"
                            + " free of both kinds of event, which suits questions of cause, and not how many come to have it.");
        }
        if (!isGiven(context)) {
            return findings.build();
        }
        ResultTable.Builder table = ResultTable.builder("followUp", "Follow-up", Place.COUNTS)
                .field("term", "Group", Kind.TEXT)
                .field("subjects", "Subjects", Kind.COUNT)
                .field("events", "Events", Kind.COUNT);
        if (competing) {
            table.field("competingEvents", "Competing events", Kind.COUNT);
        }
        table.field("personTime", "Person-time", Kind.NUMBER).field("medianFollowUp", "Median follow-up", Kind.NUMBER);
        Group.categories(sample).ifPresent(exposure -> addRows(sample, Optional.of(exposure), table));
        addRows(sample, Optional.empty(), table);
        findings.add(table.build())
                .note(
                        "Median follow-up is by the reverse Kaplan-Meier method, which allows for events cutting it short.");
        if (Histories.of(context).changeGroup()) {
            findings.note("A subject whose exposure changes is counted in each group, for the time spent in it.");
        }
        return findings.build();
    }

    private static boolean isCauseSpecific(Estimate estimate) {
        return estimate.measure().needs().stream()
                        .anyMatch(need -> need == Distribution.RATE || need == Distribution.RELATIVE_RATE)
                && !estimate.measure().equals(Measure.SUBDISTRIBUTION_HAZARD_RATIO);
    }

    private static void addRows(Sample sample, Optional<Variable> exposure, ResultTable.Builder table) {
        List<Group> groups = exposure.isEmpty()
                ? List.of(new Group("total", 0))
                : Group.of(sample).stream().filter(group -> group.level() >= 0).toList();
        int levels = groups.size();
        Causes causes = Causes.of(sample);
        Mapping bySubject = new BySubject(
                causes,
                sample.id().map(Variable::column).orElse(-1),
                exposure.map(Variable::column).orElse(-1));
        try (Rows subjects =
                sample.id().map(sample::rowsGroupedBy).orElse(sample.rows()).map(bySubject)) {
            double[][] totals = subjects.fold(() -> new Totals(levels)).sums;
            Causes reversed = new Causes(new Columns(0, DURATION, CENSORED, COUNT, -1, LEVEL), -1);
            for (Curve curve : new Curves(subjects, reversed, levels, groups).all()) {
                double[] sums = totals[curve.level];
                double median = Medians.of(curve);
                List<Object> cells = new ArrayList<>(List.of(curve.term, sums[COUNT], sums[EVENTS]));
                if (causes.hasCompeting()) {
                    cells.add(sums[COMPETING]);
                }
                Collections.addAll(cells, sums[DURATION], Double.isFinite(median) ? median : Double.NaN);
                table.row(cells.toArray());
            }
        }
    }

    /** Joins each subject's episodes at one level of the exposure into one row. A column is -1 if there is none. */
    private record BySubject(Causes causes, int id, int level) implements Mapping {
        @Override
        public Batch apply(Batch batch) {
            Columns columns = causes.columns();
            double[] exit = batch.column(columns.exit());
            double[] ended = causes.ended(batch);
            double[] competing = causes.competing(batch);
            double[][] joined = new double[WIDTH][batch.size()];
            double[] lastExit = new double[batch.size()];
            for (int start = 0, end; start < batch.size(); start = end) {
                end = id < 0 ? start + 1 : batch.groupEnd(id, start);
                for (int i = start; i < end; i++) {
                    double own = level < 0 ? 0 : batch.column(level)[i];
                    int row = start;
                    while (row < i && (joined[COUNT][row] == 0 || joined[LEVEL][row] != own)) {
                        row++;
                    }
                    if (row == i || exit[i] > lastExit[row]) {
                        lastExit[row] = exit[i];
                        joined[CENSORED][row] = 1 - ended[i];
                    }
                    joined[LEVEL][row] = own;
                    joined[COUNT][row] = batch.column(columns.count())[i];
                    joined[DURATION][row] += exit[i] - batch.column(columns.entry())[i];
                    joined[EVENTS][row] += batch.column(columns.event())[i];
                    joined[COMPETING][row] += competing[i];
                }
            }
            int[] kept = IntStream.range(0, batch.size())
                    .filter(i -> joined[COUNT][i] > 0)
                    .toArray();
            Batch all = batch.withColumns(joined);
            return kept.length == batch.size() ? all : all.select(kept, kept.length);
        }
    }

    /** Each level's sums over its subjects, under the numbers of their columns. */
    private static final class Totals implements Accumulator<Totals> {
        private static final long serialVersionUID = 1;

        final double[][] sums;

        Totals(int levels) {
            sums = new double[levels][WIDTH];
        }

        @Override
        public void add(Batch batch) {
            for (int i = 0; i < batch.size(); i++) {
                double count = batch.column(COUNT)[i];
                double[] own = sums[(int) batch.column(LEVEL)[i]];
                own[COUNT] += count;
                own[DURATION] += count * batch.column(DURATION)[i];
                own[EVENTS] += count * batch.column(EVENTS)[i];
                own[COMPETING] += count * batch.column(COMPETING)[i];
            }
        }

        @Override
        public void merge(Totals other) {
            CrossProducts.merge(sums, other.sums);
        }
    }
}
