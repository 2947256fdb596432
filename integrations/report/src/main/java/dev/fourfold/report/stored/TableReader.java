package dev.fourfold.report.stored;

import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Field;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Divides the rows under {@code plan} and {@code tables} among the tables that {@code layout} describes. */
final class TableReader {
    private TableReader() {}

    static List<ResultTable> read(JsonValue json) {
        Map<String, List<JsonValue>> unread = new HashMap<>();
        json.get("tables")
                .keys()
                .forEach(name -> unread.put(name, json.get("tables").get(name).items()));
        boolean isPlanUnread = !json.get("plan").isNull();
        List<ResultTable> tables = new ArrayList<>();
        for (JsonValue layout : json.get("layout").items()) {
            String name = layout.get("table").text();
            long count = layout.get("rows").count();
            List<JsonValue> rows = unread.getOrDefault(name, List.of());
            if (isPlanUnread && name.equals("plan") && count == 1) {
                isPlanUnread = false;
                rows = List.of(json.get("plan"));
            } else if (count > rows.size()) {
                throw layout.get("rows").fault("is more than the table has");
            } else {
                unread.put(name, rows.subList((int) count, rows.size()));
                rows = rows.subList(0, (int) count);
            }
            List<Field> fields = layout.get("fields").items().stream()
                    .map(TableReader::field)
                    .toList();
            ResultTable.Builder table = ResultTable.builder(
                    name, layout.get("title").text(), layout.get("place").constant(Place.class));
            if (!layout.get("answer").isNull() && layout.get("answer").flag()) {
                table.asAnswer();
            }
            tables.add(filled(table, fields, rows));
        }
        for (List<JsonValue> rows : unread.values()) {
            if (!rows.isEmpty()) {
                throw rows.get(0).fault("belongs to no table in the 'layout'");
            }
        }
        return tables;
    }

    private static Field field(JsonValue json) {
        return new Field(
                json.get("key").text(),
                json.get("heading").text(),
                json.get("kind").constant(Kind.class));
    }

    static ResultTable table(String name, String title, Place place, List<Field> fields, List<JsonValue> rows) {
        return filled(ResultTable.builder(name, title, place), fields, rows);
    }

    private static ResultTable filled(ResultTable.Builder table, List<Field> fields, List<JsonValue> rows) {
        fields.forEach(field -> table.field(field.key(), field.heading(), field.kind()));
        Object[] cells = new Object[fields.size()];
        for (JsonValue row : rows) {
            for (int f = 0; f < cells.length; f++) {
                JsonValue cell = row.get(fields.get(f).key());
                cells[f] = fields.get(f).kind() == Kind.TEXT ? cell.textOrEmpty() : (Object) cell.number();
            }
            table.row(cells);
        }
        return table.build();
    }
}
