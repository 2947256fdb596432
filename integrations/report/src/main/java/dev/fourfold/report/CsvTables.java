package dev.fourfold.report;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.report.export.CsvOutput;
import dev.fourfold.report.export.FlatTables;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.StudyResults;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.util.List;

/**
 * Writes any one of a result's tables as CSV, where {@link Format#CSV} writes only the main one. Besides the result's
 * own {@linkplain ResultTable tables} there are {@code estimates}, with the tests, and {@code coefficients}. For
 * {@link StudyResults}, a table has the rows of every analysis, after a column that names it.
 *
 * <pre>{@code
 * CsvTables.write(analysis, "balance", System.out);
 * }</pre>
 *
 * @since 0.2.0
 */
public final class CsvTables {
    private CsvTables() {}

    /** Returns the names of the tables that have any rows. */
    public static List<String> names(Result result) {
        return FlatTables.all(result).stream().map(ResultTable::name).toList();
    }

    /**
     * Writes a table at full precision, with its keys as the header. It neither flushes nor closes the output.
     *
     * @throws InputException if the name is none of {@link #names}
     */
    public static void write(Result result, String name, Appendable out) throws IOException {
        for (ResultTable table : FlatTables.all(result)) {
            if (table.name().equals(name)) {
                CsvOutput.write(table, out);
                return;
            }
        }
        List<String> names = names(result);
        throw new InputException(
                Reason.UNKNOWN_NAME,
                "The result has no table " + Words.quote(name) + ".",
                names.isEmpty()
                        ? "It has no tables."
                        : Names.suggestion(name, names) + "It has " + Words.list(names) + ".");
    }
}
