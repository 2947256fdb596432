package dev.fourfold.io.json;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.io.column.CellSink;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.Reading;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The columns of JSON records. A record may leave a key out, so the names are known only at the end, and until then
 * every key that could be a wanted one is kept.
 */
final class JsonColumns {
    /** The values of one key. It has a sink for each wanted column that it may be, which is mostly none. */
    static final class Key {
        private final Map<Integer, CellSink> sinks = new HashMap<>();
        private int rows;

        boolean isWanted() {
            return !sinks.isEmpty();
        }

        /** Makes the next value that of this row, and returns false if the row has one already. */
        boolean moveTo(int row) {
            while (rows < row) {
                addNumber(Double.NaN);
            }
            return rows == row;
        }

        void addNumber(double value) {
            sinks.values().forEach(sink -> sink.addNumber(value));
            rows++;
        }

        void addText(String text) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            sinks.values().forEach(sink -> sink.addText(bytes, 0, bytes.length));
            rows++;
        }
    }

    private final Reading reading;
    private final List<String> wanted;
    private final Map<String, Key> keys = new LinkedHashMap<>();

    JsonColumns(Reading reading) {
        this.reading = reading;
        wanted = reading.request().columns().stream()
                .map(column -> Names.key(column.name()))
                .toList();
    }

    Key get(String name) {
        Key key = keys.computeIfAbsent(name, this::newKey);
        if (keys.size() > Limits.COLUMNS) {
            throw Limits.manyColumns(Fault.NO_LINE);
        }
        return key;
    }

    private Key newKey(String name) {
        Key key = new Key();
        String tidy = Decoder.tidy(name);
        for (int c = 0; c < wanted.size(); c++) {
            if (wanted.get(c).equals(Names.key(tidy))) {
                key.sinks.put(c, new CellSink(reading, c, tidy, Decoder.utf8(reading)));
            }
        }
        return key;
    }

    /** Returns the wanted columns of so many records. */
    List<ColumnBuilder> build(int rows) {
        List<Key> all = List.copyOf(keys.values());
        List<ColumnBuilder> columns = new ArrayList<>();
        List<Key> chosen = new ArrayList<>();
        for (int position :
                reading.positionsIn(keys.keySet().stream().map(Decoder::tidy).toList(), reading.name())) {
            all.get(position).moveTo(rows);
            chosen.add(all.get(position));
        }
        for (Key key : chosen) {
            columns.add(Objects.requireNonNull(key.sinks.get(columns.size())).build());
        }
        remarkOnOtherSpellings(chosen);
        return columns;
    }

    /** Records from two programs may spell one key in two ways, and those of the second would pass for missing. */
    private void remarkOnOtherSpellings(List<Key> chosen) {
        keys.forEach((name, key) -> {
            if (key.isWanted() && !chosen.contains(key)) {
                reading.remark("The key " + Words.quote(name) + " in " + reading.name()
                        + " was not read, since another is spelt exactly as the wanted column is.");
            }
        });
    }
}
