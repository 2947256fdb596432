package dev.fourfold.causal.pooling;

import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Keeps the tables that imputation does not change, averages those that merely describe, such as counts and balance, and
 * pools the bands of curves. Any other with estimates or p-values is left out, since means would overstate what is known.
 */
final class PooledTables {
    private static final Pattern INFERENCE = Pattern.compile("(?i)lower|upper|limit|estimate|error|statistic");

    private PooledTables() {}

    /** Adds the tables, but for those with some names that the caller works out afresh. */
    static void add(List<Analysis> analyses, Set<String> redone, double completeDf, Findings.Builder findings) {
        Map<List<Object>, List<ResultTable>> alike = new LinkedHashMap<>();
        for (Analysis analysis : analyses) {
            Map<String, Integer> places = new HashMap<>();
            for (ResultTable table : analysis.findings().tables()) {
                List<Object> key = List.of(table.name(), places.merge(table.name(), 1, Integer::sum));
                alike.computeIfAbsent(key, unused -> new ArrayList<>()).add(table);
            }
        }
        Set<String> lost = new LinkedHashSet<>();
        for (List<ResultTable> tables : alike.values()) {
            ResultTable first = tables.get(0);
            boolean inAll = tables.size() == analyses.size();
            if (redone.contains(first.name())) {
                continue;
            }
            if (inAll && tables.stream().allMatch(first::equals)) {
                findings.add(first);
            } else if (inAll && canBePooled(first) && tables.stream().allMatch(table -> haveSameRows(first, table))) {
                findings.add(pooled(tables, analyses.get(0).question().level(), completeDf));
            } else {
                lost.add(first.name());
            }
        }
        if (!lost.isEmpty()) {
            findings.note(
                    "Tables that differ between the completed data sets and cannot be pooled are left out, with their plots: "
                            + String.join(", ", lost) + ".");
        }
    }

    private static boolean canBePooled(ResultTable table) {
        List<Band> bands = Band.allOf(table);
        List<ResultTable.Field> others = IntStream.range(0, table.fields().size())
                .filter(f -> bands.stream().noneMatch(band -> band.covers(f)))
                .mapToObj(table.fields()::get)
                .toList();
        return table.measures(Measure.builtIn()).isEmpty() == bands.isEmpty()
                && others.stream()
                        .noneMatch(field -> field.kind() == ResultTable.Kind.P_VALUE
                                || INFERENCE.matcher(field.key()).find());
    }

    private static boolean haveSameRows(ResultTable one, ResultTable other) {
        if (!one.fields().equals(other.fields()) || one.rowCount() != other.rowCount()) {
            return false;
        }
        return IntStream.range(0, one.fields().size())
                .allMatch(f -> IntStream.range(0, one.rowCount()).allMatch(row -> switch (one.fields()
                        .get(f)
                        .kind()) {
                    case TEXT -> one.text(row, f).equals(other.text(row, f));
                    case EXACT -> Double.compare(one.number(row, f), other.number(row, f)) == 0;
                    default -> true;
                }));
    }

    private static ResultTable pooled(List<ResultTable> tables, double level, double completeDf) {
        ResultTable first = tables.get(0);
        List<Band> bands = Band.allOf(first);
        String title = first.title() + (bands.isEmpty() ? " (mean over the imputations)" : " (pooled)");
        ResultTable.Builder pooled = ResultTable.builder(first.name(), title, first.place());
        first.fields().forEach(field -> pooled.field(field.key(), field.heading(), field.kind()));
        for (int row = 0; row < first.rowCount(); row++) {
            int at = row;
            Object[] cells = new Object[first.fields().size()];
            Arrays.setAll(cells, f -> meanCell(tables, at, f));
            bands.forEach(band ->
                    System.arraycopy(band.pooled(tables, at, level, completeDf).toArray(), 0, cells, band.field(), 3));
            pooled.row(cells);
        }
        return pooled.build();
    }

    private static Object meanCell(List<ResultTable> tables, int row, int field) {
        ResultTable.Kind kind = tables.get(0).fields().get(field).kind();
        if (kind == ResultTable.Kind.TEXT) {
            return tables.get(0).text(row, field);
        }
        double mean = RubinsRules.mean(RubinsRules.each(tables, table -> table.number(row, field)));
        return kind == ResultTable.Kind.COUNT ? Math.rint(mean) : mean;
    }
}
