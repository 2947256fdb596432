package dev.fourfold.data;

import java.io.Serializable;

/**
 * Computes a column from a batch, as in {@code variable::values}. It must have no side effects.
 *
 * @since 0.2.0
 */
@FunctionalInterface
public interface Values extends Serializable {
    /** Returns a value for each row of the batch. The caller does not write to the array. */
    double[] of(Batch batch);
}
