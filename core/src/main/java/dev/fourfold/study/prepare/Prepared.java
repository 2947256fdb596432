package dev.fourfold.study.prepare;

import dev.fourfold.data.Dataset;
import dev.fourfold.data.Rows;
import dev.fourfold.result.Findings;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.study.load.LoadedColumns;
import java.util.List;

/**
 * What the second stage gives: the columns that a study names, and the rows that pass its filters.
 *
 * @param columns the columns, in the rows that pass
 * @param unfiltered the same columns in every row, since a row that is left out still counts towards its cluster
 * @param rowsRead the rows in the source
 * @param exclusions the rows that each filter left out
 * @param remarks the warnings and notes from this stage
 */
public record Prepared(
        LoadedColumns columns,
        Rows unfiltered,
        long rowsRead,
        List<SubjectFlow.Exclusion> exclusions,
        Findings remarks) {
    /** Returns columns that need no preparation. */
    public static Prepared asLoaded(LoadedColumns columns) {
        Dataset dataset = columns.dataset();
        return new Prepared(columns, dataset.rows(), dataset.rowCount(), List.of(), Findings.NONE);
    }
}
