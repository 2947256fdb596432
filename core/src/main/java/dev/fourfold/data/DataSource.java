package dev.fourfold.data;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.util.List;

/** Where data come from. Nothing is read until an analysis says which columns it needs. */
@FunctionalInterface
public interface DataSource {
    /**
     * Reads the wanted columns. Each call gives a data set of its own, which the caller closes.
     *
     * @throws InputException if a column does not exist, or the source cannot be read whole
     */
    Dataset load(Load request);

    /**
     * Returns the names of all the columns, in the source's order and spelling. No rows are read where the format
     * allows that. A column with no name is left out.
     *
     * @throws InputException if the source cannot be read, or cannot list its columns, which is the default
     * @since 0.2.0
     */
    default List<String> columnNames() {
        throw new InputException(
                Reason.BAD_USAGE,
                "This source of data cannot list its columns.",
                "Name the columns that you want, or implement DataSource.columnNames().");
    }
}
