package dev.fourfold.spark;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Reads a span in chunks. Each is read behind a copy of the file's head, so that the reader finds the same header,
 * delimiter, decimal mark and encoding every time, and objects if a chunk's dates or numbers contradict the head's.
 */
final class SpanReader {
    /** As many as the reader judges a file's dialect by. */
    private static final int HEAD_ROWS = 300;

    private final Span span;
    private final Configuration hadoop;
    private final ChunkReader reader;
    private final FileSource.Sizes sizes;
    private final Span.Kind kind;

    SpanReader(Span span, Configuration hadoop, ChunkReader reader, FileSource.Sizes sizes) throws IOException {
        this.span = span;
        this.hadoop = hadoop;
        this.reader = reader;
        this.sizes = sizes;
        kind = span.kind(hadoop);
    }

    /** Throws if a column is misspelt, before a whole file is read to learn the same. */
    void checkNames() throws IOException {
        try {
            if (kind != Span.Kind.INDIVISIBLE) {
                reader.whole(new ByteArrayInputStream(head()), span.name());
            }
        } catch (InputException e) {
            // Any other doubt may be settled by the rows that follow.
            if (e.reason() == Reason.UNKNOWN_NAME) {
                throw e;
            }
        }
    }

    Iterator<Piece> pieces() throws IOException {
        if (kind != Span.Kind.PLAIN && span.from() > 0) {
            return Collections.emptyIterator();
        }
        Span range = kind == Span.Kind.PLAIN ? span : span.wholeFile();
        InputStream in = range.open(hadoop, kind);
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close(in));
        Iterator<Piece> pieces = kind == Span.Kind.INDIVISIBLE
                ? reader.whole(in, span.name()).stream().iterator()
                : new Chunks(new RowStream(in, reader.quoting(), range), range, head());
        // A task may read thousands of small files, which must not all stay open until it ends.
        return Iterators.concat(pieces, new AbstractIterator<Piece>() {
            @Override
            protected @Nullable Piece computeNext() {
                close(in);
                return endOfData();
            }
        });
    }

    private byte[] head() throws IOException {
        try (InputStream in = span.wholeFile().open(hadoop, kind)) {
            RowStream rows = new RowStream(in, reader.quoting(), span.wholeFile());
            ByteArrayOutputStream head = new ByteArrayOutputStream();
            for (int row = 0; (row < HEAD_ROWS || head.size() < sizes.head()) && rows.hasMore(); row++) {
                rows.copyRow(head);
            }
            return head.toByteArray();
        }
    }

    private static void close(InputStream in) {
        try {
            in.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Chunks extends AbstractIterator<Piece> {
        private final RowStream rows;
        private final long end;
        private byte[] head;
        private boolean ownsHead;

        Chunks(RowStream rows, Span range, byte[] head) throws IOException {
            this.rows = rows;
            this.head = head;
            end = range.to();
            ownsHead = range.from() == 0;
            do {
                rows.copyRow(OutputStream.nullOutputStream());
            } while (rows.position() < head.length && rows.hasMore());
        }

        @Override
        protected @Nullable Piece computeNext() {
            try {
                while (ownsHead || hasRow()) {
                    Optional<Piece> piece = readChunk();
                    if (piece.isPresent()) {
                        return piece.get();
                    }
                }
                head = new byte[0];
                return endOfData();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private boolean hasRow() throws IOException {
            return rows.position() <= end && rows.hasMore();
        }

        private Optional<Piece> readChunk() throws IOException {
            long linesBefore = rows.lines();
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            text.write(head);
            while (text.size() - head.length < sizes.chunk() && hasRow()) {
                rows.copyRow(text);
            }
            ChunkReader.Place place =
                    new ChunkReader.Place(span.name(), lines(head), linesBefore, ownsHead, !rows.hasMore());
            ownsHead = false;
            return reader.chunk(text.toByteArray(), place);
        }

        private static long lines(byte[] text) {
            return new String(text, StandardCharsets.ISO_8859_1).lines().count();
        }
    }
}
