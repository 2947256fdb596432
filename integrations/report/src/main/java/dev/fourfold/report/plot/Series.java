package dev.fourfold.report.plot;

import dev.fourfold.report.layout.LabelledTables;
import dev.fourfold.report.layout.Labels;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Some rows of a result's table, read by column. A column that the table lacks reads as undefined or empty. */
final class Series {
    private final ResultTable table;
    private final int[] rows;

    private Series(ResultTable table, int[] rows) {
        this.table = table;
        this.rows = rows;
    }

    /**
     * Returns the tables of a name that have rows and these numeric fields. A plugin may use the name for a table of
     * its own, which then gives no plot. Terms, levels and headings are in the result's {@link Labels}.
     */
    static List<Series> named(Result result, String name, String... numericKeys) {
        return result.findings().tables().stream()
                .filter(table -> table.name().equals(name) && table.rowCount() > 0)
                .map(table -> LabelledTables.of(table, Labels.of(result.findings())))
                .map(table ->
                        new Series(table, IntStream.range(0, table.rowCount()).toArray()))
                .filter(series -> Arrays.stream(numericKeys).allMatch(series::hasNumbers))
                .toList();
    }

    /** Returns the rows of several tables by their term, in order of appearance. The first table with a term has it. */
    static Map<String, Series> byTerm(List<Series> tables) {
        Map<String, Series> terms = new LinkedHashMap<>();
        tables.forEach(table -> table.by("term").forEach(terms::putIfAbsent));
        return terms;
    }

    /** Returns the same, without all subjects together where there are groups to compare, which it would only hide. */
    static Map<String, Series> byGroup(List<Series> tables) {
        Map<String, Series> groups = byTerm(tables);
        if (groups.size() > 2) {
            groups.remove(Estimate.ALL);
        }
        return groups;
    }

    /** Splits the rows by the text in a field, in order of appearance. */
    Map<String, Series> by(String key) {
        Map<String, IntStream.Builder> groups = new LinkedHashMap<>();
        for (int i = 0; i < rows.length; i++) {
            groups.computeIfAbsent(text(i, key), label -> IntStream.builder()).add(rows[i]);
        }
        Map<String, Series> parts = new LinkedHashMap<>();
        groups.forEach((label, group) ->
                parts.put(label, new Series(table, group.build().toArray())));
        return parts;
    }

    /** Returns these rows in ascending order of a field. */
    Series sortedBy(String key) {
        int field = table.indexOf(key);
        return new Series(
                table,
                Arrays.stream(rows)
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> table.number(row, field)))
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    String title() {
        return table.title();
    }

    int size() {
        return rows.length;
    }

    List<String> keys() {
        return table.fields().stream().map(ResultTable.Field::key).toList();
    }

    boolean hasNumbers(String key) {
        int field = table.indexOf(key);
        return field >= 0 && table.fields().get(field).kind() != ResultTable.Kind.TEXT;
    }

    String heading(String key) {
        int field = table.indexOf(key);
        return field < 0 ? key : table.fields().get(field).heading();
    }

    String text(int i, String key) {
        int field = table.indexOf(key);
        return field < 0 || table.fields().get(field).kind() != ResultTable.Kind.TEXT ? "" : table.text(rows[i], field);
    }

    double[] numbers(String key) {
        int field = hasNumbers(key) ? table.indexOf(key) : -1;
        double[] numbers = new double[rows.length];
        Arrays.setAll(numbers, i -> field < 0 ? Double.NaN : table.number(rows[i], field));
        return numbers;
    }

    static Range range(Collection<Series> all, String... keys) {
        Range range = Range.NONE;
        for (Series series : all) {
            for (String key : keys) {
                range = range.with(series.numbers(key));
            }
        }
        return range;
    }
}
