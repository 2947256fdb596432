package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.data.DataSource;
import dev.fourfold.io.source.QuietLogging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are those that the tests write. */
class ParquetTest {
    static final String[] NAMES = {"n", "id", "dose", "cost", "town", "ill", "born", "seen", "utc", "at"};
    static final String TABLE = """
            select * from (values
              (1, 9007199254740993, 99.9::float, -12.30::decimal(20, 2), 'Malm\u00F6', true, date '1500-01-02',
               timestamp_ns '2020-01-01 12:00:00.000000001', timestamptz '2020-01-01 12:00:00+09', time '01:00:01', [1]),
              (null, null, null, null, null, null, null, null, null, null, null))
              t(n, id, dose, cost, town, ill, born, seen, utc, "at", list)""";
    private static final List<String> ROWS = List.of(
            "1|9007199254740993|99.9|-12.3|Malm\u00F6|true|1500-01-02|2020-01-01T12:00|2020-01-01T03:00|3601",
            "NA|NA|NA|NA|NA|NA|NA|NA|NA|NA");

    @TempDir
    Path folder;

    static Path write(Path file, String query, String codec) throws IOException, SQLException {
        Files.createDirectories(file.getParent());
        QuietLogging.start();
        Properties settings = new Properties();
        settings.setProperty("autoinstall_known_extensions", "false");
        try (Connection engine = DriverManager.getConnection("jdbc:duckdb:", settings);
                Statement statement = engine.createStatement()) {
            statement.execute("copy (" + query + ") to '" + file.toString().replace("'", "''")
                    + "' (format parquet, compression " + codec + ")");
        }
        return file;
    }

    private Path write(String name, String query) throws IOException, SQLException {
        return write(folder.resolve(name), query, "snappy");
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "gzip", "zstd"})
    void readsEveryTypeFromAFileOrAStream(String codec) throws Exception {
        Path file = write(folder.resolve("study"), TABLE, codec);
        assertThat(Read.of(DataFiles.read(file), NAMES).rows()).isEqualTo(ROWS);
        assertThat(Read.of(Bytes.gzip(Files.readAllBytes(file)), NAMES).rows()).isEqualTo(ROWS);
    }

    @Test
    void refusesANestedColumnOnlyIfItIsWanted() throws Exception {
        DataSource file = DataFiles.read(write("study", TABLE));
        assertThat(file.columnNames()).startsWith(NAMES).endsWith("list");
        assertThat(refusal(() -> Read.of(file, "list"))).hasMessageContaining("INTEGER[]");
    }

    @Test
    void takesNamesAsTheyAre() throws Exception {
        write("a1.parquet", "select 1 as x");
        Path file = write("a[1].parquet", "select 2 as \"x\"\"; --'\"");
        assertThat(Read.of(DataFiles.read(file), "x\"; --'").rows()).containsExactly("2");
    }

    @Test
    void readsAFolderWithPartitionsAndColumnsThatComeAndGo() throws Exception {
        write("site=above/t/year=2021/site=a%2Fb+c/part-0", "select 'y' as g, 2.5 as x");
        write("site=above/t/year=2020/site=__HIVE_DEFAULT_PARTITION__/part-0", "select 1 as x");
        write("site=above/t/_temporary/part-0", "select 9 as x");
        Path table = folder.resolve("site=above/t");
        Files.createFile(table.resolve("_SUCCESS"));
        Files.writeString(table.resolve("part-1._COPYING_"), "PAR1");
        Read read = Read.of(DataFiles.read(table), "x", "g", "year", "site");
        assertThat(read.rows()).containsExactly("1|NA|2020|NA", "2.5|y|2021|a/b+c");
        assertThat(read.remarks()).contains("'g' is absent from 1 of the 2 files", "still being copied");

        Files.move(table.resolve("year=2020"), table.resolve("year=2019"));
        assertThat(Read.of(DataFiles.read(table), "x").origin().digest())
                .isNotEqualTo(read.origin().digest());
    }

    @ParameterizedTest
    @CsvSource({"b.csv, is not Parquet", "_delta_log, Delta"})
    void refusesAFolderWithMoreThanTheTable(String name, String message) throws Exception {
        write("a.parquet", "select 1 as x");
        Files.writeString(folder.resolve(name), "x\n100\n");
        assertThat(refusal(() -> Read.of(DataFiles.read(folder), "x"))).hasMessageContaining(message);
    }

    @Test
    void refusesFilesThatDisagreeOnAType() throws Exception {
        write("a.parquet", "select 1 as x");
        write("b.parquet", "select date '2020-01-01' as x");
        assertThat(refusal(() -> Read.of(DataFiles.read(folder), "x")))
                .hasMessageContainingAll("dates in 'b.parquet'", "numbers");
    }

    @Test
    void refusesAFileCutAnywhere() throws Exception {
        byte[] file = Files.readAllBytes(write("a.parquet", TABLE));
        for (int size = 5; size < file.length; size += 37) {
            byte[] cut = Arrays.copyOf(file, size);
            assertThat(refusal(() -> Read.of(cut, "n"))).hasMessageContaining("cut short");
        }
        Files.createFile(folder.resolve("b.parquet"));
        assertThat(refusal(() -> Read.of(DataFiles.read(folder), "n")))
                .hasMessageContaining("'b.parquet' is cut short");
    }
}
