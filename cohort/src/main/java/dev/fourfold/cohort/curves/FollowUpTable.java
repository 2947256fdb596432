package dev.fourfold.cohort.curves;

import static dev.fourfold.cohort.curves.SubjectRows.COMPETING;
import static dev.fourfold.cohort.curves.SubjectRows.COUNT;
import static dev.fourfold.cohort.curves.SubjectRows.DURATION;
import static dev.fourfold.cohort.curves.SubjectRows.EVENTS;
import static dev.fourfold.cohort.curves.SubjectRows.LEVEL;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Rows;
import dev.fourfold.design.Distribution;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.regression.model.CrossProducts;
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

/**
 * Describes individual follow-up: each group's subjects, events and person-time, without weights, and the median time
 * for which its subjects would have been followed had none had an event. That is the median of the Kaplan-Meier curve in
 * which events and censoring swap places (Schemper and Smith 1996, Control Clin Trials 17:343-346).
 */
public final class FollowUpTable implements Supplement {
    private static final int MOST_GROUPS = 23;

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
        List<Group> groups = new ArrayList<>(Group.of(sample));
        groups.removeIf(group -> group.level() < 0);
        Group total = new Group("total", -1);
        if (Histories.of(context).changeGroup()) {
            addRows(sample, Group.categories(sample), groups, table);
            addRows(sample, Optional.empty(), List.of(total), table);
            findings.note("A subject whose exposure changes is counted in each group, for the time spent in it.");
        } else {
            groups.add(total);
            addRows(sample, Group.categories(sample), groups, table);
        }
        findings.add(table.build())
                .note(
                        "Median follow-up is by the reverse Kaplan-Meier method, which allows for events cutting it short.");
        return findings.build();
    }

    /** Adds the rows of some groups, with each subject's episodes joined within the levels of an exposure, if given. */
    private static void addRows(
            Sample sample, Optional<Variable> exposure, List<Group> groups, ResultTable.Builder table) {
        int levels = exposure.map(x -> x.levels().size()).orElse(1);
        Causes causes = Causes.of(sample);
        Mapping bySubject = new SubjectRows(
                causes,
                sample.id().map(Variable::column).orElse(-1),
                exposure.map(Variable::column).orElse(-1));
        try (Rows subjects =
                sample.id().map(sample::rowsGroupedBy).orElse(sample.rows()).map(bySubject)) {
            double[][] totals = subjects.fold(() -> new Totals(levels)).sums;
            for (Curve curve : new Curves(subjects, SubjectRows.REVERSED, levels, groups).all()) {
                double[] sums = totals[curve.level < 0 ? levels : curve.level];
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

    /** The sums over each level's subjects, and then over all, under the numbers of their columns. */
    private static final class Totals implements Accumulator<Totals> {
        private static final long serialVersionUID = 1;

        final double[][] sums;

        Totals(int levels) {
            sums = new double[levels + 1][SubjectRows.WIDTH];
        }

        @Override
        public void add(Batch batch) {
            double[] level = batch.column(LEVEL);
            double[] count = batch.column(COUNT);
            for (int column : new int[] {COUNT, DURATION, EVENTS, COMPETING}) {
                double[] values = batch.column(column);
                for (int i = 0; i < values.length; i++) {
                    double total = column == COUNT ? count[i] : count[i] * values[i];
                    sums[(int) level[i]][column] += total;
                    sums[sums.length - 1][column] += total;
                }
            }
        }

        @Override
        public void merge(Totals other) {
            CrossProducts.merge(sums, other.sums);
        }
    }
}
