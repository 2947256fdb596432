package dev.fourfold.io.stata;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.io.column.Dates;
import dev.fourfold.io.column.TypedColumn;
import dev.fourfold.io.source.BinaryInput;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Reading;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a Stata file in one pass. */
public final class StataReader {
    /** Stata counts from 1960-01-01. */
    private static final int DAYS_TO_1970 = 3653;

    private static final double MILLISECONDS_PER_DAY = 86_400_000;

    /**
     * A wanted column's place in a row.
     *
     * @param wanted its index in the request
     * @param position the variable's index in the file
     * @param offset its first byte
     * @param storage its type
     * @param unitsPerDay 0, unless it holds dates
     */
    private record Field(int wanted, int position, long offset, Storage storage, double unitsPerDay) {}

    private final BinaryInput in;
    private final Reading reading;
    private final Decoder decoder;
    private final StataDictionary dictionary;
    private final LongStrings longStrings;
    private final List<TypedColumn> variables = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();
    private final byte[] text = new byte[2045];
    private long rowBytes;

    private StataReader(InputStream bytes, Reading reading) throws IOException {
        this.reading = reading;
        in = new BinaryInput(bytes);
        decoder = Decoder.of(reading, null);
        dictionary = new StataDictionary(in, reading, decoder);
        longStrings = new LongStrings(dictionary, in, reading);
    }

    /** Returns the wanted columns. */
    public static List<ColumnBuilder> read(InputStream bytes, Reading reading) throws IOException {
        StataReader reader = new StataReader(bytes, reading);
        reader.chooseFields();
        reader.readRows();
        reader.readValueLabels();
        return TypedColumn.buildAll(reader.variables);
    }

    private void chooseFields() {
        long[] offsets = new long[dictionary.storage.size()];
        for (int v = 0; v < offsets.length; v++) {
            offsets[v] = rowBytes;
            rowBytes += dictionary.storage.get(v).width();
        }
        for (int position : decoder.positionsIn(dictionary.names)) {
            Storage storage = dictionary.storage.get(position);
            int wanted = variables.size();
            reading.labelColumn(dictionary.names.get(position), dictionary.labels.get(position));
            variables.add(new TypedColumn(reading, wanted, dictionary.names.get(position), storage.isText(), decoder));
            fields.add(new Field(
                    wanted, position, offsets[position], storage, unitsPerDay(dictionary.formats.get(position))));
        }
        fields.sort(Comparator.comparingInt(Field::position));
    }

    private static double unitsPerDay(String format) {
        if (format.matches("%-?t?d.*")) {
            return 1;
        }
        return format.matches("%-?t[cC].*") ? MILLISECONDS_PER_DAY : 0;
    }

    private void readRows() throws IOException {
        dictionary.require("<data>");
        for (long row = 0; row < dictionary.rows && rowBytes > 0; row++) {
            readRow();
        }
        dictionary.require("</data>");
        if (dictionary.isTagged()) {
            longStrings.resolve(variables);
        }
    }

    private void readRow() throws IOException {
        long at = 0;
        for (Field field : fields) {
            // The offset lies behind if a variable is wanted twice.
            if (field.offset < at) {
                in.back(field.storage.width());
            } else {
                in.pass(field.offset - at);
            }
            in.hold(field.storage.width());
            readCell(field, variables.get(field.wanted));
            at = field.offset + field.storage.width();
        }
        in.pass(rowBytes - at);
    }

    private void readCell(Field field, TypedColumn variable) throws IOException {
        if (field.storage.kind() == Storage.Kind.LONG_STRING) {
            longStrings.refer(field.wanted, in.int64());
        } else if (field.storage.kind() == Storage.Kind.STRING) {
            int width = in.readNBytes(text, 0, field.storage.width());
            variable.text().addText(text, 0, endOfText(width));
        } else if (field.unitsPerDay > 0) {
            Dates.add(
                    variable.numbers(),
                    field.storage.number(in, dictionary.release) / field.unitsPerDay - DAYS_TO_1970);
        } else {
            variable.numbers().addNumber(field.storage.number(in, dictionary.release));
        }
    }

    private int endOfText(int width) {
        if (width < text.length) {
            text[width] = 0;
        }
        return StataDictionary.endOfText(text, 0);
    }

    private void readValueLabels() throws IOException {
        dictionary.require("<value_labels>");
        while (dictionary.isTagged() ? in.accept("<lbl>") : in.has(1)) {
            long size = in.uint32();
            String set = dictionary.text(dictionary.nameBytes());
            in.pass(3);
            List<Field> users = fields.stream()
                    .filter(field -> !set.isEmpty()
                            && dictionary.labelSets.get(field.position).equals(set))
                    .toList();
            int count = in.int32();
            long textBytes = in.uint32();
            if (count < 0 || size != 8 + 8L * count + textBytes) {
                throw reading.damaged("its value labels are not where the sizes in its header put them");
            }
            if (users.isEmpty()) {
                in.pass(size - 8);
            } else {
                Map<Double, String> labels = readLabelTable(count, textBytes);
                users.forEach(field -> variables.get(field.wanted).setValueLabels(labels));
            }
            dictionary.require("</lbl>");
        }
        dictionary.require("</value_labels></stata_dta>");
    }

    private Map<Double, String> readLabelTable(int count, long textBytes) throws IOException {
        ByteBuffer table = ByteBuffer.wrap(in.bytes(8L * count)).order(in.order());
        byte[] texts = in.bytes(textBytes);
        Map<Double, String> labels = new HashMap<>();
        for (int i = 0; i < count; i++) {
            int start = table.getInt(4 * i);
            int value = table.getInt(4 * (count + i));
            if (start < 0 || start >= texts.length) {
                throw reading.damaged("a value label lies outside its table");
            }
            if (value <= Storage.LARGEST_LONG) {
                labels.put((double) value, decoder.value(texts, start, StataDictionary.endOfText(texts, start)));
            }
        }
        return labels;
    }
}
