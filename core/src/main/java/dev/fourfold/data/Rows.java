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
