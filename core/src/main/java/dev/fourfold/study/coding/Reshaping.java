package dev.fourfold.study.coding;

import com.google.common.base.Suppliers;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Rows;
import dev.fourfold.study.prepare.Prepared;

/**
 * Lets one row of the source stand for several rows of the sample. Rows are checked, left out and counted as the source
 * has them, and are divided only once they are coded.
 */
final class Reshaping {
    private Reshaping() {}

    /** Returns the prepared columns with their values changed, which last as long as the originals. */
    static Prepared mapped(Prepared prepared, Mapping mapping) {
        Dataset dataset = prepared.columns().dataset();
        Rows rows = dataset.rows().map(mapping);
        return new Prepared(
                prepared.loaded(),
                prepared.columns().over(new Dataset(dataset.columns(), dataset.rowCount(), rows, dataset.origin())),
                Suppliers.memoize(() -> prepared.unfiltered().map(mapping)),
                prepared.exclusions(),
                prepared.categories(),
                prepared.sources(),
                prepared.remarks());
    }
}
