package dev.fourfold.cohort.partial;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.regression.model.Block;

/** Counts the values of a model's terms that are not zero. */
final class NonZeros implements Accumulator<NonZeros> {
    private static final long serialVersionUID = 1;

    private final RelativeRisk model;
    private long count;

    private NonZeros(RelativeRisk model) {
        this.model = model;
    }

    static long of(Rows rows, RelativeRisk model) {
        return rows.fold(() -> new NonZeros(model)).count;
    }

    @Override
    public void add(Batch batch) {
        RelativeRisk.Loaded terms = model.at(new double[model.size()]);
        double[] logRisk = new double[Block.ROWS];
        Block.Entries counter = (column, value) -> count += value == 0 ? 0 : 1;
        for (int from = 0; from < batch.size(); from += Block.ROWS) {
            for (int i = 0, rows = terms.load(batch, from, logRisk); i < rows; i++) {
                terms.forEachInRow(i, counter);
            }
        }
    }

    @Override
    public void merge(NonZeros other) {
        count += other.count;
    }
}
