package dev.fourfold.report.export;

import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Field;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.result.StudyResults;
import dev.fourfold.result.TestResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Results as plain tables at full precision, for a spreadsheet or a program. */
public final class FlatTables {
    private static final double NONE = Double.NaN;

    /** The tables whose rows follow the estimates, each with the kind that keeps them from being taken for estimates. */
    private static final Map<String, String> SENSITIVITY_KINDS = Map.of("eValues", "e-value", "bias", "bias");

    private FlatTables() {}

    /** Returns the data behind a table that answers for people, or else the estimates and tests, or the main table. */
    static ResultTable main(Result result) {
        if (result instanceof StudyResults study) {
            return stacked(
                    "results",
                    "analysis",
                    study.parts().stream()
                            .map(part -> Map.entry(part.name(), main(part.result())))
                            .toList());
        }
        Findings findings = result.findings();
        Optional<ResultTable> answer = answer(findings, Place.DATA);
        if (answer.isPresent() && answer(findings, Place.DETAILS).isPresent()) {
            return answer.get();
        }
        return findings.estimates().isEmpty()
                        && findings.tests().isEmpty()
                        && !findings.tables().isEmpty()
                ? mainTable(findings.tables(), result.provenance().command())
                : estimatesAndTests(findings);
    }

    /** Returns one table of each name that has rows. A whole study's have the rows of every analysis. */
    public static List<ResultTable> all(Result result) {
        if (result instanceof StudyResults study) {
            return byName(study.parts().stream()
                            .flatMap(part -> all(part.result()).stream().map(table -> Map.entry(part.name(), table))))
                    .map(named -> stacked(named.getKey(), "analysis", named.getValue()))
                    .toList();
        }
        Findings findings = result.findings();
        return byName(Stream.concat(
                                Stream.of(estimatesAndTests(findings), coefficients(findings)),
                                findings.tables().stream())
                        .filter(table -> table.rowCount() > 0)
                        .map(table -> Map.entry(table.title(), table)))
                .map(named -> named.getValue().size() == 1
                        ? named.getValue().get(0).getValue()
                        : stacked(named.getKey(), "table", named.getValue()))
                .toList();
    }

