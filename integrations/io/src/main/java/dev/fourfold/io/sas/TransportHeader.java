package dev.fourfold.io.sas;

import dev.fourfold.error.InputException;
import dev.fourfold.io.source.BinaryInput;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.Reading;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** All that precedes the rows in a SAS transport file, as SAS's technical paper TS-140 and its sequel for version 8 lay it out. */
final class TransportHeader {
    /** Everything is stored in records of this many bytes, the last of each part padded with blanks. */
    static final int RECORD = 80;

    static final String PREFIX = "HEADER RECORD*******";

    /** One variable. Version 8 gives long labels and formats after all the rest. */
    static final class Field {
        String name = "";
        String label = "";
        String format = "";
        boolean isText;
        int offset;
        int width;
    }

    final List<Field> fields = new ArrayList<>();
    int rowBytes;

    /** The number of rows, or 0 if the file does not say, as version 5 never does. */
    final long rows;

    private final BinaryInput in;
    private final Reading reading;
    private final Decoder decoder;

    TransportHeader(BinaryInput in, Reading reading, Decoder decoder) throws IOException {
        this.in = in;
        this.reading = reading;
        this.decoder = decoder;
        boolean version8 = header("LIB").startsWith("LIBV8");
        in.pass(2 * RECORD);
        long fieldBytes = number(header("MEMB").substring(54, 58));
        header("DSC");
        in.pass(2 * RECORD);
        long count = number(header("NAM").substring(28, 38));
        if (count > Limits.COLUMNS) {
            throw Limits.manyColumns(Fault.NO_LINE);
        }
        if (count == 0 || (fieldBytes != 140 && fieldBytes != 136)) {
            throw reading.damaged("its header gives impossible sizes");
        }
        for (int v = 0; v < count; v++) {
            fields.add(field(in.bytes(fieldBytes), version8));
        }
        in.pass(Math.floorMod(-count * fieldBytes, RECORD));
        String next = header("");
        if (next.startsWith("LABELV")) {
            readLongLabels(next.startsWith("LABELV9"));
            next = in.ascii(RECORD - PREFIX.length());
        }
        if (!next.startsWith("OBS")) {
            throw misplaced();
        }
        String stated = next.substring(28, 43).strip();
        rows = version8 && !stated.isEmpty() ? number(stated) : 0;
    }

    /** Returns what follows the prefix in a header record of this kind. */
    private String header(String kind) throws IOException {
        String text = in.ascii(RECORD);
        if (!text.startsWith(PREFIX + kind)) {
            throw misplaced();
        }
        return text.substring(PREFIX.length());
    }

    private InputException misplaced() {
        return reading.damaged("a header record is not where the sizes before it put it");
    }

    private long number(String digits) {
        if (!digits.strip().matches("\\d+")) {
            throw reading.damaged("a size in its header is no number");
        }
        return Long.parseLong(digits.strip());
    }

    private Field field(byte[] bytes, boolean version8) {
        ByteBuffer numbers = ByteBuffer.wrap(bytes);
        int type = numbers.getShort(0);
        Field field = new Field();
        field.isText = type == 2;
        field.width = numbers.getChar(4);
        // Writers disagree about the stated position, but all store the values in order.
        field.offset = rowBytes;
        rowBytes += field.width;
        if ((!field.isText && (type != 1 || field.width < 2 || field.width > 8)) || field.width == 0) {
            throw reading.damaged("variable " + (fields.size() + 1) + " has an unknown type");
        }
        if (rowBytes > Limits.ROW_BYTES) {
            throw Limits.longRow(Fault.NO_LINE);
        }
        String longName = version8 ? decoder.quietly(bytes, 88, 120) : "";
        field.name = longName.isEmpty() ? decoder.quietly(bytes, 8, 16) : longName;
        field.label = decoder.quietly(bytes, 16, 56);
        field.format = decoder.quietly(bytes, 56, 64);
        return field;
    }

    /** Reads up to and including the prefix of the next header record. */
    private void readLongLabels(boolean withFormats) throws IOException {
        long read = 0;
        while (!in.accept(" ".repeat(Math.floorMod(-read, RECORD)) + PREFIX)) {
            int number = in.uint16();
            if (number < 1 || number > fields.size()) {
                throw reading.damaged("a label names a variable that is not there");
            }
            // The lengths of the name, the label, the format and the informat, and then those texts.
            int[] lengths = new int[withFormats ? 4 : 2];
            for (int i = 0; i < lengths.length; i++) {
                lengths[i] = in.uint16();
            }
            List<String> texts = new ArrayList<>();
            for (int length : lengths) {
                texts.add(decoder.quietly(in.bytes(length), 0, length));
            }
            read += 2L * (lengths.length + 1) + Arrays.stream(lengths).sum();
            Field field = fields.get(number - 1);
            field.label = texts.get(1).isEmpty() ? field.label : texts.get(1);
            field.format = withFormats && !texts.get(2).isEmpty() ? texts.get(2) : field.format;
        }
    }
}
