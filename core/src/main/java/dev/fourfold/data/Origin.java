package dev.fourfold.data;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Where a data set's rows came from, for provenance and for errors. */
public interface Origin {
    /** Returns the source's name, such as a file's. It never holds a password. */
    String name();

    /** Returns a digest that changes when the input does, as in {@code sha256:9f86...}. */
    String digest();

    /** Returns the line of a text file, or the row of a sheet, on which the row with this index starts. */
    default OptionalLong line(long row) {
        return OptionalLong.empty();
    }

    /** Returns where the analyst can find the row with this index, as in "line 4 of study.csv". */
    default String locate(long row) {
        OptionalLong line = line(row);
        return (line.isPresent() ? "line " + line.getAsLong() : "row " + (row + 1)) + " of " + name();
    }

    /** Returns a sentence for each thing that the reader passed over or assumed, such as a totals row. */
    default List<String> remarks() {
        return List.of();
    }

    /**
     * Returns the descriptions that the source gives to the loaded columns, such as the variable labels of Stata, SPSS
     * and SAS. Each is found by its column's name as the source spells it, which is {@link Column#name()}. A column with
     * no description is absent.
     *
     * @since 0.2.0
     */
    default Map<String, String> columnLabels() {
        return Map.of();
    }

    /** Returns the error for a bad row. The problem is a clause that follows the row's place and a colon. */
    default InputException error(long row, Reason reason, String problem, String remedy) {
        InputException error = new InputException(reason, "At " + locate(row) + ": " + problem, remedy)
                .with("source", name())
                .with("row", row + 1);
        OptionalLong line = line(row);
        return line.isPresent() ? error.with("line", line.getAsLong()) : error;
    }
}