    private static Stream<Map.Entry<String, List<Map.Entry<String, ResultTable>>>> byName(
            Stream<Map.Entry<String, ResultTable>> labelled) {
        return labelled
                .collect(Collectors.groupingBy(
                        entry -> entry.getValue().name(), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream();
    }

    /** Puts tables under one another, with every column that any has, after one that holds the label of each. */
    private static ResultTable stacked(String name, String labelKey, List<Map.Entry<String, ResultTable>> tables) {
        Map<String, Kind> kinds = new LinkedHashMap<>();
        for (Map.Entry<String, ResultTable> table : tables) {
            for (Field field : table.getValue().fields()) {
                kinds.merge(field.key(), field.kind(), (earlier, later) -> later == Kind.TEXT ? later : earlier);
            }
        }
        String first = labelKey;
        while (kinds.containsKey(first)) {
            first += "Name";
        }
        ResultTable.Builder all = fields(ResultTable.builder(name, "", Place.DATA), Kind.TEXT, first);
        kinds.forEach((key, kind) -> all.field(key, key, kind));
        for (Map.Entry<String, ResultTable> table : tables) {
            for (int row = 0; row < table.getValue().rowCount(); row++) {
                List<Object> cells = new ArrayList<>(List.of(table.getKey()));
                for (Map.Entry<String, Kind> column : kinds.entrySet()) {
                    cells.add(cell(table.getValue(), row, column.getKey(), column.getValue() == Kind.TEXT));
                }
                all.row(cells.toArray());
            }
        }
        return all.build();
    }

    private static Object cell(ResultTable table, int row, String key, boolean asText) {
        int field = table.indexOf(key);
        if (field >= 0 && table.fields().get(field).kind() == Kind.TEXT) {
            return table.text(row, field);
        }
        double number = field < 0 ? NONE : table.number(row, field);
        if (asText) {
            return Double.isNaN(number) ? "" : Double.toString(number);
        }
        return number;
    }

    private static Optional<ResultTable> answer(Findings findings, Place place) {
        return findings.tables().stream()
                .filter(table -> table.isAnswer() && table.place() == place)
                .findFirst();
    }

    /** A command's own table comes before any summary of it that is meant for people. */
    private static ResultTable mainTable(List<ResultTable> tables, String command) {
        return Stream.concat(
                        tables.stream().filter(table -> table.name().equals(command)),
                        tables.stream().filter(table -> table.place() != Place.DATA))
                .findFirst()
                .orElse(tables.get(0));
    }

    private static ResultTable estimatesAndTests(Findings findings) {
        ResultTable.Builder table = ResultTable.builder("estimates", "", Place.DATA);
        fields(table, Kind.TEXT, "kind", "measure", "estimator", "term");
        fields(
                table,
                Kind.NUMBER,
                "estimate",
                "lower",
                "upper",
                "stdError",
                "pValue",
                "nullValue",
                "from",
                "to",
                "time");
        fields(table, Kind.TEXT, "approximate", "test");
        fields(table, Kind.NUMBER, "statistic", "df");
        // These columns come only where a number would be misread without them.
        boolean qualified = findings.estimates().stream()
                .anyMatch(e -> e.isOutsideData() || !Double.isNaN(e.per()) || !Double.isNaN(e.reference()));
        if (qualified) {
            fields(fields(table, Kind.NUMBER, "per", "reference"), Kind.TEXT, "outsideData");
        }
        int width = qualified ? 20 : 17;
        for (Estimate e : findings.estimates()) {
            Object[] cells = {
                "estimate",
                e.measure().name(),
                e.estimator(),
                e.term(),
                e.value(),
                e.lower(),
                e.upper(),
                e.stdError(),
                e.pValue(),
                e.nullValue(),
                e.from(),
                e.to(),
                e.time(),
                String.valueOf(e.isApproximate()),
                "",
                NONE,
                NONE,
                e.per(),
                e.reference(),
                String.valueOf(e.isOutsideData())
            };
            table.row(Arrays.copyOf(cells, width));
        }
        for (TestResult t : findings.tests()) {
            Object[] cells = {
                "test",
                "",
                t.estimator(),
                t.term(),
                NONE,
                NONE,
                NONE,
                NONE,
                t.pValue(),
                NONE,
                NONE,
                NONE,
                NONE,
                "",
                t.test(),
                t.statistic(),
                t.df(),
                NONE,
                NONE,
                ""
            };
            table.row(Arrays.copyOf(cells, width));
        }
        List<Field> columns = table.build().fields();
        for (ResultTable other : findings.tables()) {
            String kind = SENSITIVITY_KINDS.get(other.name());
            for (int row = 0; kind != null && row < other.rowCount(); row++) {
                table.row(sensitivityRow(kind, other, row, columns));
            }
        }
        return table.build();
    }

    /** The E-value of the nearer limit is the least that the interval allows, so it is the lower limit. */
    private static Object[] sensitivityRow(String kind, ResultTable table, int row, List<Field> columns) {
        Object[] cells = new Object[columns.size()];
        for (int c = 1; c < cells.length; c++) {
            String key = columns.get(c).key();
            boolean isText = columns.get(c).kind() == Kind.TEXT;
            Object cell = cell(table, row, key.equals("lower") && table.indexOf(key) < 0 ? "limit" : key, isText);
            cells[c] = isText || cell instanceof Number ? cell : NONE;
        }
        cells[0] = kind;
        return cells;
    }

    private static ResultTable coefficients(Findings findings) {
        ResultTable.Builder table = ResultTable.builder("coefficients", "", Place.DATA);
        fields(fields(table, Kind.TEXT, "estimator", "term"), Kind.NUMBER, "estimate", "stdError");
        // Without this, an intercept that the sampling has shifted would pass for the population's.
        fields(table, Kind.TEXT, "identified");
        for (Fit fit : findings.fits()) {
            fit.coefficients()
                    .forEach(c -> table.row(
                            fit.estimator(), c.term(), c.estimate(), c.stdError(), String.valueOf(c.identified())));
        }
        return table.build();
    }

    private static ResultTable.Builder fields(ResultTable.Builder table, Kind kind, String... keys) {
        for (String key : keys) {
            table.field(key, key, kind);
        }
        return table;
    }
}
