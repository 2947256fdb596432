package dev.fourfold.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.error.InputException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every damaged file gives data or an {@link InputException}. For a long run, set -Dfourfold.fuzz=1000000. */
class FuzzTest {
    private static final int TRIES = Integer.getInteger("fourfold.fuzz", 1000);
    private static final byte[] TELLING = ",;\t\"\n\r .-+0159eE/:#<>\0\u007F\u0080\u00FF".getBytes(ISO_8859_1);
    private static final String TEXT = """
            Title,,,

            g,n,day,id
            ,kg,,
            "a ""b""\",1.5,17/01/1976,007
            "c
            d","1,234.5",2 Feb 1976 10:00,9007199254740993
            e,-2e3,1976-03-04T05:06:07+01:00,x
            Total,-764,,

            Source: here
            """;
    private static final String SHEET = """
            Title
            g|n|day|id
            a|1.5|<c r="C3" s="1"><v>40729</v></c>|<c t="inlineStr"><is><t>_x0041_</t></is></c>
            b|<c><f>1</f><v>2</v></c>|<c s="2"><v>61.5</v></c>|7
            Total|3.5""";

    private final SplittableRandom random = new SplittableRandom(20_260_101);
    private int read;
    private int refused;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "semicolons", "UTF-16", "gzip"})
    void text(String form) {
        byte[] file = switch (form) {
            case "semicolons" ->
                TEXT.replace(',', ';').replace("1;234.5", "1.234.5").getBytes(UTF_8);
            case "UTF-16" -> TEXT.getBytes(StandardCharsets.UTF_16);
            case "gzip" -> Bytes.gzip(TEXT.getBytes(UTF_8));
            default -> TEXT.getBytes(UTF_8);
        };
        fuzz(TRIES, () -> mutate(file), "g", "n", "day", "@id");
    }

    @ParameterizedTest
    @ValueSource(ints = {108, 110, 114, 117, 119})
    void stata(int release) {
        byte[] file = StataFile.write(release, release == 117 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, 3);
        fuzz(TRIES, () -> mutate(file), "ill", "born", "seen", "@n", release < 117 ? "town" : "notes");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void spss(int compression) {
        byte[] file = SpssFile.write(compression, ByteOrder.LITTLE_ENDIAN, compression == 1 ? -1 : 3);
        fuzz(TRIES, () -> mutate(file), SpssFile.NAMES);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 8})
    void sasTransport(int version) {
        byte[] file = TransportFile.write(version, "DATE", 3);
        fuzz(TRIES, () -> mutate(file), TransportFile.NAMES);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sas(boolean compressed) {
        byte[] file = SasTest.withDeletedRows(compressed);
        fuzz(TRIES / 2, () -> mutate(file), "x");
    }

    @Test
    void dbase() {
        byte[] file = DbaseFile.write(3);
        fuzz(TRIES, () -> mutate(file), DbaseFile.NAMES);
    }

    @Test
    void json() {
        fuzz(
                TRIES,
                () -> mutate((random.nextBoolean() ? JsonTest.LINES : JsonTest.ARRAY).getBytes(UTF_8)),
                "g",
                "n",
                "day",
                "@id");
    }

    @Test
    void xls() {
        byte[] file = XlsTest.write(book -> {});
        fuzz(TRIES / 2, () -> mutate(file), XlsTest.NAMES);
    }

    @Test
    void parquet(@TempDir Path folder) throws Exception {
        byte[] file = Files.readAllBytes(ParquetTest.write(folder.resolve("study"), ParquetTest.TABLE, "snappy"));
        fuzz(TRIES / 20, () -> mutate(file), ParquetTest.NAMES);
    }

    @Test
    void workbook() {
        byte[] file = WorkbookFile.of(SHEET);
        fuzz(
                TRIES / 2,
                () -> random.nextInt(4) == 0 ? mutate(file) : workbookWithDamagedPart(),
                "g",
                "n",
                "day",
                "@id");
    }

    private byte[] workbookWithDamagedPart() {
        WorkbookFile book = new WorkbookFile();
        book.sheet("Data", SHEET);
        book.toArray();
        List<String> names = List.copyOf(book.parts.keySet());
        String part = names.get(random.nextBoolean() ? 0 : random.nextInt(names.size()));
        book.parts.compute(
                part,
                (name, xml) -> random.nextBoolean()
                        ? new String(mutate(xml.getBytes(UTF_8)), ISO_8859_1)
                        : Pattern.compile("\\d+")
                                .matcher(xml)
                                .replaceAll(number -> random.nextInt(20) > 0
                                        ? number.group()
                                        : Long.toString(random.nextLong() >> random.nextInt(64))));
        return book.toArray();
    }

    private void fuzz(int tries, Supplier<byte[]> files, String... names) {
        for (int i = 0; i < tries; i++) {
            byte[] file = files.get();
            try {
                read += Read.of(file, names).rows().isEmpty() ? 0 : 1;
            } catch (InputException e) {
                assertThat(e.remedy()).isNotBlank();
                assertThat(e.problem()).doesNotContain("memory that Java may use");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("Try " + i + " on " + HexFormat.of().formatHex(file), e);
            }
        }
        // The damage must be light enough to get past the first check, and heavy enough to matter.
        assertThat(read).isPositive();
        assertThat(refused).isPositive();
        assertThat(read + refused).isEqualTo(tries);
    }

    private byte[] mutate(byte[] original) {
        byte[] file = original.clone();
        for (int changes = random.nextInt(1, 4); changes > 0 && file.length > 0; changes--) {
            int at = random.nextInt(file.length);
            int end = Math.min(file.length, at + random.nextInt(1, 9));
            switch (random.nextInt(10)) {
                case 0 -> file = Arrays.copyOf(file, at);
                case 1 -> file = splice(file, at, end);
                case 2 -> file = splice(file, end, at);
                case 3 -> Arrays.fill(file, at, end, TELLING[random.nextInt(TELLING.length)]);
                case 4, 5 -> file[at] = (byte) random.nextInt();
                default -> file[at] = TELLING[random.nextInt(TELLING.length)];
            }
        }
        return file;
    }

    /** Joins the bytes before one position to those from another, which deletes or repeats some. */
    private static byte[] splice(byte[] file, int before, int from) {
        byte[] joined = Arrays.copyOf(file, before + file.length - from);
        System.arraycopy(file, from, joined, before, file.length - from);
        return joined;
    }
}
