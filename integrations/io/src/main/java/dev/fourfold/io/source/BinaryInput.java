package dev.fourfold.io.source;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Reads a binary file from start to end. It allocates only for bytes that have arrived, so a false size in a header
 * ends in {@link EOFException} and not in an exhausted heap.
 */
public final class BinaryInput extends BulkStream {
    private final InputStream source;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);

    public BinaryInput(InputStream source) {
        this.source = source;
    }

    public void order(ByteOrder order) {
        buffer.order(order);
    }

    public ByteOrder order() {
        return buffer.order();
    }

    public int int8() throws IOException {
        return need(Byte.BYTES).get();
    }

    public int uint8() throws IOException {
        return int8() & 0xFF;
    }

    public int int16() throws IOException {
        return need(Short.BYTES).getShort();
    }

    public int uint16() throws IOException {
        return int16() & 0xFFFF;
    }

    public int int32() throws IOException {
        return need(Integer.BYTES).getInt();
    }

    public long uint32() throws IOException {
        return Integer.toUnsignedLong(int32());
    }

    public long int64() throws IOException {
        return need(Long.BYTES).getLong();
    }

    public float float32() throws IOException {
        return need(Float.BYTES).getFloat();
    }

    public double float64() throws IOException {
        return need(Double.BYTES).getDouble();
    }

    public byte[] bytes(long count) throws IOException {
        if (count < 0 || count > Integer.MAX_VALUE) {
            throw new EOFException();
        }
        byte[] bytes = readNBytes((int) count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return bytes;
    }

    /** Reads as many bytes as the array holds. */
    public void fill(byte[] bytes) throws IOException {
        if (readNBytes(bytes, 0, bytes.length) < bytes.length) {
            throw new EOFException();
        }
    }

    public String ascii(int count) throws IOException {
        return new String(bytes(count), StandardCharsets.ISO_8859_1);
    }

    public void pass(long count) throws IOException {
        if (count < 0) {
            throw new EOFException();
        }
        long left = count;
        while (left > 0) {
            int step = (int) Math.min(left, need(1).remaining());
            buffer.position(buffer.position() + step);
            left -= step;
        }
    }

    /** Makes sure that the next bytes, a few thousand at most, can be read and then read again after {@link #back}. */
    public void hold(int count) throws IOException {
        need(count);
    }

    /** Steps back over bytes that were held and have just been read. */
    public void back(int count) {
        buffer.position(buffer.position() - count);
    }

    /** Passes over this text if it comes next, and returns whether it did. */
    public boolean accept(String tag) throws IOException {
        need(tag.length());
        for (int i = 0; i < tag.length(); i++) {
            if (buffer.get(buffer.position() + i) != tag.charAt(i)) {
                return false;
            }
        }
        pass(tag.length());
        return true;
    }

    /** Returns whether at least this many bytes, a few at most, are left. */
    public boolean has(int count) throws IOException {
        if (buffer.remaining() < count) {
            buffer.compact();
            int read = source.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
            buffer.position(buffer.position() + read).flip();
        }
        return buffer.remaining() >= count;
    }

    private ByteBuffer need(int count) throws IOException {
        if (!has(count)) {
            throw new EOFException();
        }
        return buffer;
    }

    @Override
    protected int readSome(byte[] into, int offset, int length) throws IOException {
        if (!has(1)) {
            return -1;
        }
        int count = Math.min(length, buffer.remaining());
        buffer.get(into, offset, count);
        return count;
    }
}
