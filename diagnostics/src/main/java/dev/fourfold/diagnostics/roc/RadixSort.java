package dev.fourfold.diagnostics.roc;

import dev.fourfold.data.Control;

/** Sorts doubles, each with a weight, in linear time: least significant digit first, on their bit patterns. */
final class RadixSort {
    private static final int BITS = 11;
    private static final int MASK = (1 << BITS) - 1;

    private RadixSort() {}

    /** Returns a key whose unsigned order is that of the values. The two zeros share one, and no other values do. */
    static long key(double value) {
        long bits = Double.doubleToRawLongBits(value + 0.0);
        return bits ^ ((bits >> 63) | Long.MIN_VALUE);
    }

    static double value(long key) {
        return Double.longBitsToDouble(key ^ ((~key >> 63) | Long.MIN_VALUE));
    }

    /** Sorts the first keys in place, and their weights with them. */
    static void sort(long[] keys, short[] weights, int size) {
        long[] spareKeys = new long[size];
        short[] spareWeights = new short[size];
        // Six digits cover 64 bits, and an even number of passes ends in the arrays that it began in.
        for (int shift = 0; shift < Long.SIZE; shift += 2 * BITS) {
            Control.checkpoint();
            scatter(keys, weights, spareKeys, spareWeights, starts(keys, size, shift), size, shift);
            scatter(spareKeys, spareWeights, keys, weights, starts(spareKeys, size, shift + BITS), size, shift + BITS);
        }
    }

    private static int[] starts(long[] keys, int size, int shift) {
        int[] starts = new int[MASK + 2];
        for (int i = 0; i < size; i++) {
            starts[((int) (keys[i] >>> shift) & MASK) + 1]++;
        }
        for (int digit = 0; digit < MASK; digit++) {
            starts[digit + 1] += starts[digit];
        }
        return starts;
    }

    private static void scatter(
            long[] keys, short[] weights, long[] toKeys, short[] toWeights, int[] next, int size, int shift) {
        for (int i = 0; i < size; i++) {
            int to = next[(int) (keys[i] >>> shift) & MASK]++;
            toKeys[to] = keys[i];
            toWeights[to] = weights[i];
        }
    }
}
