package dev.fourfold.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.error.InputException;
import dev.fourfold.io.DataFiles;
import dev.fourfold.io.DateOrder;
import dev.fourfold.io.ReadOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files are cut far smaller than usual here. The expected rows and errors are those of the local reader. */
class FileSourceTest extends OnLocalSpark {
    private static final FileSource.Sizes TINY = new FileSource.Sizes(0, 100, 3001, 9973);
    private static final Load REQUEST = Sparks.request("id", "dose", "day", "arm");
    private static final String HEADER = "id;dose;day;note;arm\r\n";

    @TempDir
    Path folder;

    private static String row(int i) {
        String note = i % 5 == 0 ? "\"said \"\"no\"\";\r\nthen\nleft\"" : i % 7 == 0 ? "5'10\" tall" : "";
        return "P" + i % 400 + ";" + i % 90 + "," + (1 + i % 9) + ";" + (1 + i % 28) + "/0" + (1 + i % 9) + "/2001;"
                + note + ";" + (i % 11 == 0 ? "" : i % 2 == 0 ? "Z\u00FCrich" : "Bern") + "\r\n";
    }

    private static String rows(int from, int to) {
        return IntStream.range(from, to).mapToObj(FileSourceTest::row).collect(Collectors.joining());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static DataSource inParts(Path path) {
        return new FileSource(spark, path.toString(), ReadOptions.defaults(), TINY);
    }

    private static void assertReadAsLocally(DataSource source, Path local) {
        assertThat(Sparks.contents(source, REQUEST)).isEqualTo(Sparks.contents(DataFiles.read(local), REQUEST));
    }

    @Test
    void readsAnAwkwardDialectInPartsAsTheLocalReaderDoes() throws IOException {
        Path file = write(
                "a b[1].csv",
                "\uFEFFTrial export\r\n" + HEADER + rows(0, 900) + "\r\n" + HEADER
                        + rows(900, 1500).strip());
        assertReadAsLocally(inParts(file), file);
        assertReadAsLocally(SparkData.read(spark, file.toString()), file);
        try (Dataset parts = inParts(file).load(REQUEST);
                Dataset whole = DataFiles.read(file).load(REQUEST)) {
            assertThat(parts.origin().remarks())
                    .hasSize(3)
                    .containsExactlyInAnyOrderElementsOf(whole.origin().remarks());
        }
    }

    @Test
    void readsAFolderInOrderOfNameWhateverEachFilesEncoding() throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        write("parts/1.csv", HEADER + rows(0, 50));
        write("parts/2.csv", HEADER);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(parts.resolve("3.csv.gz")))) {
            out.write((HEADER + rows(50, 900)).getBytes(StandardCharsets.UTF_8));
        }
        Files.writeString(parts.resolve("4.txt"), HEADER + rows(900, 1500), StandardCharsets.UTF_16);
        write("parts/_SUCCESS", "done");
        assertReadAsLocally(inParts(parts), write("all.csv", HEADER + rows(0, 1500)));
    }

    @Test
    void badRowsGiveTheLocalReadersErrorWithTheLineOfTheFile() throws IOException {
        for (String bad : List.of("P1;2,5\r\n", "P1;2,5;01/13/2001;;Bern\r\n", "P1;2.5;01/01/2001;;Bern\r\n")) {
            Path file = write("bad.csv", HEADER + rows(0, 1100) + bad + rows(1100, 1500));
            Throwable local = org.assertj.core.api.Assertions.catchThrowable(
                    () -> DataFiles.read(file).load(REQUEST));
            assertThatThrownBy(() -> inParts(file).load(REQUEST))
                    .isInstanceOfSatisfying(
                            InputException.class, e -> assertThat(e.facts()).containsEntry("line", "1542"))
                    .hasMessage(local.getMessage());
        }
    }

    @Test
    void refusesTotalsThatItCannotCheck() throws IOException {
        String counts = "site,n\n" + "Bern,2\nGenf,3\n".repeat(2000);
        for (String text : List.of(
                counts + "Total,10000\n", counts + ",10000\n", counts + "Subtotal,10000\n" + "Sion,1\n".repeat(2000))) {
            Path file = write("counts.csv", text);
            assertThatThrownBy(() -> inParts(file).load(Load.of("site", "n")))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith("At line 4002 of counts.csv: this looks like a total");
        }
    }

    @Test
    void refusesNotesAtTheEndOfAPartThatIsNotTheLast() {
        ChunkReader reader = ChunkReader.of(Load.of("site", "n"), ReadOptions.defaults());
        byte[] part = "site,n\nBern,2\nGenf,3\n\nSource: the census of 1970\n".getBytes(StandardCharsets.UTF_8);

        assertThatThrownBy(() -> reader.chunk(part, new ChunkReader.Place("counts.csv", 0, 0, true, false)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("At line 5 of counts.csv: this looks like a total or a note");
    }

    @Test
    void honoursOptions() throws IOException {
        Path file = write("dates.csv", "day:n\n" + "01/02/1970:1,250\n".repeat(1000));
        ReadOptions options = ReadOptions.defaults().delimiter(':').decimal(',').dateOrder(DateOrder.DAY_FIRST);
        assertThat(Sparks.contents(new FileSource(spark, file.toString(), options, TINY), Load.of("day", "n")))
                .contains("0: 31.0|1.25", "999: 31.0|1.25", "1000 rows");
    }

    @Test
    void readsParquetAsAFolderOrAFile() throws IOException {
        Path parquet = folder.resolve("rows[1]");
        spark.range(0, 4, 1, 1)
                .selectExpr("id AS x", "id % 2 AS part")
                .write()
                .partitionBy("part")
                .parquet(parquet.toString());
        assertThat(Sparks.contents(SparkData.read(spark, parquet.toString()), Load.of("x", "part")))
                .map(line -> line.replaceFirst("\\d: ", ""))
                .containsExactlyInAnyOrder(
                        "x NUMBER", "part NUMBER", "0.0|0.0", "1.0|1.0", "2.0|0.0", "3.0|1.0", "4 rows");
        Path file;
        try (Stream<Path> files = Files.list(parquet.resolve("part=1"))) {
            file = Files.copy(
                    files.filter(f -> f.toString().endsWith(".parquet"))
                            .findAny()
                            .orElseThrow(),
                    folder.resolve("one"));
        }
        assertThat(Sparks.contents(SparkData.read(spark, file.toString()), Load.of("x")))
                .containsExactly("x NUMBER", "0: 1.0", "1: 3.0", "2 rows");

        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
        assertThatThrownBy(() -> SparkData.read(spark, file.toString()).load(Load.of("x")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot read");
        Files.createDirectory(parquet.resolve("_delta_log"));
        assertThatThrownBy(() -> SparkData.read(spark, parquet.toString()).load(Load.of("x")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Delta");
    }

    @Test
    void namesAPathThatHoldsNothing() {
        assertThatThrownBy(() -> inParts(folder.resolve("absent.csv")).load(REQUEST))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("There is no file");
        assertThatThrownBy(() -> inParts(folder).load(REQUEST))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is empty");
    }
}
