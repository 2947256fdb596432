package dev.fourfold.data.reduction;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Rows;
import java.util.Arrays;

/** Keeps the rows that are marked with a 1 in their last column, and drops that column. */
public final class Reduction {

    /** Rows that can be reduced within their own memory. */
    public interface InPlace {
        /** Returns what {@link Reduction#of} does. */
        Rows reduceTo(Mapping marked);
    }

    private Reduction() {}

    /**
     * Returns the mapped rows that are marked, in batches that may have other bounds. The result may take over the
     * memory of the rows. They can then be read no more, although they must still be closed. It takes nothing over
     * while rows that were derived from them are open.
     *
     * @param marked gives each row of a batch, in arrays that are the batch's own or new
     */
    public static Rows of(Rows rows, Mapping marked) {
        if (rows instanceof InPlace own) {
            return own.reduceTo(marked);
        }
        return rows.map(batch -> {
            Batch all = marked.apply(batch);
            int[] kept = kept(all);
            return unmarked(all).select(kept, kept.length);
        });
    }

    /** Returns the positions of the rows whose last column is 1. */
    public static int[] kept(Batch marked) {
        double[] marks = marked.column(marked.width() - 1);
        int[] kept = new int[marks.length];
        int size = 0;
        for (int i = 0; i < marks.length; i++) {
            kept[size] = i;
            size += marks[i] == 1 ? 1 : 0;
        }
        return Arrays.copyOf(kept, size);
    }

    private static Batch unmarked(Batch marked) {
        double[][] columns = new double[marked.width() - 1][];
        Arrays.setAll(columns, marked::column);
        return marked.withColumns(columns);
    }
}
