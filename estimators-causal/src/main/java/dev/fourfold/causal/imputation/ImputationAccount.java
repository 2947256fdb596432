package dev.fourfold.causal.imputation;

import dev.fourfold.causal.support.Wording;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Says what was missing, and how it was imputed. */
final class ImputationAccount {
    private static final int MOST_PATTERNS = 12;

    private ImputationAccount() {}

    static Findings of(ImputationModel model, long seed) {
        List<Predictor> incomplete = model.incomplete();
        int rows = model.sourceRows.length;
        ResultTable.Builder columns = ResultTable.builder("imputedColumns", "Imputed columns", ResultTable.Place.COUNTS)
                .field("column", "Column", ResultTable.Kind.TEXT)
                .field("missing", "Missing", ResultTable.Kind.COUNT)
                .field("percent", "%", ResultTable.Kind.NUMBER)
                .field("method", "Method", ResultTable.Kind.TEXT);
        incomplete.forEach(p -> columns.row(p.name, p.missing.length, 100.0 * p.missing.length / rows, method(p)));
        String names = String.join(
                ", ", model.predictors.stream().map(p -> p.name).distinct().toList());
        int cycles = Chain.cycles(model);
        return Findings.builder()
                .add(columns.build())
                .add(patterns(incomplete, rows))
                .note("Values were imputed by chained equations" + (cycles > 1 ? " in " + cycles + " cycles" : "")
                        + ", with the seed " + seed + ". Each column is predicted from the others among " + names
                        + (model.products.isEmpty() ? "" : "; from products of them")
                        + (model.groups == null ? "" : "; and from their means in the rest of the set or cluster")
                        + ". This assumes that, given those, whether a value is missing does not depend on the value.")
                .build();
    }

    private static String method(Predictor predictor) {
        if (!predictor.hasLevels()) {
            return "predictive mean matching";
        }
        return predictor.rowOfLevel.length > 2 ? "multinomial logistic model" : "logistic model";
    }

    private static ResultTable patterns(List<Predictor> incomplete, int rows) {
        String[] lacking = new String[rows];
        for (Predictor predictor : incomplete) {
            Map<String, String> longer = new HashMap<>();
            for (int row : predictor.missing) {
                lacking[row] = lacking[row] == null
                        ? predictor.name
                        : longer.computeIfAbsent(lacking[row], names -> names + ", " + predictor.name);
            }
        }
        Map<String, Integer> counts = new TreeMap<>();
        Arrays.stream(lacking).forEach(names -> counts.merge(names == null ? "(nothing)" : names, 1, Integer::sum));
        List<Map.Entry<String, Integer>> sorted = new ArrayList<>(counts.entrySet());
        sorted.sort(Map.Entry.<String, Integer>comparingByValue().reversed());
        if (sorted.size() > MOST_PATTERNS) {
            List<Map.Entry<String, Integer>> rare = sorted.subList(MOST_PATTERNS - 1, sorted.size());
            var rest = Map.entry(
                    "(" + Wording.count(rare.size(), "other pattern") + ")",
                    rare.stream().mapToInt(Map.Entry::getValue).sum());
            rare.clear();
            sorted.add(rest);
        }
        ResultTable.Builder table = ResultTable.builder(
                        "missingPatterns", "Patterns of missing values", ResultTable.Place.COUNTS)
                .field("missing", "Missing", ResultTable.Kind.TEXT)
                .field("rows", "Rows", ResultTable.Kind.COUNT)
                .field("percent", "%", ResultTable.Kind.NUMBER);
        sorted.forEach(pattern -> table.row(pattern.getKey(), pattern.getValue(), 100.0 * pattern.getValue() / rows));
        return table.build();
    }
}
