package dev.fourfold.report.export;

import dev.fourfold.result.Analysis;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Writes the keys {@code plan} and {@code tables}, and the {@code layout} that describes them. */
final class JsonTables {
    /** An analysis has these even when they are empty, so that a program need not test for them. */
    private static final List<String> ALWAYS = List.of("strata", "distribution", "lexis", "roc", "influence");

    private JsonTables() {}

    static void write(Result result, JsonWriter json) throws IOException {
        Set<String> names = new LinkedHashSet<>(result instanceof Analysis ? ALWAYS : List.of());
        ResultTable plan = null;
        List<ResultTable> tables = new ArrayList<>();
        for (ResultTable table : result.findings().tables()) {
            if (plan == null && table.name().equals("plan") && table.rowCount() == 1) {
                plan = table;
            } else {
                names.add(table.name());
                tables.add(table);
            }
        }
        if (plan == null) {
            json.undefined("plan");
        } else {
            rows(plan, json.name("plan"));
        }
        json.name("tables").beginObject();
        for (String name : names) {
            json.name(name).beginArray();
            for (ResultTable table : tables) {
                if (table.name().equals(name)) {
                    rows(table, json);
                }
            }
            json.endArray();
        }
        json.endObject();
        json.name("layout").beginArray();
        for (ResultTable table : result.findings().tables()) {
            layout(table, json);
        }
        json.endArray();
    }

    private static void layout(ResultTable table, JsonWriter json) throws IOException {
        json.beginRow()
                .field("table", table.name())
                .field("title", table.title())
                .field("place", JsonOutput.code(table.place()))
                .field("rows", table.rowCount());
        if (table.isAnswer()) {
            json.field("answer", true);
        }
        json.name("fields").beginArray();
        for (ResultTable.Field field : table.fields()) {
            json.beginRow()
                    .field("key", field.key())
                    .field("heading", field.heading())
                    .field("kind", JsonOutput.code(field.kind()))
                    .endObject();
        }
        json.endArray();
        json.endObject();
    }

    private static void rows(ResultTable table, JsonWriter json) throws IOException {
        for (int row = 0; row < table.rowCount(); row++) {
            json.beginRow();
            for (int f = 0; f < table.fields().size(); f++) {
                ResultTable.Field field = table.fields().get(f);
                if (field.kind() != ResultTable.Kind.TEXT) {
                    json.field(field.key(), table.number(row, f));
                } else if (table.text(row, f).isEmpty()) {
                    json.undefined(field.key());
                } else {
                    json.field(field.key(), table.text(row, f));
                }
            }
            json.endObject();
        }
    }
}
