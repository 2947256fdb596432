package dev.fourfold.io.text;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import dev.fourfold.io.Read;
import dev.fourfold.io.ReadOptions;
import dev.fourfold.io.source.Reading;
import dev.fourfold.text.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** FastCSV writes each table, and its reader is the oracle for the line on which each row starts. */
class RoundTripTest {
    private static final String LETTERS = "xyz\u00E9\u0436 ,;|\t\"\"\n\r'";
    private static final String[] NAMES = {"label", "dose", "@id", "day"};

    @Property(tries = 100, seed = "7", edgeCases = EdgeCasesMode.NONE)
    void anyTableSurvivesAnyDialectBlockSizeAndThreadCount(
            @ForAll long seed,
            @ForAll @IntRange(max = 3) int delimiterIndex,
            @ForAll LineDelimiter lineEnd,
            @ForAll boolean quoteAll,
            @ForAll boolean decimalComma,
            @ForAll boolean utf16,
            @ForAll @IntRange(min = 1, max = 3) int threads)
            throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        char delimiter = ",;\t|".charAt(delimiterIndex);
        List<String> expected = new ArrayList<>();
        StringWriter text = new StringWriter();
        CsvWriter.CsvWriterBuilder dialect =
                CsvWriter.builder().fieldSeparator(delimiter).lineDelimiter(lineEnd);
        try (CsvWriter writer = (quoteAll ? dialect.quoteStrategy(QuoteStrategies.ALWAYS) : dialect).build(text)) {
            writer.writeRecord("unused", "label", "dose", "id", "day");
            // One table in five is longer than the part that is read first, and so is cut into blocks.
            for (int row = random.nextInt(5) == 0 ? 2000 : random.nextInt(1, 30); row > 0; row--) {
                String label = label(random);
                String dose =
                        BigDecimal.valueOf(random.nextInt(-99_999, 99_999), 2).toPlainString();
                String id = Long.toString(random.nextLong(Long.MAX_VALUE));
                String day =
                        LocalDate.ofEpochDay(random.nextInt(-30_000, 30_000)).toString();
                writer.writeRecord(label(random), label, decimalComma ? dose.replace('.', ',') : dose, id, day);
                expected.add(String.join("|", label, Words.exactly(Double.parseDouble(dose)), id, day));
            }
        }
        Charset charset = utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        Read read = read(text.toString().getBytes(charset), threads, random.nextInt(1, 2000));
        assertThat(read.rows()).isEqualTo(expected);
        assertThat(read.lines())
                .isEqualTo(CsvReader.builder().fieldSeparator(delimiter).ofCsvRecord(text.toString()).stream()
                        .skip(1)
                        .map(CsvRecord::getStartingLineNumber)
                        .toList());
    }

    @Property(tries = 10, seed = "7")
    void textEscapedAsMysqlDoesSurvivesAnyBlockSize(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder text = new StringBuilder("label,dose,id,day\n");
        List<String> expected = new ArrayList<>();
        for (int row = 0; row < 3000; row++) {
            String label = label(random).replaceAll("[\r\n]", "") + (random.nextBoolean() ? "\"" : "");
            text.append('"').append(label.replace("\"", "\\\"")).append("\",=\"1\",\"a\",2020-01-01\n");
            expected.add(label + "|1|a|2020-01-01");
        }
        byte[] file = text.toString().getBytes(StandardCharsets.UTF_8);
        assertThat(read(file, 2, random.nextInt(1, 2000)).rows()).isEqualTo(expected);
    }

    @Property(tries = 8, seed = "7")
    void theFirstErrorIsReportedOnAnyNumberOfThreads(@ForAll @IntRange(min = 1, max = 8) int threads) {
        String rows = "\"a\nb\",1,1,2020-01-01\n".repeat(10_000);
        byte[] file = ("label,dose,id,day\n" + rows + "a,1\n".repeat(500) + rows).getBytes(StandardCharsets.UTF_8);
        assertThat(refusal(() -> read(file, threads, 100))).hasMessageContaining("line 20002 ");
    }

    private static String label(SplittableRandom random) {
        StringBuilder label = new StringBuilder("q");
        random.ints(random.nextInt(8), 0, LETTERS.length()).forEach(i -> label.append(LETTERS.charAt(i)));
        return label.append('q').toString();
    }

    private static Read read(byte[] file, int threads, int blockSize) throws IOException {
        Reading reading = new Reading("study", ReadOptions.defaults(), Read.request(threads, List.of(), NAMES));
        return new Read(
                reading.finish(TextReader.read(new ByteArrayInputStream(file), reading, blockSize), new byte[0]));
    }
}
