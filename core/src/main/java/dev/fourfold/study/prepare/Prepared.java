package dev.fourfold.study.prepare;

import dev.fourfold.data.Dataset;
import dev.fourfold.data.Rows;
import dev.fourfold.result.Findings;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.study.load.LoadedColumns;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What the second stage gives: the columns that a study names, and the rows that pass its filters.
 *
 * @param loaded what the source gave, from which all else is derived
 * @param columns the columns, in the rows that pass
 * @param allRows computes {@link #unfiltered} when first asked
 * @param exclusions the rows that each filter left out
 * @param categories the columns that hold categories in an order of their own
 * @param sources for each term of a formula that was made a column, the columns that it reads
 * @param remarks the warnings, notes and tables from this stage
 */
public record Prepared(
        Dataset loaded,
        LoadedColumns columns,
        Supplier<Rows> allRows,
        List<SubjectFlow.Exclusion> exclusions,
        List<String> categories,
        Map<String, List<String>> sources,
        Findings remarks)
        implements AutoCloseable {
    /** Returns the same columns in every row, which are kept only for a study that has weights or clusters. */
    public Rows unfiltered() {
        return allRows.get();
    }

    /** Returns the number of rows in the source. */
    public long rowsRead() {
        return loaded.rowCount();
    }

    @Override
    public void close() {
        loaded.close();
    }
}
