package dev.fourfold.report.layout;

import dev.fourfold.design.Measure;
import dev.fourfold.report.layout.Grid.Column;
import dev.fourfold.result.Interval;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Field;
import dev.fourfold.result.ResultTable.Kind;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Any table of results, rounded by the kinds of its fields. A number and the limits after it are rounded together.
 *
 * <p>One whose first fields are {@code column} and {@code level} is laid out as in a paper: each column heads its
 * levels, an estimate shares a cell with its limits, and one that equals both of them is a reference.
 */
final class TableGrid {
    private final ResultTable table;
    private final RateUnit unit;
    /** The extremes of 0 and each field's finite numbers, which decide how all of its column is rounded. */
    private final double[] least;

    private final double[] greatest;

    private TableGrid(ResultTable table, RateUnit unit) {
        this.table = table;
        this.unit = unit;
        least = new double[table.fields().size()];
        greatest = new double[least.length];
        for (int f = 0; f < least.length; f++) {
            for (int row = 0; table.fields().get(f).kind() != Kind.TEXT && row < table.rowCount(); row++) {
                if (Double.isFinite(table.number(row, f))) {
                    least[f] = Math.min(least[f], table.number(row, f));
                    greatest[f] = Math.max(greatest[f], table.number(row, f));
                }
            }
        }
    }

    /** Returns the table's first rows, with a footnote on any that are left out. */
    static Grid of(ResultTable table, RateUnit unit, String intervalHeading, int mostRows) {
        TableGrid grid = new TableGrid(table, unit);
        Set<String> footnotes = new LinkedHashSet<>();
        List<Column> columns = new ArrayList<>();
        for (int f = 0; f < table.fields().size(); f += grid.hasLimits(f) ? 3 : 1) {
            Field field = table.fields().get(f);
            if (field.kind() == Kind.RATE) {
                footnotes.add(unit.footnote());
                columns.add(Column.number(unit.after(field.heading())));
            } else {
                boolean isLabel = field.kind() == Kind.TEXT && !(grid.isNested() && f > 1);
                String heading = grid.isNested() && f == 1 ? "" : field.heading();
                columns.add(isLabel ? Column.text(heading) : Column.number(heading));
            }
            if (grid.hasLimits(f) && grid.isNested()) {
                String heading = columns.remove(columns.size() - 1).heading();
                columns.add(Column.number(heading + " (" + intervalHeading + ")"));
            } else if (grid.hasLimits(f)) {
                columns.add(new Column(intervalHeading, Grid.Style.INTERVAL));
            }
        }
        List<List<String>> rows = new ArrayList<>();
        for (int row = 0; row < Math.min(table.rowCount(), mostRows); row++) {
            rows.add(grid.cells(row));
        }
        if (table.rowCount() > mostRows) {
            footnotes.add(Outline.notShown(table.rowCount() - mostRows, "more row"));
        }
        return Grid.of(columns, rows, grid.isNested(), List.copyOf(footnotes));
    }

    private boolean isNested() {
        return table.indexOf("column") == 0 && table.indexOf("level") == 1;
    }

    private String inOneCell(int row, int f) {
        double value = table.number(row, f);
        if ((value == 0 || value == 1) && table.number(row, f + 1) == value && table.number(row, f + 2) == value) {
            return Rounding.exact(value) + " (reference)";
        }
        Rounded rounded = withLimits(row, f);
        return (rounded.value().isEmpty() ? "-" : rounded.value())
                + (rounded.limits().isEmpty() ? "" : " (" + rounded.limits() + ")");
    }

    private boolean hasLimits(int f) {
        List<Field> fields = table.fields();
        Kind kind = fields.get(f).kind();
        return (kind == Kind.NUMBER || kind == Kind.RATE)
                && (isFollowedBy(f, "lower", "upper")
                        || isFollowedBy(
                                f, fields.get(f).key() + "Lower", fields.get(f).key() + "Upper"))
                && fields.get(f + 1).kind() == kind
                && fields.get(f + 2).kind() == kind;
    }

    private boolean isFollowedBy(int f, String lower, String upper) {
        return table.indexOf(lower) == f + 1 && table.indexOf(upper) == f + 2;
    }

    private List<String> cells(int row) {
        List<String> cells = new ArrayList<>();
        for (int f = 0; f < table.fields().size(); f += hasLimits(f) ? 3 : 1) {
            if (hasLimits(f) && isNested()) {
                cells.add(inOneCell(row, f));
            } else if (hasLimits(f)) {
                Rounded rounded = withLimits(row, f);
                cells.add(rounded.value().isEmpty() ? "-" : rounded.value());
                cells.add(rounded.limits());
            } else {
                cells.add(cell(row, f));
            }
        }
        return cells;
    }

    private Rounded withLimits(int row, int f) {
        Interval interval = new Interval(table.number(row, f), table.number(row, f + 1), table.number(row, f + 2));
        // A table does not say what scale its estimates are on, so the values that its limits take must.
        boolean isSigned = least[f + 1] < 0;
        if (table.fields().get(f).kind() == Kind.RATE) {
            Measure.Scale scale = isSigned ? Measure.Scale.RATE_DIFFERENCE : Measure.Scale.RATE;
            return Rounded.of(Rounded.times(interval, unit.factor()), scale, Double.NaN);
        }
        Measure.Scale unsigned = greatest[f + 2] <= 1 && !isNested() ? Measure.Scale.PROPORTION : Measure.Scale.RATIO;
        return Rounded.of(interval, isSigned ? Measure.Scale.DIFFERENCE : unsigned, Double.NaN);
    }

    private String cell(int row, int f) {
        return switch (table.fields().get(f).kind()) {
            case TEXT -> table.text(row, f);
            case COUNT -> Rounding.count(table.number(row, f));
            case EXACT -> Rounding.exact(table.number(row, f));
            case NUMBER ->
                Rounding.fixed(table.number(row, f), Rounding.decimals(table.number(row, f), greatest[f] > 1 ? 2 : 3));
            case RATE -> Rounding.number(table.number(row, f) * unit.factor());
            case P_VALUE -> Rounding.pValue(table.number(row, f));
        };
    }
}
