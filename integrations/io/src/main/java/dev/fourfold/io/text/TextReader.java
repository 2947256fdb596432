package dev.fourfold.io.text;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.io.column.NumberStyle;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Reading;
import dev.fourfold.io.table.Header;
import dev.fourfold.io.table.Row;
import dev.fourfold.io.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads delimited text. */
public final class TextReader {
    private static final String DELIMITERS = ",;\t|";

    private final Reading reading;
    private final InputStream source;
    private final Decoder decoder;
    private final Head head;

    private TextReader(InputStream bytes, Reading reading) throws IOException {
        this.reading = reading;
        Utf8Stream.Text text = Utf8Stream.open(bytes, reading);
        source = text.bytes();
        decoder = text.decoder();
        head = new Head(source, reading);
    }

    /** Returns the wanted columns. */
    public static List<ColumnBuilder> read(InputStream bytes, Reading reading) throws IOException {
        return read(bytes, reading, Blocks.SIZE);
    }

    static List<ColumnBuilder> read(InputStream bytes, Reading reading, int blockSize) throws IOException {
        return new TextReader(bytes, reading).read(blockSize);
    }

    private List<ColumnBuilder> read(int blockSize) throws IOException {
        FirstRows sample = likeliestSample();
        Header header = sample.header;
        if (sample.fault != null && (header == null || !header.isComplete(reading.request()))) {
            throw sample.fault.in(reading, 0);
        }
        if (header == null) {
            throw reading.empty();
        }
        int[] positions = decoder.positionsIn(header.row().cells());
        List<String> names = new ArrayList<>();
        for (int position : positions) {
            names.add(header.row().cell(position));
        }
        List<Row> data = header.passOverPreamble(reading);
        byte[] headerBytes = sample.bytesOf(header.index());
        FieldCounts fields = FieldCounts.of(header.row(), data, sample.delimiter, headerBytes[0] == '"');
        if (fields.rowNames()) {
            reading.remark("Each row of " + reading.name() + " has one field more than the header, so the first was"
                    + " taken for a row name, as R writes them.");
            Arrays.setAll(positions, c -> positions[c] + 1);
        }
        if (fields.fewest() < fields.named()) {
            reading.remark("Some rows of " + reading.name() + " have fewer fields than the header, and none ends in an"
                    + " empty one, so the fields that they lack were taken to be the last, and missing.");
        }
        List<NumberStyle> styles = styles(sample.delimiter, data, positions);
        Layout layout = new Layout(sample.delimiter, fields, headerBytes, positions, marks(styles), reading.request());
        FirstRows.Span preamble = sample.span(header.sample().size() - data.size() - 1);
        Table table = new Table(reading, names, styles, decoder, preamble.nextLine());
        Blocks blocks = head.blocksFrom(preamble.end(), source, sample.delimiter, blockSize);
        new Pipeline(blocks, layout, table, reading)
                .parseAll(head.isWholeFile() ? 1 : reading.request().threads());
        return table.finish();
    }

    private FirstRows likeliestSample() {
        Optional<Character> given = reading.options().delimiter();
        Optional<Character> stated = given.isPresent() ? given : head.declaredDelimiter();
        if (stated.isPresent()) {
            return sample(stated.get());
        }
        FirstRows best = null;
        for (int i = 0; i < DELIMITERS.length(); i++) {
            if (head.contains(DELIMITERS.charAt(i))) {
                FirstRows next = sample(DELIMITERS.charAt(i));
                best = best == null || next.beats(best) ? next : best;
                if (best.isRegular() && best.matches() > 1) {
                    break;
                }
            }
        }
        best = best == null ? sample(',') : best;
        if (best.matches() == 0 && best.fault == null && head.contains(' ')) {
            FirstRows spaced = sample(' ');
            return (spaced.matches() > 0 || reading.namesOnly()) && spaced.isRegular() && !best.isRegular()
                    ? spaced
                    : best;
        }
        return best;
    }

    private FirstRows sample(char delimiter) {
        return head.sample(delimiter, decoder, reading.request());
    }

    private List<NumberStyle> styles(char delimiter, List<Row> data, int[] positions) {
        List<List<String>> cells = new ArrayList<>();
        for (Row row : data) {
            cells.add(row.cells());
        }
        return NumberStyle.of(reading.options(), delimiter, cells, positions);
    }

    private int[] marks(List<NumberStyle> styles) {
        int[] marks = new int[styles.size()];
        for (int c = 0; c < marks.length; c++) {
            marks[c] = reading.request().columns().get(c).identifier()
                    ? Layout.AS_TEXT
                    : styles.get(c).mark();
        }
        return marks;
    }
}
