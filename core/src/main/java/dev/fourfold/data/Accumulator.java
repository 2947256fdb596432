package dev.fourfold.data;

import java.io.Serializable;

/**
 * A running summary of the batches seen so far. One thread uses it at a time. On a cluster it travels between
 * machines, so it must hold nothing but serializable values.
 *
 * @param <A> the implementing class
 */
public interface Accumulator<A extends Accumulator<A>> extends Serializable {
    /** Takes in one batch. The summary must not depend on how rows fall into batches, rounding aside. */
    void add(Batch batch);

    /** Takes in the summary of other batches. That summary is not used again. */
    void merge(A other);
}
