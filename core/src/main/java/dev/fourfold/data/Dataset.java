package dev.fourfold.data;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The columns that a source has loaded, in the order in which they were wanted.
 *
 * @param columns what each column holds
 * @param rowCount the number of rows
 * @param rows the values
 * @param origin where they came from
 */
public record Dataset(List<Column> columns, long rowCount, Rows rows, Origin origin) implements AutoCloseable {
    /** Creates a data set. */
    public Dataset {
        columns = List.copyOf(columns);
    }

    /** Returns a data set on this machine, from builders that all hold the same number of rows. */
    public static Dataset of(List<ColumnBuilder> builders, Origin origin, Load request) {
        return of(builders, origin, request, false);
    }

    /**
     * Returns the same from builders that will never be used again, so that a filter may work within their memory.
     *
     * @since 0.2.0
     */
    public static Dataset consuming(List<ColumnBuilder> builders, Origin origin, Load request) {
        return of(builders, origin, request, true);
    }

    private static Dataset of(List<ColumnBuilder> builders, Origin origin, Load request, boolean ownsArrays) {
        long rowCount = builders.isEmpty() ? 0 : builders.get(0).size();
        for (ColumnBuilder builder : builders) {
            checkArgument(builder.size() == rowCount, "The columns differ in length");
        }
        List<List<double[]>> blocks =
                builders.stream().map(ColumnBuilder::blocks).toList();
        List<Batch> batches = new ArrayList<>();
        for (long first = 0; first < rowCount; first += LocalRows.BATCH_SIZE) {
            double[][] values = new double[builders.size()][];
            Arrays.setAll(values, c -> blocks.get(c).get(batches.size()));
            batches.add(Batch.of(first, values[0].length, values));
        }
        List<Column> columns = builders.stream().map(ColumnBuilder::column).toList();
        return new Dataset(columns, rowCount, new LocalRows(batches, request.threads(), ownsArrays), origin);
    }

    @Override
    public void close() {
        rows.close();
    }
}
