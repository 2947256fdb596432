package dev.fourfold.study.coding;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import dev.fourfold.math.TiedTimes;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of the loaded rows an analysis uses.
 *
 * @param count the column of counts, or -1
 * @param weight the column of weights, or -1
 * @param personTime the columns whose product is a cell's person-time, where a cell without any holds nobody
 * @param followUp each row's entry and exit, where follow-up is individual
 */
record RowFilter(
        int count, int weight, int[] personTime, @Nullable TimeScale followUp) implements Mapping {
    static final byte USED = 0;
    static final byte INCOMPLETE = 1;
    /** The row stands for no subject, so nothing is lost with it. */
    static final byte NOBODY = 2;

    static final byte NO_FOLLOW_UP = 3;
    static final byte NO_WEIGHT = 4;
    static final int STATUSES = 5;

    /** Returns each row's status. Only the columns that may be incomplete are searched for missing values. */
    byte[] classify(Batch batch, IntPredicate mayBeIncomplete) {
        byte[] status = new byte[batch.size()];
        if (followUp != null) {
            markInstants(followUp.entries().of(batch), followUp.exits().of(batch), status);
        }
        for (int column : personTime) {
            markZeros(batch.column(column), status, NOBODY);
        }
        for (int c = 0; c < batch.width(); c++) {
            if (mayBeIncomplete.test(c)) {
                markMissing(batch.column(c), status);
            }
        }
        if (weight >= 0) {
            markZeros(batch.column(weight), status, NO_WEIGHT);
        }
        if (count >= 0) {
            markZeros(batch.column(count), status, NOBODY);
        }
        return status;
    }

    static boolean areAllUsed(byte[] status) {
        return Arrays.equals(status, new byte[status.length]);
    }

    private static void markInstants(double[] entries, double[] exits, byte[] status) {
        for (int i = 0; i < status.length; i++) {
            status[i] = TiedTimes.areTied(entries[i], exits[i]) ? NO_FOLLOW_UP : USED;
        }
    }

    private static void markMissing(double[] values, byte[] status) {
        for (int i = 0; i < status.length; i++) {
            if (Double.isNaN(values[i])) {
                status[i] = INCOMPLETE;
            }
        }
    }

    private static void markZeros(double[] values, byte[] status, byte mark) {
        for (int i = 0; i < status.length; i++) {
            if (values[i] == 0) {
                status[i] = mark;
            }
        }
    }

    @Override
    public Batch apply(Batch batch) {
        byte[] status = classify(batch, column -> true);
        if (areAllUsed(status)) {
            return batch;
        }
        int[] kept = new int[status.length];
        int size = 0;
        for (int i = 0; i < status.length; i++) {
            kept[size] = i;
            size += status[i] == USED ? 1 : 0;
        }
        return batch.select(kept, size);
    }
}
