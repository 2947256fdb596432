package dev.fourfold.io.column;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Arithmetic on eight ASCII bytes held in a long, the first in the lowest place. */
final class EightDigits {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long[] POWERS_OF_TEN = {1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000};

    private EightDigits() {}

    /** Returns the eight bytes from a position, with each digit turned into its value. */
    static long at(byte[] bytes, int from) {
        return (long) WORDS.get(bytes, from) ^ (ONES * '0');
    }

    /** Returns how many digits a word starts with. */
    static int count(long word) {
        // Adding 118 sets the top bit of a byte that is over 9. A carry out of it can spoil only later bytes.
        long others = ((word + ONES * 118) | word) & (ONES << 7);
        return Long.numberOfTrailingZeros(others) >>> 3;
    }

    /** Returns a number with the first digits of a word written after it. */
    static long append(long number, long word, int count) {
        // Two shifts, since Java takes a shift by 64 for none. Neighbours then join into pairs, fours and the whole.
        int half = Integer.SIZE - 4 * count;
        long digits = word << half << half;
        long pairs = ((digits * (1 + (10 << 8))) >>> 8) & 0x00FF00FF00FF00FFL;
        long fours = ((pairs * (1 + (100 << 16))) >>> 16) & 0x0000FFFF0000FFFFL;
        return number * POWERS_OF_TEN[count] + ((fours * (1 + (10_000L << 32))) >>> 32);
    }
}
