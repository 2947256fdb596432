package dev.fourfold.data;

import java.io.Serializable;
import java.util.Arrays;

/** The source's indexes of a batch's rows, as runs of consecutive ones. After a filter there are far fewer of those. */
final class RowRuns implements Serializable {
    private static final long serialVersionUID = 1;

    private int[] starts = new int[16];
    private long[] sourceRows = new long[16];
    private int runs;
    private int size;

    /** Adds so many rows, from one in the source on. Nothing is added once a batch holds the runs. */
    void add(long firstRow, int length) {
        if (runs == starts.length) {
            starts = Arrays.copyOf(starts, 2 * runs);
            sourceRows = Arrays.copyOf(sourceRows, 2 * runs);
        }
        starts[runs] = size;
        sourceRows[runs++] = firstRow;
        size += length;
    }

    int size() {
        return size;
    }

    long row(int i) {
        int found = Arrays.binarySearch(starts, 0, runs, i);
        int run = found < 0 ? -found - 2 : found;
        return sourceRows[run] + (i - starts[run]);
    }
}
