package dev.fourfold.io.column;

import dev.fourfold.error.Reason;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Fault;
import java.util.Arrays;

/** Numbers a column's distinct texts by their bytes, so that a repeated label or date is decoded and parsed once. */
final class Spellings {
    private byte[] arena = new byte[64];
    private int[] starts = new int[17];
    private int[] hashes = new int[16];
    private int[] counts = new int[16];
    private int[] firstRows = new int[16];

    /** Open addressing. A slot holds a text's code plus one, so that 0 is an empty slot. */
    private int[] slots = new int[32];

    private int size;

    /** Counts one use of a text, and returns its code. */
    int add(byte[] bytes, int from, int to, int row) {
        // Files are often sorted by set or stratum, and the table of many sets is too large for the cache.
        if (size > 0 && Arrays.equals(arena, starts[size - 1], starts[size], bytes, from, to)) {
            counts[size - 1]++;
            return size - 1;
        }
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = (Integer.rotateLeft(hash, 5) ^ bytes[i]) * 0x9E3779B1;
        }
        hash ^= hash >>> 16;
        int mask = slots.length - 1;
        int slot = hash & mask;
        for (; slots[slot] != 0; slot = (slot + 1) & mask) {
            int code = slots[slot] - 1;
            if (hashes[code] == hash && Arrays.equals(arena, starts[code], starts[code + 1], bytes, from, to)) {
                counts[code]++;
                return code;
            }
        }
        store(bytes, from, to);
        hashes[size] = hash;
        counts[size] = 1;
        firstRows[size] = row;
        slots[slot] = ++size;
        if (size == hashes.length) {
            grow();
        }
        return size - 1;
    }

    private void store(byte[] bytes, int from, int to) {
        long end = (long) starts[size] + to - from;
        if (end >= Integer.MAX_VALUE - 8) {
            throw new Fault(
                    Fault.NO_LINE,
                    Reason.LIMIT_EXCEEDED,
                    "a column holds more than 2 GB of distinct text.",
                    "Replace that text by short codes.");
        }
        if (end > arena.length) {
            arena = Arrays.copyOf(arena, (int) Math.min(2 * end, Integer.MAX_VALUE - 8));
        }
        System.arraycopy(bytes, from, arena, starts[size], to - from);
        starts[size + 1] = (int) end;
    }

    private void grow() {
        starts = Arrays.copyOf(starts, 2 * size + 1);
        hashes = Arrays.copyOf(hashes, 2 * size);
        counts = Arrays.copyOf(counts, 2 * size);
        firstRows = Arrays.copyOf(firstRows, 2 * size);
        slots = new int[4 * size];
        int mask = slots.length - 1;
        for (int code = 0; code < size; code++) {
            int slot = hashes[code] & mask;
            while (slots[slot] != 0) {
                slot = (slot + 1) & mask;
            }
            slots[slot] = code + 1;
        }
    }

    /** Takes back one use of a text. */
    void release(int code) {
        counts[code]--;
    }

    /** Returns each text at the index of its code. One that is no longer used is empty. */
    DistinctText[] decode(Decoder decoder) {
        DistinctText[] entries = new DistinctText[size];
        for (int code = 0; code < size; code++) {
            String text = counts[code] == 0 ? "" : decoder.value(arena, starts[code], starts[code + 1]);
            entries[code] = new DistinctText(text, counts[code], firstRows[code]);
        }
        return entries;
    }
}
