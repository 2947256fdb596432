package dev.fourfold.causal.pooling;

import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Keeps the tables that imputation does not change, and averages those that merely describe, such as counts and
 * balance. One with estimates, limits or p-values is left out, since their means would ignore what was not known.
 */
final class PooledTables {
    private static final Pattern INFERENCE = Pattern.compile("(?i)lower|upper|limit|estimate|error|statistic");

    private PooledTables() {}

    /** Adds the tables, but for those with some names that the caller works out afresh. */
    static void add(List<Analysis> analyses, Set<String> redone, Findings.Builder findings) {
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
            } else if (inAll && describes(first) && tables.stream().allMatch(table -> haveSameRows(first, table))) {
                findings.add(mean(tables));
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

    private static boolean describes(ResultTable table) {
        return table.measures(Measure.builtIn()).isEmpty()
                && table.fields().stream()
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

    private static ResultTable mean(List<ResultTable> tables) {
        ResultTable first = tables.get(0);
        ResultTable.Builder mean =
                ResultTable.builder(first.name(), first.title() + " (mean over the imputations)", first.place());
        first.fields().forEach(field -> mean.field(field.key(), field.heading(), field.kind()));
        for (int row = 0; row < first.rowCount(); row++) {
            int at = row;
            mean.row(IntStream.range(0, first.fields().size())
                    .mapToObj(f -> meanCell(tables, at, f))
                    .toArray());
        }
        return mean.build();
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
