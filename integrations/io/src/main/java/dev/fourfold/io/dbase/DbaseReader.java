package dev.fourfold.io.dbase;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.error.Reason;
import dev.fourfold.io.column.Dates;
import dev.fourfold.io.column.TypedColumn;
import dev.fourfold.io.dbase.DbaseHeader.Field;
import dev.fourfold.io.source.BinaryInput;
import dev.fourfold.io.source.Reading;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;

/** Reads a dBase table in one pass. */
public final class DbaseReader {
    private static final int END_OF_FILE = 0x1A;
    private static final int JULIAN_DAY_OF_1970 = 2_440_588;

    private final BinaryInput in;
    private final Reading reading;
    private final DbaseHeader header;
    private final ByteBuffer row;

    private DbaseReader(InputStream bytes, Reading reading) throws IOException {
        this.reading = reading;
        in = new BinaryInput(bytes);
        header = new DbaseHeader(in, reading);
        row = ByteBuffer.allocate(header.rowBytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the wanted columns. */
    public static List<ColumnBuilder> read(InputStream bytes, Reading reading) throws IOException {
        return new DbaseReader(bytes, reading).read();
    }

    private List<ColumnBuilder> read() throws IOException {
        List<Field> wanted = new ArrayList<>();
        List<TypedColumn> variables = new ArrayList<>();
        for (int position : header.decoder.positionsIn(
                header.fields.stream().map(Field::name).toList())) {
            Field field = header.fields.get(position);
            checkType(field);
            variables.add(new TypedColumn(reading, wanted.size(), field.name(), field.type() == 'C', header.decoder));
            wanted.add(field);
        }
        long deleted = 0;
        for (long r = 0; r < header.rows; r++) {
            in.fill(row.array());
            if (row.get(0) == '*') {
                deleted++;
            } else if (row.get(0) == ' ' || row.get(0) == 0) {
                for (int c = 0; c < wanted.size(); c++) {
                    take(wanted.get(c), variables.get(c));
                }
            } else {
                throw reading.damaged("row " + (r + 1) + " is not where its header puts it");
            }
        }
        if (in.has(header.rowBytes) && in.uint8() != END_OF_FILE) {
            throw reading.damaged("it has more rows than the " + header.rows + " that its header gives");
        }
        if (deleted > 0) {
            reading.remark("Passed over " + Words.count(deleted, "row") + " that dBase has marked as deleted.");
        }
        return TypedColumn.buildAll(variables);
    }

    private void checkType(Field field) {
        boolean readable = switch (field.type()) {
            case 'C', 'N', 'F', 'D', 'L' -> true;
            case 'I' -> field.width() == Integer.BYTES;
            case 'B', 'Y', 'T' -> field.width() == Long.BYTES;
            default -> false;
        };
        if (!readable) {
            throw reading.failure(
                    Reason.UNREADABLE_SOURCE,
                    "Cannot read column " + Words.quote(field.name()) + " of " + reading.name()
                            + ": it is a memo, or of another type than text, number, date or yes/no.",
                    "Change its type, or export the table as CSV.");
        }
    }

    private void take(Field field, TypedColumn variable) {
        int at = field.offset();
        int bit = field.nullBit();
        boolean isNull =
                bit >= 0 && header.nullFlags > 0 && (row.get(header.nullFlags + bit / 8) >> (bit % 8) & 1) != 0;
        int end = isNull ? at : at + field.width();
        while (end > at && (row.get(end - 1) == ' ' || row.get(end - 1) == 0)) {
            end--;
        }
        if (variable.isText()) {
            variable.text().addText(row.array(), at, end);
            return;
        }
        ColumnBuilder column = variable.numbers();
        if (isNull) {
            column.addMissing();
            return;
        }
        switch (field.type()) {
            case 'I' -> column.addNumber(row.getInt(at));
            case 'B' -> column.addNumber(row.getDouble(at));
            case 'Y' -> column.add(BigDecimal.valueOf(row.getLong(at), 4));
            case 'T' ->
                Dates.add(
                        column,
                        end == at || row.getInt(at) == 0
                                ? Double.NaN
                                : (double) row.getInt(at) - JULIAN_DAY_OF_1970 + row.getInt(at + 4) / 86_400_000.0);
            default ->
                addWritten(field, new String(row.array(), at, end - at, StandardCharsets.ISO_8859_1).strip(), column);
        }
    }

    /** Adds a number, a date or a yes/no value, all of which are stored as text. */
    private void addWritten(Field field, String text, ColumnBuilder column) {
        if (text.isEmpty() || text.startsWith("*") || text.equals("?") || text.equals(".")) {
            column.addMissing();
        } else if (field.type() == 'D') {
            addDate(field, text, column);
        } else if (field.type() == 'L') {
            column.addText("TtYy".contains(text) ? "true" : "FfNn".contains(text) ? "false" : text);
        } else {
            double number = Decimals.parse(text.replace(',', '.'));
            // From 2^53 on, the stored digits of a whole number say more than its double does.
            if (Math.abs(number) < 0x1p53) {
                column.addNumber(number);
            } else {
                column.addText(text.replaceFirst("\\.0*$", ""));
            }
        }
    }

    private void addDate(Field field, String text, ColumnBuilder column) {
        try {
            boolean absent = text.chars().allMatch(digit -> digit == '0')
                    || reading.request().missing().matches(text);
            column.add(absent ? null : LocalDate.parse(text, DateTimeFormatter.BASIC_ISO_DATE));
        } catch (DateTimeException e) {
            throw reading.error(
                    column.size(),
                    Reason.BAD_VALUE,
                    Words.quote(text) + " in column " + Words.quote(field.name()) + " is no date.",
                    "Correct it, or give " + Vocabulary.MISSING.mention(text) + " if it stands for a missing value.");
        }
    }
}
