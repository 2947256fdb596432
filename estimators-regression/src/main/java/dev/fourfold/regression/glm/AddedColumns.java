package dev.fourfold.regression.glm;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Values;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The columns that a model computes, which follow those of its rows.
 *
 * @param width how many columns the rows had. Any that a batch has gained since are left out.
 */
record AddedColumns(int width, List<Values> added) implements Serializable {
    /** Returns the position of the next column. */
    int next() {
        return width + added.size();
    }

    AddedColumns plus(Values column) {
        return new AddedColumns(
                width, Stream.concat(added.stream(), Stream.of(column)).toList());
    }

    Batch addTo(Batch batch) {
        double[][] columns = new double[next()][];
        Arrays.setAll(
                columns, c -> c < width ? batch.column(c) : added.get(c - width).of(batch));
        return batch.withColumns(columns);
    }
}
