package dev.fourfold.spark;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/**
 * A range of a file's bytes. It owns the rows that follow the line ends in it, and the first span also the first row.
 *
 * @param state the {@link Quoting} state at its start
 */
record Span(URI file, long from, long to, int state, long linesBefore) implements Serializable {
    private static final int PEEKED = 4096;

    /** How a file can be divided. */
    enum Kind {
        /** Text that can be cut at any row. */
        PLAIN,
        /** The same, gzipped, so that it must be read from the start. */
        GZIPPED,
        /** UTF-16, JSON, a workbook, or the file of a statistical package. */
        INDIVISIBLE
    }

    String name() {
        return new Path(file).getName();
    }

    Span after(int startState, long lines) {
        return new Span(file, from, to, startState, lines);
    }

    /** Returns the span that starts where the file does, and never ends. */
    Span wholeFile() {
        return new Span(file, 0, Long.MAX_VALUE, Quoting.FIELD_START, 0);
    }

    Kind kind(Configuration hadoop) throws IOException {
        byte[] start = peek(hadoop, Kind.PLAIN);
        boolean gzipped = start.length > 1 && start[0] == 0x1F && start[1] == (byte) 0x8B;
        String text = new String(gzipped ? peek(hadoop, Kind.GZIPPED) : start, StandardCharsets.ISO_8859_1);
        // JSON and XML may be text throughout, and so may the first records of a SAS transport file.
        boolean structured = text.matches("(?s)(\u00EF\u00BB\u00BF)?\\s*(\\[\\s*[{\\]]|[{<]|HEADER RECORD\\*).*");
        return text.indexOf(0) >= 0 || structured ? Kind.INDIVISIBLE : gzipped ? Kind.GZIPPED : Kind.PLAIN;
    }

    private byte[] peek(Configuration hadoop, Kind kind) throws IOException {
        try (InputStream in = wholeFile().open(hadoop, kind)) {
            return in.readNBytes(PEEKED);
        }
    }

    /** Opens the file at the start of this span. */
    InputStream open(Configuration hadoop, Kind kind) throws IOException {
        Path path = new Path(file);
        FSDataInputStream in = path.getFileSystem(hadoop).open(path);
        try {
            in.seek(from);
            return kind == Kind.GZIPPED ? gunzip(in) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static InputStream gunzip(InputStream in) throws IOException {
        // Java looks for a further member only if bytes are said to be available, and otherwise drops it in silence.
        return new GZIPInputStream(
                new BufferedInputStream(in) {
                    @Override
                    public synchronized int available() {
                        return 1;
                    }
                },
                1 << 16);
    }
}
