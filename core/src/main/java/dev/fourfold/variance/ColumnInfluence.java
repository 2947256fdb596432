package dev.fourfold.variance;

import static com.google.common.base.Preconditions.checkState;

import dev.fourfold.data.Batch;

/** An influence whose values are computed as whole columns. */
record ColumnInfluence(int size, Influence.Columns columns) implements Influence {
    @Override
    public Vectors in(Batch batch) {
        double[][] values = columns.of(batch);
        checkState(values.length == size, "The influence has %s columns for %s estimates", values.length, size);
        return (row, multiple, sum) -> {
            for (int j = 0; j < values.length; j++) {
                sum[j] += multiple * values[j][row];
            }
        };
    }
}
