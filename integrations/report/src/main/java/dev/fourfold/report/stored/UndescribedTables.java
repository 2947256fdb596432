package dev.fourfold.report.stored;

import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Field;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Reads the tables that 0.1.0 wrote, as rows under a name with no title, headings or kinds. The names here are that
 * release's, and so will never change.
 */
final class UndescribedTables {
    private static final Set<String> COUNTS =
            Set.of("counts countsByStratum pairs sets personTime expected markerCounts testCounts".split(" ", -1));
    private static final Set<String> DATA = Set.of(("strata distribution cells curves atRisk rates lexis lifeLines roc"
                    + " markerDistribution influence calibration power")
            .split(" ", -1));
    private static final Set<String> CUT_POINTS = Set.of("from", "to", "time", "threshold");
    private static final Set<String> RATES = Set.of("rate", "lower", "upper");

    private UndescribedTables() {}

    static List<ResultTable> read(JsonValue json) {
        List<ResultTable> tables = new ArrayList<>();
        if (!json.get("plan").isNull()) {
            tables.add(table("plan", List.of(json.get("plan")), json));
        }
        for (String name : json.get("tables").keys()) {
            List<JsonValue> rows = json.get("tables").get(name).items();
            for (int from = 0, to = 1; to <= rows.size(); to++) {
                if (to == rows.size() || !areOfOneTable(name, rows.get(from), rows.get(to))) {
                    tables.add(table(name, rows.subList(from, to), json));
                    from = to;
                }
            }
        }
        return tables;
    }

    /** Tables of one name were joined. They differ in their keys, or are the diagnostics of different models. */
    private static boolean areOfOneTable(String name, JsonValue a, JsonValue b) {
        return a.keys().equals(b.keys())
                && (!name.equals("influence")
                        || a.get("estimator")
                                .textOrEmpty()
                                .equals(b.get("estimator").textOrEmpty()));
    }

    private static ResultTable table(String name, List<JsonValue> rows, JsonValue json) {
        List<Field> fields = rows.get(0).keys().stream()
                .map(key -> new Field(key, heading(name, key, json), kind(key, rows)))
                .toList();
        Place place = COUNTS.contains(name) ? Place.COUNTS : DATA.contains(name) ? Place.DATA : Place.DETAILS;
        return TableReader.table(name, Words.capitalized(inWords(name)), place, fields, rows);
    }

    private static String heading(String table, String key, JsonValue json) {
        JsonValue question = json.get("question");
        if (!question.isNull() && (table.equals("cells") || table.equals("counts"))) {
            List<String> exposures = question.get("exposures").texts();
            if (key.equals("exposure") && !exposures.isEmpty()) {
                return exposures.get(0);
            }
            if (key.equals("outcome")) {
                return question.get("outcome").text();
            }
        }
        // The keys of these tables are the analyst's own names.
        return table.startsWith("lexis") || key.contains("=") ? key : inWords(key);
    }

    private static String inWords(String camelCase) {
        return camelCase.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    }

    private static Kind kind(String key, List<JsonValue> rows) {
        if (rows.stream().anyMatch(row -> row.get(key).isLabel())) {
            return Kind.TEXT;
        }
        if (key.equals("pValue")) {
            return Kind.P_VALUE;
        }
        if (CUT_POINTS.contains(key)) {
            return Kind.EXACT;
        }
        if (RATES.contains(key) && rows.get(0).keys().contains("rate")) {
            return Kind.RATE;
        }
        boolean isEstimate = RATES.contains(key) || key.equals("estimate");
        boolean isWhole = rows.stream()
                .mapToDouble(row -> row.get(key).number())
                .allMatch(number -> Double.isNaN(number) || (Double.isFinite(number) && number == Math.rint(number)));
        return isWhole && !isEstimate ? Kind.COUNT : Kind.NUMBER;
    }
}
