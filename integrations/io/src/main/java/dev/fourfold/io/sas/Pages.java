package dev.fourfold.io.sas;

import dev.fourfold.io.source.BinaryInput;
import dev.fourfold.io.source.BulkStream;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.Reading;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Passes a SAS file to parso page by page, counting the pages and their rows, and remembering what parso would swallow. */
final class Pages extends BulkStream {
    private static final int SIZES_END = 208;
    private static final int SMALLEST_PAGE = 64;
    private static final int TYPE_MASK = 0xFF00;
    private static final int DATA_PAGE = 0x100;
    private static final int MIXED_PAGE = 0x200;

    /** The pages that hold only subheaders, which in a compressed file include the rows. */
    private static final int META_PAGE = 0;

    private static final int OTHER_META_PAGE = 0x4000;

    /** What the pointer to a subheader says of it. */
    private static final byte IGNORED = 1;

    private static final byte PLACE_OF_MOVED_ROW = 3;
    private static final byte COMPRESSED_ROW = 4;
    private static final byte DELETED_ROW = 5;
    private static final byte MOVED_ROW = 6;

    long count;

    /** The rows of a compressed file that the pages so far mark as deleted. */
    long deletedRows;

    /** The rows that the pages so far have outside subheaders, which in an uncompressed file is all of them. */
    long rows;

    boolean ended;

    private final BinaryInput source;
    private final int pageBytes;
    private final int typeOffset;
    private ByteBuffer current;
    private @Nullable IOException failure;

    Pages(InputStream bytes, Reading reading) throws IOException {
        source = new BinaryInput(bytes);
        byte[] first = source.bytes(SIZES_END);
        source.order(first[37] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        typeOffset = first[32] == '3' ? 32 : 16;
        ByteBuffer sizes = ByteBuffer.wrap(first).order(source.order()).position(first[35] == '3' ? 200 : 196);
        int headerBytes = sizes.getInt();
        pageBytes = sizes.getInt();
        if (headerBytes < SIZES_END
                || pageBytes < SMALLEST_PAGE
                || Math.max(headerBytes, pageBytes) > Limits.ROW_BYTES) {
            throw reading.damaged("its header gives impossible sizes");
        }
        current = ByteBuffer.allocate(headerBytes)
                .put(first)
                .put(source.bytes(headerBytes - SIZES_END))
                .flip();
    }

    @Override
    protected int readSome(byte[] into, int offset, int length) throws IOException {
        while (!current.hasRemaining()) {
            if (!nextPage()) {
                return -1;
            }
        }
        int read = Math.min(length, current.remaining());
        current.get(into, offset, read);
        return read;
    }

    private boolean nextPage() throws IOException {
        try {
            current = ByteBuffer.wrap(source.readNBytes(pageBytes)).order(source.order());
        } catch (IOException e) {
            failure = e;
            throw e;
        }
        ended = current.remaining() < pageBytes;
        if (ended) {
            current.limit(0);
            return false;
        }
        count++;
        int type = current.getChar(typeOffset) & TYPE_MASK;
        if (type == DATA_PAGE || type == MIXED_PAGE) {
            // A page states its blocks, and then how many of them are subheaders.
            rows += current.getChar(typeOffset + 2) - (type == MIXED_PAGE ? current.getChar(typeOffset + 4) : 0);
        } else if ((type == META_PAGE || type == OTHER_META_PAGE) && !hideDeletedRows()) {
            // parso fails on a page that has no row left.
            current.limit(0);
        }
        return true;
    }

    /** Counts the deleted rows among a page's subheaders, has parso ignore them, and returns whether any other is left. */
    private boolean hideDeletedRows() {
        int word = typeOffset / 4;
        boolean left = false;
        int at = typeOffset + 8 + 2 * word;
        for (int i = current.getChar(typeOffset + 4); i > 0 && at < pageBytes; i--, at += 3 * word) {
            byte kind = current.get(at);
            deletedRows += kind == DELETED_ROW ? 1 : 0;
            if (kind == DELETED_ROW || kind == PLACE_OF_MOVED_ROW) {
                current.put(at, IGNORED);
            } else if (kind == MOVED_ROW) {
                // An edit made it outgrow its page. It is read where it now lies.
                current.put(at, COMPRESSED_ROW);
            }
            left |= current.get(at) != IGNORED;
        }
        return left;
    }

    /** parso would try for ever to skip past the end. */
    @Override
    public long skip(long bytes) throws IOException {
        long skipped = super.skip(bytes);
        if (skipped < bytes) {
            throw new EOFException();
        }
        return skipped;
    }

    void rethrow() throws IOException {
        if (failure != null) {
            throw failure;
        }
    }
}
