package dev.fourfold.io.parquet;

import dev.fourfold.data.Control;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.column.TypedColumn;
import dev.fourfold.io.parquet.ParquetFolder.Part;
import dev.fourfold.io.source.Reading;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One file of a table: what its footer says, and its rows. */
final class ParquetFile {
    /** DuckDB would otherwise take columns from the names of folders above the table too. */
    private static final String FROM = " from read_parquet(?, hive_partitioning = false)";

    private static final int CHECK_EVERY = 4096;

    final Part part;

    /** DuckDB's type for each column, in order. */
    final Map<String, String> types = new LinkedHashMap<>();

    final long rows;

    private final Connection engine;
    private final Reading reading;

    ParquetFile(Part part, Connection engine, Reading reading) {
        this.part = part;
        this.engine = engine;
        this.reading = reading;
        try (PreparedStatement describe = prepare("describe select *" + FROM);
                PreparedStatement count = prepare("select count(*)" + FROM);
                PreparedStatement stated = prepare("select num_rows from parquet_file_metadata(?)")) {
            try (ResultSet columns = describe.executeQuery()) {
                while (columns.next()) {
                    types.put(columns.getString(1), columns.getString(2));
                }
            }
            rows = single(stated);
            if (rows != single(count)) {
                throw damaged("its footer miscounts the rows");
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Checks the marks at both ends of a file, which tell the commonest faults better than DuckDB does. */
    static void checkEnds(Part part, Reading reading) throws IOException {
        if (!Files.isRegularFile(part.file())) {
            throw notParquet(part, reading);
        }
        try (RandomAccessFile file = new RandomAccessFile(part.file().toFile(), "r")) {
            if (file.length() >= 4 && !mark(file, 0).equals("PAR1")) {
                throw notParquet(part, reading);
            }
            if (file.length() < 12 || !mark(file, file.length() - 4).equals("PAR1")) {
                throw part.name().isEmpty()
                        ? reading.cutShort()
                        : reading.damaged(Words.quote(part.name()) + " is cut short");
            }
        }
    }

    private static InputException notParquet(Part part, Reading reading) {
        return reading.failure(
                Reason.UNREADABLE_SOURCE,
                reading.name() + " is a folder, and " + Words.quote(part.name()) + " in it is not Parquet.",
                "Name a file in it, or a folder that holds only Parquet files.");
    }

    private static String mark(RandomAccessFile file, long position) throws IOException {
        byte[] mark = new byte[4];
        file.seek(position);
        file.readFully(mark);
        return new String(mark, StandardCharsets.ISO_8859_1);
    }

    private PreparedStatement prepare(String sql) throws SQLException {
        PreparedStatement statement = engine.prepareStatement(sql);
        // DuckDB takes a path for a pattern.
        statement.setString(1, part.file().toAbsolutePath().toString().replaceAll("[*?\\[]", "[$0]"));
        return statement;
    }

    private static long single(PreparedStatement query) throws SQLException {
        try (ResultSet result = query.executeQuery()) {
            return result.next() ? result.getLong(1) : -1;
        }
    }

    /** Returns how to read a column of the table in this file. */
    ParquetType typeOf(String column) {
        String stored = types.get(column);
        if (stored == null) {
            return part.partitions().containsKey(column) ? ParquetType.TEXT : ParquetType.EMPTY;
        }
        ParquetType type = ParquetType.of(stored);
        if (type == null) {
            throw reading.failure(
                            Reason.BAD_VALUE,
                            "Column " + Words.quote(column) + " of " + reading.name() + " has the type "
                                    + Words.quote(stored) + ".",
                            "Save it as numbers, text or dates.")
                    .with("column", column);
        }
        return type;
    }

    /** Adds this file's rows to the columns with these names. */
    void copy(List<String> names, List<TypedColumn> variables) {
        List<String> order = List.copyOf(types.keySet());
        List<String> selected = new ArrayList<>();
        ParquetType[] wanted = names.stream().map(this::typeOf).toArray(ParquetType[]::new);
        byte[][] shared = new byte[wanted.length][];
        for (int c = 0; c < wanted.length; c++) {
            int position = order.indexOf(names.get(c));
            selected.add((position < 0 ? ParquetType.EMPTY : wanted[c]).select(position));
            if (position < 0 && wanted[c].isText()) {
                shared[c] = part.partitions().getOrDefault(names.get(c), "").getBytes(StandardCharsets.UTF_8);
            }
        }
        long read = 0;
        try (PreparedStatement query = prepare("select " + String.join(", ", selected) + FROM);
                ResultSet row = query.executeQuery()) {
            for (; row.next(); read++) {
                for (int c = 0; c < wanted.length; c++) {
                    if (shared[c] == null) {
                        wanted[c].copy(row, c + 1, variables.get(c));
                    } else {
                        variables.get(c).text().addText(shared[c], 0, shared[c].length);
                    }
                }
                if (read % CHECK_EVERY == 0) {
                    Control.checkpoint(0);
                }
            }
        } catch (SQLException e) {
            throw failure(e);
        }
        if (read != rows) {
            throw damaged("it has " + Words.count(read, "row") + ", but its footer says " + rows);
        }
    }

    private InputException failure(SQLException e) {
        String message = String.valueOf(e.getMessage());
        if (message.contains("Out of Memory")) {
            return reading.failure(
                    Reason.LIMIT_EXCEEDED,
                    "A group of rows in " + reading.name() + " is past the limit of 2 GB when unpacked.",
                    "Write the file again with smaller row groups.");
        }
        InputException error = damaged("it is not laid out as Parquet is, or is encrypted");
        return new InputException(error.reason(), error.problem(), error.remedy(), e).with("source", reading.name());
    }

    private InputException damaged(String how) {
        return reading.damaged(part.name().isEmpty() ? how : Words.quote(part.name()) + ": " + how);
    }
}
