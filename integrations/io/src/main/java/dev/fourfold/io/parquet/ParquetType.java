package dev.fourfold.io.parquet;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.io.column.Dates;
import dev.fourfold.io.column.TypedColumn;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How a column's values are taken from DuckDB, by the type that it gives them. */
enum ParquetType {
    NUMBER("%s::double"),

    /** Whole numbers and decimals that a double may not hold exactly, and floats, which go by their shortest digits. */
    EXACT_NUMBER("%s"),
    TIME_OF_DAY("epoch_us(%s::time) / 1e6::double"),
    DATE("case when not isfinite(%1$s) then 'inf'::double else epoch_us(%1$s) / 864e8::double end"),

    /** A moment that the file stores in UTC. Only the cast gives one with nanoseconds the functions of the others. */
    INSTANT(DATE.expression.replace("%1$s", "%1$s::timestamptz")),
    TEXT("encode(%s::varchar)"),

    /** Older writers do not mark their strings as such. */
    BYTES("%s"),

    /** A column that has no value in this file, and so no type. */
    EMPTY("null::double");

    private final String expression;

    ParquetType(String expression) {
        this.expression = expression;
    }

    /** Returns the way to read a type, unless it is nested or has no place in an analysis. */
    static @Nullable ParquetType of(String type) {
        return switch (type.replaceFirst("^DECIMAL\\([\\d, ]+\\)$", "DECIMAL")) {
            case "TINYINT", "SMALLINT", "INTEGER", "UTINYINT", "USMALLINT", "UINTEGER", "DOUBLE" -> NUMBER;
            case "BIGINT", "UBIGINT", "DECIMAL", "FLOAT" -> EXACT_NUMBER;
            case "TIME", "TIME_NS", "TIME WITH TIME ZONE" -> TIME_OF_DAY;
            case "DATE", "TIMESTAMP", "TIMESTAMP_MS", "TIMESTAMP_NS" -> DATE;
            case "TIMESTAMP WITH TIME ZONE", "TIMESTAMPTZ_NS" -> INSTANT;
            case "VARCHAR", "BOOLEAN", "UUID", "JSON" -> TEXT;
            case "BLOB" -> BYTES;
            case "NULL", "\"NULL\"" -> EMPTY;
            default -> null;
        };
    }

    /** Returns the SQL that selects the column with this position, from 0. */
    String select(int position) {
        return String.format(Locale.ROOT, expression, "#" + (position + 1));
    }

    /** Returns what a message calls the values. Types with the same name can share a column. */
    String contents() {
        return switch (this) {
            case NUMBER, EXACT_NUMBER -> "numbers";
            case TIME_OF_DAY -> "times of day";
            case DATE, INSTANT -> "dates";
            case TEXT, BYTES -> "text";
            case EMPTY -> "nothing";
        };
    }

    boolean isText() {
        return this == TEXT || this == BYTES;
    }

    void copy(ResultSet row, int column, TypedColumn to) throws SQLException {
        if (to.isText()) {
            byte[] text = this == EMPTY ? null : row.getBytes(column);
            to.text().addText(text == null ? new byte[0] : text, 0, text == null ? 0 : text.length);
        } else if (this == EXACT_NUMBER) {
            addExactly(row.getObject(column), to.numbers());
        } else {
            double value = row.getDouble(column);
            if (row.wasNull()) {
                to.numbers().addMissing();
            } else if (this == DATE || this == INSTANT) {
                Dates.add(to.numbers(), value);
            } else {
                to.numbers().addNumber(value);
            }
        }
    }

    private static void addExactly(@Nullable Object value, ColumnBuilder to) {
        if (value instanceof Long whole && Math.abs((double) whole) < 0x1p53) {
            to.addNumber((double) whole);
        } else {
            to.add(value);
        }
    }
}
