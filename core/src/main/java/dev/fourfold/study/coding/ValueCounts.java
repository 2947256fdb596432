package dev.fourfold.study.coding;

import dev.fourfold.data.ValueIndex;
import java.io.Serializable;
import java.util.Arrays;

/** The distinct values of one loaded column, with how many rows have each and whether a used row does. */
final class ValueCounts implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int SMALL_CODES = 256;

    private final int limit;
    private ValueIndex index = new ValueIndex();
    private long[] rows = new long[8];
    private boolean[] used = new boolean[8];
    private boolean overflowed;
    private long missing;

    /** Creates a counts that gives up on a column with more distinct values than the limit. */
    ValueCounts(int limit) {
        this.limit = limit;
        this.overflowed = limit == 0;
    }

    void add(double[] values, byte[] status, boolean allUsed) {

        for (int i = 0; !allUsed && i < values.length; i++) {
            missing += status[i] == RowFilter.INCOMPLETE && Double.isNaN(values[i]) ? 1 : 0;
        }
        if (overflowed || addSmallCodes(values, status)) {
            return;
        }
        for (int i = 0; i < values.length && !overflowed; i++) {
            if (!Double.isNaN(values[i])) {
                count(values[i], 1, status[i] == RowFilter.USED);
            }
        }
    }

    /** Counts used rows that hold only 0 and 1, the commonest kind, with no look-up for each. */
    void addYesNo(int size, int ones) {
        if (ones < size && !overflowed) {
            count(0, size - ones, true);
        }
        if (ones > 0 && !overflowed) {
            count(1, ones, true);
        }
    }

    /** Counts a batch of small whole numbers, as most categories are, in a table with a place for each. */
    private boolean addSmallCodes(double[] values, byte[] status) {
        if (values.length < SMALL_CODES) {
            return false;
        }
        int[] usedRows = new int[SMALL_CODES];
        int[] otherRows = new int[SMALL_CODES];
        for (int i = 0; i < values.length; i++) {
            int code = (int) values[i];
            if (code == values[i] && code >= 0 && code < SMALL_CODES) {
                (status[i] == RowFilter.USED ? usedRows : otherRows)[code]++;
            } else if (!Double.isNaN(values[i])) {
                return false;
            }
        }
        for (int code = 0; code < SMALL_CODES && !overflowed; code++) {
            if (usedRows[code] + otherRows[code] > 0) {
                count(code, (long) usedRows[code] + otherRows[code], usedRows[code] > 0);
            }
        }
        return true;
    }

    void merge(ValueCounts other) {
        missing += other.missing;
        overflowed |= other.overflowed;
        for (int i = 0; i < other.size() && !overflowed; i++) {
            count(other.index.value(i), other.rows[i], other.used[i]);
        }
    }

    private void count(double value, long moreRows, boolean isUsed) {
        int number = index.add(value);
        if (number == limit) {
            overflowed = true;
            index = new ValueIndex();
            return;
        }
        if (number == rows.length) {
            rows = Arrays.copyOf(rows, 2 * number);
            used = Arrays.copyOf(used, 2 * number);
        }
        rows[number] += moreRows;
        used[number] |= isUsed;
    }

    /** Returns whether the column has too many values to list. */
    boolean overflowed() {
        return overflowed;
    }

    ValueIndex index() {
        return index;
    }

    int size() {
        return overflowed ? 0 : index.size();
    }

    long rows(int number) {
        return rows[number];
    }

    boolean used(int number) {
        return used[number];
    }

    /** Returns how many of the rows that were left out lack this column. */
    long missing() {
        return missing;
    }
}
