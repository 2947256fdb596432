package dev.fourfold.io.column;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.source.Limits;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One column's cells in a run of rows, each a number or the bytes of a text. It is filled by one thread, and reused. */
public final class Cells {
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };
    private static final int DIGITS_IN_LONG = 18;
    private static final long FIRST_INEXACT = 1L << 53;

    /** A text's place in the arena is kept in its row's value, as start * 2^21 + length, which a double holds exactly. */
    private static final int LENGTH_BITS = 21;

    double[] values = new double[0];
    final BitSet isText = new BitSet();
    byte[] arena = new byte[0];
    private int arenaSize;

    /** Whether a number with a spare zero, such as 01 or 250.10, is left to be read as text. */
    private boolean keepsZeros;

    /** Whether some number's mark can only be a decimal mark, as in 12.5. */
    boolean markProven;

    /** The first number, if any, whose mark could also separate thousands, as in 1.234. */
    @Nullable
    String doubtful;

    int doubtfulRow;

    public void keepZeros(boolean keeps) {
        keepsZeros = keeps;
    }

    public void resize(int rows) {
        values = Arrays.copyOf(values, rows);
    }

    public void clear() {
        isText.clear();
        arenaSize = 0;
        markProven = false;
        doubtful = null;
    }

    /** Sets a number, or a missing value if it is NaN. */
    public void setNumber(int row, double value) {
        values[row] = value;
    }

    public void setText(int row, byte[] bytes, int from, int to) {
        int length = to - from;
        if (length > Limits.FIELD_BYTES) {
            throw Limits.longField(Fault.NO_LINE);
        }
        if (arenaSize + length > arena.length) {
            arena = Arrays.copyOf(arena, 2 * (arenaSize + length));
        }
        System.arraycopy(bytes, from, arena, arenaSize, length);
        values[row] = (double) ((long) arenaSize << LENGTH_BITS | length);
        isText.set(row);
        arenaSize += length;
    }

    /** Forgets a row's cell, so that another can take its place. */
    public void unset(int row) {
        isText.clear(row);
    }

    public int textBytes() {
        return arenaSize;
    }

    int textStart(int row) {
        return (int) ((long) values[row] >>> LENGTH_BITS);
    }

    int textEnd(int row) {
        return textStart(row) + (int) ((long) values[row] & ((1 << LENGTH_BITS) - 1));
    }

    /**
     * Reads a plain number into a row, if the bytes from {@code from} spell one up to a byte at which {@code stops} is
     * true. Some such byte must follow. Returns its position, or -1 if there is no number.
     *
     * <p>Digits below 2^53 and their power of ten are exact doubles, so one division rounds correctly (Clinger 1990).
     */
    public int parseNumber(int row, byte[] bytes, int from, int mark, boolean[] stops) {
        // Signs come at random, so this is done without a branch to mispredict.
        int negative = (((bytes[from] & 0xFF) ^ '-') - 1) >>> 31;
        int first = from + negative;
        int at = first;
        long digits = 0;
        int next;
        while ((next = bytes[at]) >= '0' && next <= '9') {
            digits = 10 * digits + (next - '0');
            at++;
        }
        int whole = at - first;
        int fraction = 0;
        if (next == mark) {
            int point = ++at;
            // Decimals vary in number, so the first eight are taken together, with no branch on each.
            if (at <= bytes.length - Long.BYTES) {
                long word = EightDigits.at(bytes, at);
                int run = EightDigits.count(word);
                digits = EightDigits.append(digits, word, run);
                at += run;
            }
            while ((next = bytes[at]) >= '0' && next <= '9') {
                digits = 10 * digits + (next - '0');
                at++;
            }
            fraction = at - point;
        }
        if (whole + fraction == 0) {
            return -1;
        }
        if (keepsZeros && ((whole > 1 && bytes[first] == '0') || (fraction > 0 && bytes[at - 1] == '0'))) {
            return -1;
        }
        if (whole + fraction <= DIGITS_IN_LONG && digits < FIRST_INEXACT && stops[next & 0xFF]) {
            values[row] = (double) ((digits ^ -negative) + negative) / POWERS_OF_TEN[fraction];
        } else {
            at = parseLongNumber(row, bytes, from, first + whole, at, stops);
        }
        if (!markProven && fraction > 0 && at >= 0) {
            boolean groupShaped = fraction == 3 && whole >= 1 && whole <= 3 && bytes[first] != '0';
            noteMark(row, bytes, from, at, groupShaped && at == first + whole + 4);
        }
        return at;
    }

    private int parseLongNumber(int row, byte[] bytes, int from, int wholeEnd, int digitsEnd, boolean[] stops) {
        int end = digitsEnd;
        if (bytes[end] == 'e' || bytes[end] == 'E') {
            end += bytes[end + 1] == '-' || bytes[end + 1] == '+' ? 2 : 1;
            int exponent = end;
            while (bytes[end] >= '0' && bytes[end] <= '9') {
                end++;
            }
            if (end == exponent) {
                return -1;
            }
        }
        // A whole number from 2^53 on goes on as text, which keeps every digit.
        if (end == wholeEnd || !stops[bytes[end] & 0xFF] || end - from > Limits.FIELD_BYTES) {
            return -1;
        }
        byte mark = bytes[wholeEnd];
        if (wholeEnd < digitsEnd) {
            bytes[wholeEnd] = '.';
        }
        values[row] = JavaDoubleParser.parseDouble(bytes, from, end - from);
        bytes[wholeEnd] = mark;
        return Double.isFinite(values[row]) ? end : -1;
    }

    private void noteMark(int row, byte[] bytes, int from, int to, boolean couldGroup) {
        if (!couldGroup) {
            markProven = true;
        } else if (doubtful == null) {
            doubtful = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
            doubtfulRow = row;
        }
    }
}
