package dev.fourfold.io.text;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Finds where whole rows end without parsing them, so that blocks can be cut for threads. */
final class Boundaries {
    private static final long ONES = 0x0101010101010101L;

    private final byte[] bytes;
    private final ByteBuffer words;
    private final int size;

    private Boundaries(byte[] bytes, int size) {
        this.bytes = bytes;
        this.size = size;
        words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the position after the last whole row, or 0 if there is none. A row must start at the first byte. */
    static int afterLastRow(byte[] bytes, int size, char delimiter) {
        return new Boundaries(bytes, size).afterLastRow((byte) delimiter);
    }

    private int afterLastRow(byte delimiter) {
        int boundary = 0;
        int unquotedFrom = 0;
        int quote = nextQuote(0);
        while (quote < size) {
            if (opensField(quote, delimiter)) {
                boundary = Math.max(boundary, afterLastLineEnd(unquotedFrom, quote));
                quote = closingQuote(quote, delimiter);
                unquotedFrom = quote + 1;
            }
            quote = nextQuote(quote + 1);
        }
        // A CR in the last place may be half of a CR LF.
        int end = size > 0 && bytes[size - 1] == '\r' ? size - 1 : size;
        return Math.max(boundary, afterLastLineEnd(unquotedFrom, end));
    }

    private int closingQuote(int opening, byte delimiter) {
        int quote = nextQuote(opening + 1);
        int close =
                quote < size && bytes[quote - 1] == '\\' ? BackslashQuotes.closing(bytes, quote, size, delimiter) : -1;
        while (close < 0 && quote + 1 < size && bytes[quote + 1] == '"') {
            quote = nextQuote(quote + 2);
        }
        return Math.max(close, quote);
    }

    private boolean opensField(int quote, byte delimiter) {
        int at = quote > 0 && bytes[quote - 1] == '=' && delimiter != '=' ? quote - 2 : quote - 1;
        while (at >= 0 && bytes[at] != delimiter && (bytes[at] == ' ' || bytes[at] == '\t')) {
            at--;
        }
        return at < 0 || bytes[at] == delimiter || bytes[at] == '\n' || bytes[at] == '\r';
    }

    private int afterLastLineEnd(int from, int to) {
        for (int at = to; at > from; at--) {
            if (bytes[at - 1] == '\n' || bytes[at - 1] == '\r') {
                return at;
            }
        }
        return 0;
    }

    /** Returns the position of the next quote, or the size. It tests eight bytes at a time for a zero after XOR. */
    private int nextQuote(int from) {
        int at = from;
        for (; at + Long.BYTES <= size; at += Long.BYTES) {
            long word = words.getLong(at) ^ (ONES * '"');
            long zeros = (word - ONES) & ~word & (ONES << 7);
            if (zeros != 0) {
                return at + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
            }
        }
        while (at < size && bytes[at] != '"') {
            at++;
        }
        return Math.min(at, size);
    }
}
