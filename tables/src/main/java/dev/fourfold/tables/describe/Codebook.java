package dev.fourfold.tables.describe;

import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.SourceColumn;
import dev.fourfold.study.coding.CodedColumn;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The first look at a file: a line for each column, with its type and its values. */
final class Codebook {
    private static final int MOST_LISTED = 8;

    private Codebook() {}

    static void add(Summaries summaries, Findings remarks, Findings.Builder findings) {
        // The field is not called "column", since people need the name here, and not only the label.
        ResultTable.Builder table = ResultTable.builder("codebook", "Columns", ResultTable.Place.DETAILS)
                .field("name", "Column", Kind.TEXT)
                .field("type", "Type", Kind.TEXT)
                .field("missing", "Missing", Kind.COUNT)
                .field("values", "Values", Kind.TEXT)
                .field("label", "Label", Kind.TEXT);
        List<String> few = new ArrayList<>();
        for (CodedColumn column : summaries.columns()) {
            Summary all = summaries.of(column, Groups.ALL);
            table.row(
                    column.name(), LongTables.type(column), all.missing(), values(column, all), label(column, remarks));
            if (column.kind() == SourceColumn.Kind.NUMBER
                    && isShort(column)
                    && column.values().size() > 2) {
                few.add(column.name());
            }
        }
        findings.add(table.build());
        findings.note("Text, labelled numbers and numbers with two values are typed as categories. " + Vocabulary.FACTOR
                + " and " + Vocabulary.NUMERIC + " override a type.");
        if (!few.isEmpty()) {
            findings.note("There are few values in " + Words.list(few) + ". If they are codes, add "
                    + Vocabulary.FACTOR.mention(few.toArray(String[]::new)) + ".");
        }
    }

    private static boolean isShort(CodedColumn column) {
        return !column.values().isEmpty() && column.values().size() <= MOST_LISTED;
    }

    private static String values(CodedColumn column, Summary all) {
        if (Summaries.isMeasured(column)) {
            Cells cells = new Cells(column, all);
            return isShort(column)
                    ? String.join(", ", column.values())
                    : cells.exactly(all.least()) + " to " + cells.exactly(all.greatest()) + "; median "
                            + cells.value(all.median());
        }
        List<String> levels = column.variable().levels();
        if (levels.isEmpty()) {
            return all.known() == 0 ? "none" : "too many to list";
        }
        return IntStream.range(0, Math.min(levels.size(), MOST_LISTED))
                        .mapToObj(level -> levels.get(level) + " (" + Cells.count(all.subjectsAt(level)) + ")")
                        .collect(Collectors.joining(", "))
                + (levels.size() > MOST_LISTED ? " and " + (levels.size() - MOST_LISTED) + " more" : "");
    }

    private static String label(CodedColumn column, Findings remarks) {
        for (ResultTable table : remarks.tables()) {
            for (int row = 0; table.name().equals("labels") && row < table.rowCount(); row++) {
                if (table.text(row, "column").equals(column.name())
                        && table.text(row, "level").isEmpty()) {
                    return table.text(row, "label");
                }
            }
        }
        return "";
    }
}
