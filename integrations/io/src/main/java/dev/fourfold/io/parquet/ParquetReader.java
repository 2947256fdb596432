package dev.fourfold.io.parquet;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.data.Dataset;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.column.TypedColumn;
import dev.fourfold.io.parquet.ParquetFolder.Part;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.MeteredStream;
import dev.fourfold.io.source.QuietLogging;
import dev.fourfold.io.source.Reading;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;

/**
 * Reads a Parquet file, or a folder of them. DuckDB decodes the wanted columns, and is reached through JDBC alone, so
 * nothing of it loads until now. Apache's own reader needs Hadoop, and cannot be put on the module path.
 */
public final class ParquetReader {
    private final Reading reading;
    private final List<ParquetFile> files = new ArrayList<>();

    private ParquetReader(Reading reading) {
        this.reading = reading;
    }

    /** Returns the wanted columns of a file. */
    public static List<ColumnBuilder> read(Path file, Reading reading) throws IOException {
        return new ParquetReader(reading).read(List.of(new Part(file, "", Map.of())));
    }

    /** Returns the wanted columns of a folder. Its digest covers the path and the digest of each file. */
    public static Dataset readFolder(Path folder, Reading reading) throws IOException {
        List<Part> parts = ParquetFolder.list(folder, reading);
        List<ColumnBuilder> columns = new ParquetReader(reading).read(parts);
        MessageDigest digest = MeteredStream.sha256();
        for (Part part : parts) {
            try (InputStream in = Files.newInputStream(part.file())) {
                digest.update((part.name() + '\0').getBytes(StandardCharsets.UTF_8));
                digest.update(new MeteredStream(in, Files.size(part.file()), reading).finish());
            }
        }
        return reading.finish(columns, digest.digest());
    }

    private List<ColumnBuilder> read(List<Part> parts) throws IOException {
        for (Part part : parts) {
            ParquetFile.checkEnds(part, reading);
        }
        try (Connection engine = startEngine()) {
            Set<String> names = new LinkedHashSet<>();
            for (Part part : parts) {
                ParquetFile file = new ParquetFile(part, engine, reading);
                files.add(file);
                names.addAll(file.types.keySet());
            }
            parts.forEach(part -> names.addAll(part.partitions().keySet()));
            if (names.size() > Limits.COLUMNS) {
                throw Limits.manyColumns(Fault.NO_LINE);
            }
            return readColumns(List.copyOf(names));
        } catch (SQLException | LinkageError e) {
            throw new InputException(
                            Reason.UNREADABLE_SOURCE,
                            "Cannot read " + reading.name()
                                    + ": Parquet needs DuckDB, which is absent or cannot start on this system.",
                            "Put org.duckdb:duckdb_jdbc on the class path, and let it unpack and run its library in"
                                    + " java.io.tmpdir. Or save the data as CSV.",
                            e)
                    .with("source", reading.name());
        }
    }

    private Connection startEngine() throws SQLException {
        QuietLogging.start();
        Properties settings = new Properties();
        // DuckDB would otherwise fetch extensions from the network, and spill to the working folder.
        settings.setProperty("autoinstall_known_extensions", "false");
        settings.setProperty("autoload_known_extensions", "false");
        settings.setProperty("temp_directory", "");
        settings.setProperty("memory_limit", "2GiB");
        settings.setProperty("threads", "1");
        settings.setProperty("jdbc_stream_results", "true");
        return DriverManager.getConnection("jdbc:duckdb:", settings);
    }

    private List<ColumnBuilder> readColumns(List<String> names) {
        List<String> tidy = names.stream().map(Decoder::tidy).toList();
        List<String> wanted = new ArrayList<>();
        List<TypedColumn> variables = new ArrayList<>();
        for (int position : reading.positionsIn(tidy, reading.name())) {
            boolean isText = commonType(names.get(position)).isText();
            variables.add(
                    new TypedColumn(reading, wanted.size(), tidy.get(position), isText, Decoder.of(reading, null)));
            wanted.add(names.get(position));
        }
        checkSize(wanted.size());
        for (ParquetFile file : files) {
            if (!wanted.isEmpty()) {
                file.copy(wanted, variables);
            }
        }
        return TypedColumn.buildAll(variables);
    }

    /** Returns the type that the files agree on, and remarks if some lack the column. */
    private ParquetType commonType(String column) {
        ParquetType common = ParquetType.EMPTY;
        int lacking = 0;
        for (ParquetFile file : files) {
            ParquetType type = file.typeOf(column);
            lacking += type == ParquetType.EMPTY && !file.types.containsKey(column) && file.rows > 0 ? 1 : 0;
            if (common == ParquetType.EMPTY) {
                common = type;
            } else if (type != ParquetType.EMPTY && !type.contents().equals(common.contents())) {
                throw reading.failure(
                        Reason.BAD_VALUE,
                        "Column " + Words.quote(column) + " of " + reading.name() + " holds " + type.contents() + " in "
                                + Words.quote(file.part.name()) + ", but " + common.contents() + " in an earlier file.",
                        "Write all the files with the same types.");
            }
        }
        if (lacking > 0) {
            reading.remark("Column " + Words.quote(column) + " is absent from " + lacking + " of the " + files.size()
                    + " files of " + reading.name() + ", and counts as missing there.");
        }
        return common;
    }

    /** A few bytes can stand for billions of equal values, which would take minutes to fill the heap. */
    private void checkSize(int columns) {
        double rows = files.stream().mapToDouble(file -> (double) file.rows).sum();
        if (rows > Integer.MAX_VALUE) {
            throw reading.failure(
                    Reason.LIMIT_EXCEEDED,
                    reading.name() + " has more rows than the limit of 2,147,483,647 for one machine.",
                    "Analyse it on Spark.");
        }
        if (rows * columns * Double.BYTES > (double) Runtime.getRuntime().maxMemory()) {
            throw reading.outOfMemory();
        }
    }
}
