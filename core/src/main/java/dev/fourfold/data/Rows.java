package dev.fourfold.data;

import java.util.Optional;

/**
 * A data set that can be passed over many times, on this machine's threads or on a cluster. Closing it releases what
 * it has cached, and all that was derived from it.
 */
public interface Rows extends AutoCloseable {
    /** Makes one pass, and returns the merged accumulator. The number of threads changes no digit of it. */
    <A extends Accumulator<A>> A fold(Fold<A> fold);

    /** Returns the mapped rows, computed once and kept. Batches keep their bounds, so groups stay together. */
    Rows map(Mapping mapping);

    /**
     * Returns the rows arranged so that those with one value of a column are adjacent, in one batch and in the order
     * of the source. Step through the groups with {@link Batch#groupEnd}. The column must have no missing value.
     */
    Rows groupedBy(int column);

    /**
     * Returns the mapped rows whose last column is 1, without that column, in batches that may have other bounds.
     * The result may take over these rows' memory. They can then be read no more, although they must still be
     * closed. It takes nothing over while rows that were derived from these are open.
     *
     * @param marked gives each row of a batch, in arrays that are the batch's own or new
     * @since 0.2.0
     */
    default Rows reduceTo(Mapping marked) {
        return map(batch -> {
            Batch all = marked.apply(batch);
            int[] kept = Compaction.kept(all);
            return Compaction.unmarked(all).select(kept, kept.length);
        });
    }

    /** Returns whether the rows live on a cluster, where an accumulator must not grow with their number. */
    default boolean isDistributed() {
        return false;
    }

    /** Returns the earliest row in the source that meets a condition, as a batch of one row. */
    default Optional<Batch> first(RowTest test) {
        return fold(() -> new FirstRow(test)).found();
    }

    @Override
    void close();
}
