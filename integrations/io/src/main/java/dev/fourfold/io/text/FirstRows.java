package dev.fourfold.io.text;

import dev.fourfold.data.Load;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.table.Header;
import dev.fourfold.io.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first rows of a text file as one delimiter splits them. Lines count from 1. */
final class FirstRows {
    /**
     * Where a row lies.
     *
     * @param start its first byte
     * @param end the byte after its line end
     * @param nextLine the line after its last
     */
    record Span(int start, int end, int nextLine) {}

    private static final int FIRST_ROWS = 80;

    final char delimiter;

    /** The header, unless there is no row at all. */
    final @Nullable Header header;

    /** What stopped the sample early, if anything did. */
    final @Nullable Fault fault;

    private final byte[] bytes;
    private final List<Span> spans = new ArrayList<>();

    FirstRows(Tokenizer tokens, Decoder decoder, Load request, boolean overlong) {
        delimiter = (char) tokens.delimiter;
        bytes = tokens.bytes;
        tokens.line++;
        List<Row> rows = new ArrayList<>();
        Fault stopped = null;
        try {
            // Text is slow to handle before the JVM has warmed up, so only long titles get the whole sample.
            collect(tokens, decoder, rows, FIRST_ROWS);
            if (rows.size() == FIRST_ROWS && !startsWithHeader(rows, request)) {
                collect(tokens, decoder, rows, Header.SAMPLE_ROWS);
            }
        } catch (Fault e) {
            stopped = e;
        }
        if (overlong && stopped == null) {
            rows.clear();
            stopped = Blocks.longRow(1);
        }
        fault = stopped;
        header = rows.isEmpty() ? null : Header.find(rows, request);
    }

    private static boolean startsWithHeader(List<Row> rows, Load request) {
        Header found = Header.find(rows, request);
        return found.isComplete(request) && found.index() < FIRST_ROWS / 4;
    }

    private void collect(Tokenizer tokens, Decoder decoder, List<Row> rows, int most) {
        int cells = 0;
        while (tokens.position < tokens.limit && rows.size() < most && cells < Header.SAMPLE_CELLS) {
            int start = tokens.position;
            Row row = tokens.row(decoder);
            if (row.filled() > 0) {
                rows.add(row);
                spans.add(new Span(start, tokens.position, tokens.line));
                cells += row.cells().size();
            }
        }
    }

    int matches() {
        return header == null ? 0 : header.matches();
    }

    /** Returns whether the header has several fields, and most rows below it about as many. */
    boolean isRegular() {
        if (header == null || header.row().cells().size() < 2) {
            return false;
        }
        int lead = 0;
        for (Row row : header.below()) {
            int fields = row.cells().size();
            lead += fields >= header.row().extent()
                            && fields <= header.row().cells().size() + 1
                    ? 1
                    : -1;
        }
        return lead >= 0;
    }

    /** Returns whether this is a likelier reading than another. */
    boolean beats(FirstRows other) {
        if (matches() != other.matches()) {
            return matches() > other.matches();
        }
        return isRegular() == other.isRegular() ? isRegular() && width() > other.width() : isRegular();
    }

    private int width() {
        return header == null ? 0 : header.row().cells().size();
    }

    Span span(int row) {
        return spans.get(row);
    }

    /** Returns a row's bytes, without its line end. */
    byte[] bytesOf(int row) {
        int end = span(row).end;
        while (bytes[end - 1] == '\n' || bytes[end - 1] == '\r') {
            end--;
        }
        return Arrays.copyOfRange(bytes, span(row).start, end);
    }
}
