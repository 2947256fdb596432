package dev.fourfold.io.jdbc;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.io.column.CellSink;
import dev.fourfold.text.Names;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes one wanted column's value from each row of a result. SQLite types each value, and not each column. */
final class ResultColumn {
    private static final int NOT_MONEY = -1;

    private final int position;
    private final int moneyDecimals;
    private final CellSink sink;
    private final MessageDigest digest;
    private final ByteBuffer digested = ByteBuffer.allocate(Long.BYTES + 1);

    /** Creates a column at this position, from 1, that adds what it reads to the digest. */
    ResultColumn(ResultSet rows, Dialect dialect, int position, CellSink sink, MessageDigest digest)
            throws SQLException {
        boolean money = dialect == Dialect.POSTGRESQL
                && "money".equals(rows.getMetaData().getColumnTypeName(position));
        moneyDecimals = money ? moneyDecimals(rows.getStatement().getConnection()) : NOT_MONEY;
        this.position = position;
        this.sink = sink;
        this.digest = digest;
    }

    private static int moneyDecimals(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet scale = statement.executeQuery("select scale(0::money::numeric)")) {
            return scale.next() ? scale.getInt(1) : 0;
        }
    }

    /** PostgreSQL writes money as its locale does, as in -$1,234.50, which the driver cannot parse. */
    private @Nullable BigDecimal money(@Nullable String text) {
        if (text == null) {
            return null;
        }
        BigDecimal amount = new BigDecimal(text.replaceAll("\\D", "")).movePointLeft(moneyDecimals);
        return text.contains("-") || text.contains("(") ? amount.negate() : amount;
    }

    void take(ResultSet row) throws SQLException {
        Object value = moneyDecimals == NOT_MONEY ? row.getObject(position) : money(row.getString(position));
        if (value == null) {
            addNumber(Double.NaN);
        } else if (value instanceof Number number) {
            addNumber(number);
        } else if (value instanceof java.sql.Date || value instanceof Timestamp) {
            addText(moment(row, value));
        } else if (value instanceof byte[] bytes) {
            addText("0x" + HexFormat.of().formatHex(bytes));
        } else {
            addText(value instanceof Boolean ? value.toString() : Objects.toString(row.getString(position), ""));
        }
    }

    private void addNumber(Number number) {
        double value = number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
        // From 2^53 on, a whole number goes on as text, which keeps every digit.
        if (Math.abs(value) >= 0x1p53 && !(number instanceof Double || number instanceof Float)) {
            addText(new BigDecimal(number.toString()).stripTrailingZeros().toPlainString());
        } else {
            addNumber(value);
        }
    }

    /** Returns a date in ISO form. The java.sql classes would move it with this machine's time zone. */
    private String moment(ResultSet row, Object value) throws SQLException {
        String written = row.getString(position);
        if (written != null && written.endsWith("infinity")) {
            // Whether an open end is missing or is the study's last day is for the analyst to say.
            return written;
        }
        if (value instanceof java.sql.Date) {
            return row.getObject(position, LocalDate.class).toString();
        }
        String type = Names.key(row.getMetaData().getColumnTypeName(position));
        return type.endsWith("tz") || type.contains("with time zone")
                ? row.getObject(position, OffsetDateTime.class)
                        .withOffsetSameInstant(ZoneOffset.UTC)
                        .toString()
                : row.getObject(position, LocalDateTime.class).toString();
    }

    private void addNumber(double value) {
        digest.update(digested.clear()
                .put((byte) 'n')
                .putLong(Double.doubleToLongBits(value))
                .flip());
        sink.addNumber(value);
    }

    private void addText(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        digest.update(digested.clear().put((byte) 't').putLong(bytes.length).flip());
        digest.update(bytes);
        sink.addText(bytes, 0, bytes.length);
    }

    ColumnBuilder build() {
        return sink.build();
    }
}
