package dev.fourfold.report.layout;

import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Field;
import dev.fourfold.result.ResultTable.Kind;
import java.util.List;

/** Puts any table of results into labels, going by what its fields are called. Its name and keys stay as they are. */
public final class LabelledTables {
    /** The cells of these fields are terms or columns. */
    private static final List<String> TERMS = List.of("term", "column");

    /** The cells of these are Fourfold's own words, or the analyst's expressions. */
    private static final List<String> VERBATIM = List.of("measure", "estimator", "kind", "model", "filter");

    private LabelledTables() {}

    /** Returns the table as people should see it. */
    public static ResultTable of(ResultTable table, Labels labels) {
        if (labels.isEmpty()) {
            return table;
        }
        ResultTable.Builder shown = ResultTable.builder(table.name(), labels.title(table.title()), table.place());
        List<Field> fields = table.fields();
        fields.forEach(field -> shown.field(field.key(), heading(field, labels), field.kind()));
        for (int row = 0; row < table.rowCount(); row++) {
            Object[] cells = new Object[fields.size()];
            for (int f = 0; f < cells.length; f++) {
                cells[f] = fields.get(f).kind() == Kind.TEXT ? cell(table, row, f, labels) : table.number(row, f);
            }
            shown.row(cells);
        }
        return shown.build();
    }

    private static String heading(Field field, Labels labels) {
        if (namesColumn(field, labels)) {
            return labels.column(field.heading());
        }
        String heading = labels.groupsIn(labels.personTime(field.heading()));
        return field.key().equals("time") && field.kind() != Kind.TEXT ? labels.withTimeUnit(heading) : heading;
    }

    /** A field that is headed by a column's name holds that column's levels. */
    private static boolean namesColumn(Field field, Labels labels) {
        return field.kind() == Kind.TEXT
                && !List.of("term", "stratum", "pattern").contains(field.key())
                && labels.isLabelled(field.heading());
    }

    private static String cell(ResultTable table, int row, int f, Labels labels) {
        Field field = table.fields().get(f);
        String text = table.text(row, f);
        int column = table.indexOf("column");
        if (VERBATIM.contains(field.key())) {
            return text;
        }
        if (namesColumn(field, labels)) {
            return labels.level(field.heading(), text);
        }
        if (field.key().equals("level")
                && column >= 0
                && table.fields().get(column).kind() == Kind.TEXT) {
            return labels.level(table.text(row, column), text);
        }
        return TERMS.contains(field.key()) ? labels.term(text) : labels.groupsIn(text);
    }
}
