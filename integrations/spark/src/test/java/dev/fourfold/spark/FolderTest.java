package dev.fourfold.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.error.InputException;
import dev.fourfold.io.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Folders and files as other programs leave them. The expected values are the ones that each test writes. */
class FolderTest extends OnLocalSpark {
    private static final long NANOS_PER_DAY = 86_400_000_000_000L;
    private static final MessageType SCHEMA = MessageTypeParser.parseMessageType(
            "message m { required int64 x; required int64 seen (TIMESTAMP(NANOS,false)); }");

    @TempDir
    Path folder;

    private void parquet(String name, long x) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withType(SCHEMA)
                .build()) {
            writer.write(new SimpleGroup(SCHEMA).append("x", x).append("seen", x * NANOS_PER_DAY / 2));
        }
    }

    private List<String> contents(Load request) {
        return Sparks.contents(SparkData.read(spark, folder.toString()), request).stream()
                .map(line -> line.replaceFirst("\\d: ", ""))
                .toList();
    }

    @Test
    void readsParquetInEverySubfolderWithNanosecondTimestamps() throws IOException {
        parquet("a.parquet", 1);
        parquet("late arrivals/b%.parquet", 2);
        parquet("site=01/c.parquet", 3);
        parquet("site=1/d.parquet", 4);
        parquet("site=1/e.parquet._COPYING_", 5);
        assertThat(contents(Load.of("x", "seen", "site").withCategories(List.of("site"))))
                .containsExactlyInAnyOrder(
                        "x NUMBER",
                        "seen DATE",
                        "site TEXT",
                        "1.0|0.5|",
                        "2.0|1.0|",
                        "3.0|1.5|01",
                        "4.0|2.0|1",
                        "4 rows");
        assertThat(spark.conf().get("spark.sql.legacy.parquet.nanosAsLong")).isEqualTo("false");
    }

    @Test
    void passesOverAFileThatIsStillBeingCopiedAndSaysSo() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "x\n1\n");
        Files.writeString(folder.resolve("b.csv._COPYING_"), "x\n2\n");
        try (Dataset data = SparkData.read(spark, folder.toString()).load(Load.of("x"))) {
            assertThat(data.rowCount()).isEqualTo(1);
            assertThat(data.origin().remarks()).singleElement().asString().contains("b.csv._COPYING_");
        }
    }

    @Test
    void refusesPartsThatDisagreeOnAColumnThatIsBlankInTheHead() throws IOException {
        FileSource.Sizes tiny = new FileSource.Sizes(0, 100, 3001, 9973);
        for (List<String> values : List.of(List.of("13/01/2001", "01/13/2001"), List.of("1,5", "1.25"))) {
            String blank = "1;\n".repeat(4000);
            String last = values.get(1);
            Path file = Files.writeString(
                    folder.resolve("late.csv"),
                    "n;x\n" + blank + "1;" + values.get(0) + "\n" + blank + "1;" + last + "\n");
            assertThatThrownBy(() -> new FileSource(spark, file.toString(), ReadOptions.defaults(), tiny)
                            .load(Load.of("n", "x")))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("Parts of the file differ", "'x'");
        }
    }
}
