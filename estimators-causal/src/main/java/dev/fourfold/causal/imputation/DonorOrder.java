package dev.fourfold.causal.imputation;

/** Orders donors by their predictions. Each is a long, with its prediction in the high half and its row in the low. */
final class DonorOrder {
    private static final int BITS = 11;
    private static final int MASK = (1 << BITS) - 1;

    private DonorOrder() {}

    /** Returns a prediction as a long that sorts as it does, with the low half free. */
    static long key(double prediction) {
        int bits = Float.floatToIntBits((float) prediction);
        return (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE;
    }

    /**
     * Sorts donors that are in the order of their rows into another array, and spoils the first. Every draw sorts them
     * afresh, so it is done in linear time, by the three digits of the high half.
     */
    static void sort(long[] byRow, long[] sorted) {
        byDigit(byRow, sorted, Integer.SIZE);
        byDigit(sorted, byRow, Integer.SIZE + BITS);
        byDigit(byRow, sorted, Integer.SIZE + 2 * BITS);
    }

    private static void byDigit(long[] from, long[] to, int shift) {
        int[] next = new int[MASK + 2];
        for (long donor : from) {
            next[digit(donor, shift) + 1]++;
        }
        for (int digit = 0; digit < MASK; digit++) {
            next[digit + 1] += next[digit];
        }
        for (long donor : from) {
            to[next[digit(donor, shift)]++] = donor;
        }
    }

    /** Flipping the sign puts negative predictions first. */
    private static int digit(long donor, int shift) {
        return (int) ((donor ^ Long.MIN_VALUE) >>> shift) & MASK;
    }
}
