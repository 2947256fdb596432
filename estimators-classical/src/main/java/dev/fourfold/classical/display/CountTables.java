package dev.fourfold.classical.display;

import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.design.Design;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Shows the crude table of unmatched data with its labels and totals, and gives its cells to programs. */
public final class CountTables implements Supplement {
    static final int MOST_ROWS = 24;
    static final int MOST_COLUMNS = 8;

    @Override
    public Description describe() {
        return Description.of("counts", "the table of counts")
                .from(Shape.TABLE, Shape.STRATA, Shape.COVARIATES)
                .from(Shape.of(Shape.Layout.CATEGORIES, Shape.Adjustment.NONE, Shape.Adjustment.STRATA));
    }

    @Override
    public Findings supplement(Context context, Findings soFar) {
        Sample sample = context.sample();
        Layer crude = Layers.of(context).crude();
        Findings.Builder findings = Findings.builder().add(printed(sample, crude, "Subjects"));
        if (sample.subcohort().isPresent() && !sample.isTypedIn()) {
            findings.add(printed(sample, Layers.followed(context).crude(), "Members of the subcohort"));
        }
        Layers.exposure(sample).ifPresent(exposure -> findings.add(cells(exposure, sample.outcome(), crude)));
        return findings.build();
    }

    private static ResultTable printed(Sample sample, Layer table, String who) {
        Optional<Variable> exposure = Layers.exposure(sample);
        int[] rows = first(exposure.map(Layers::displayOrder).orElse(new int[0]), MOST_ROWS);
        int[] columns = first(Layers.displayOrder(sample.outcome()), MOST_COLUMNS);
        String title = who + " by "
                + exposure.map(variable -> variable.name() + " and ").orElse("")
                + sample.outcome().name() + (sample.strata().isPresent() ? ", all strata together" : "")
                + notShown(exposure.isPresent() ? table.rows() - rows.length : 0, "more row")
                + notShown(table.columns() - columns.length, "more column");
        ResultTable.Builder printed = ResultTable.builder("counts", title, Place.COUNTS)
                .field("exposure", exposure.map(Variable::name).orElse(""), Kind.TEXT);
        for (int column : columns) {
            printed.field(sample.outcome().group(column), heading(sample, column), Kind.COUNT);
        }
        printed.field("total", "total", Kind.COUNT);
        for (int row : rows) {
            String label = exposure.orElseThrow().levels().get(row);
            printed.row(line(label, columns, column -> table.count(row, column), table.rowTotal(row)));
        }
        return printed.row(line("total", columns, table::columnTotal, table.total()))
                .build();
    }

    private static String heading(Sample sample, int column) {
        Variable outcome = sample.outcome();
        if (outcome.kind() != Variable.Kind.BINARY) {
            return outcome.group(column);
        }
        String role = column == 1
                ? "cases"
                : sample.isTypedIn() && sample.subcohort().isPresent() ? "subcohort" : nonCases(sample.design());
        return sample.isTypedIn() ? role : role + " (" + outcome.group(column) + ")";
    }

    static String nonCases(Design design) {
        return design.sampling() == Sampling.OUTCOME ? "controls" : "non-cases";
    }

    static Object[] line(String label, int[] columns, IntFunction<Number> cell, Number last) {
        List<Object> cells = new ArrayList<>(List.of(label));
        for (int column : columns) {
            cells.add(cell.apply(column));
        }
        cells.add(last);
        return cells.toArray();
    }

    static int[] first(int[] levels, int most) {
        return Arrays.copyOf(levels, Math.min(levels.length, most));
    }

    static String notShown(long count, String noun) {
        return count > 0 ? " (" + Words.count(count, noun) + " not shown)" : "";
    }

    private static ResultTable cells(Variable exposure, Variable outcome, Layer table) {
        ResultTable.Builder cells = ResultTable.builder("cells", "Cells of the crude table", Place.DATA)
                .field("exposure", exposure.name(), Kind.TEXT)
                .field("outcome", outcome.name(), Kind.TEXT)
                .field("count", "subjects", Kind.COUNT);
        for (int row : Layers.displayOrder(exposure)) {
            for (int column : Layers.displayOrder(outcome)) {
                cells.row(exposure.levels().get(row), outcome.levels().get(column), table.count(row, column));
            }
        }
        return cells.build();
    }
}
