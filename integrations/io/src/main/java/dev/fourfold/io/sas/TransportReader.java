package dev.fourfold.io.sas;

import static dev.fourfold.io.sas.TransportHeader.RECORD;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.error.Reason;
import dev.fourfold.io.column.TypedColumn;
import dev.fourfold.io.sas.TransportHeader.Field;
import dev.fourfold.io.source.BinaryInput;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Reading;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Reads a SAS transport file of version 5 or 8 in one pass. */
public final class TransportReader {
    private static final String NEXT_DATA_SET = TransportHeader.PREFIX + "MEMB";

    private final BinaryInput in;
    private final Reading reading;

    private TransportReader(InputStream bytes, Reading reading) {
        in = new BinaryInput(bytes);
        this.reading = reading;
    }

    /** Returns the wanted columns. */
    public static List<ColumnBuilder> read(InputStream bytes, Reading reading) throws IOException {
        return new TransportReader(bytes, reading).read();
    }

    private List<ColumnBuilder> read() throws IOException {
        Decoder decoder = Decoder.of(reading, null);
        TransportHeader header = new TransportHeader(in, reading, decoder);
        List<Field> wanted = new ArrayList<>();
        List<SasColumn> columns = new ArrayList<>();
        for (int position : decoder.positionsIn(
                header.fields.stream().map(field -> field.name).toList())) {
            Field field = header.fields.get(position);
            columns.add(new SasColumn(new TypedColumn(reading, wanted.size(), field.name, field.isText, decoder)));
            wanted.add(field);
            reading.labelColumn(field.name, field.label);
        }
        byte[] row = new byte[header.rowBytes];
        long rows = 0;
        for (; hasRow(Math.floorMod(-rows * row.length, RECORD), rows < header.rows); rows++) {
            in.fill(row);
            for (int c = 0; c < columns.size(); c++) {
                take(row, wanted.get(c), columns.get(c));
            }
        }
        if (rows > header.rows && header.rows > 0) {
            throw reading.damaged("it has " + Words.count(rows, "row") + ", but its header says " + header.rows);
        }
        List<TypedColumn> variables = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            variables.add(columns.get(c).finish(wanted.get(c).format));
        }
        return TypedColumn.buildAll(variables);
    }

    /** The rows end where only blanks are left of the last record. */
    private boolean hasRow(int leftInRecord, boolean announced) throws IOException {
        String padding = " ".repeat(leftInRecord);
        if (in.has(leftInRecord + NEXT_DATA_SET.length()) && in.accept(padding + NEXT_DATA_SET)) {
            throw reading.failure(
                    Reason.UNREADABLE_SOURCE,
                    "Cannot read " + reading.name() + ": it is a SAS transport file with several data sets.",
                    "Export the one that you want to a file of its own.");
        }
        return announced || in.has(leftInRecord + 1) || !in.accept(padding);
    }

    private static void take(byte[] row, Field field, SasColumn column) {
        if (!field.isText) {
            column.addNumber(number(row, field.offset, field.width));
            return;
        }
        int end = field.offset + field.width;
        while (end > field.offset && row[end - 1] == ' ') {
            end--;
        }
        column.addText(row, field.offset, end);
    }

    /** IBM's floating point: a sign, a power of 16 in excess of 64, and a fraction whose last bytes may be left out. */
    private static double number(byte[] row, int offset, int width) {
        int first = row[offset];
        long fraction = 0;
        for (int i = 1; i < Long.BYTES; i++) {
            fraction = fraction << 8 | (i < width ? row[offset + i] & 0xFF : 0);
        }
        if (fraction == 0) {
            return first == '.' || first == '_' || (first >= 'A' && first <= 'Z') ? Double.NaN : 0;
        }
        double size = Math.scalb((double) fraction, 4 * ((first & 0x7F) - 64) - 56);
        return first < 0 ? -size : size;
    }
}
