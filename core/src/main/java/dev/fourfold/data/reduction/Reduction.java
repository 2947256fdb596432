package dev.fourfold.data.reduction;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import java.io.Serializable;

/** Maps rows, and leaves some of them out. */
public final class Reduction {
    /**
     * What becomes of one batch.
     *
     * @param mapped each of its rows, in arrays that are the batch's own or new
     * @param leftOut the positions of those to leave out, in order
     */
    public record Part(Batch mapped, int[] leftOut) {}

    /** Says what becomes of each batch. */
    @FunctionalInterface
    public interface Rule extends Serializable {
        Part apply(Batch batch);
    }

    /** Rows that can be reduced within their own memory. */
    public interface InPlace {
        /** Returns what {@link Reduction#of} does. */
        Rows reduceTo(Rule rule);
    }

    private Reduction() {}

    /**
     * Returns the mapped rows that are kept, in batches that may have other bounds. The result may take over the
     * memory of the rows. They can then be read no more, although they must still be closed. It takes nothing over
     * while rows that were derived from them are open.
     */
    public static Rows of(Rows rows, Rule rule) {
        if (rows instanceof InPlace own) {
            return own.reduceTo(rule);
        }
        return rows.map(batch -> {
            Part part = rule.apply(batch);
            int[] kept = kept(batch.size(), part.leftOut());
            return part.mapped().select(kept, kept.length);
        });
    }

    /** Returns the positions in a batch of this size that are not left out. */
    public static int[] kept(int size, int[] leftOut) {
        int[] kept = new int[size - leftOut.length];
        for (int i = 0, skipped = 0; i < size; i++) {
            if (skipped < leftOut.length && leftOut[skipped] == i) {
                skipped++;
            } else {
                kept[i - skipped] = i;
            }
        }
        return kept;
    }
}
