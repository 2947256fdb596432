package dev.fourfold.io.table;

import dev.fourfold.error.InputException;
import dev.fourfold.io.source.Reading;
import dev.fourfold.text.Words;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts the rows with the wrong number of fields, so that one error tells of them all. */
final class BadRows {
    private final LineList lines = new LineList();
    private @Nullable InputException first;

    /** Adds a row. Its error is made only if it is the first. */
    void add(long line, Supplier<InputException> error) {
        first = first == null ? error.get() : first;
        lines.add(line);
    }

    /** Moves another's rows, which come later, to this one. */
    void takeOver(BadRows later) {
        first = first == null ? later.first : first;
        later.first = null;
        lines.takeOver(later.lines);
    }

    LineList lines() {
        return lines;
    }

    long count() {
        return lines.count();
    }

    void throwIfAny(Reading reading) {
        if (first == null) {
            return;
        }
        if (count() == 1) {
            throw first;
        }
        String problem = first.problem() + " In all, " + Words.count(count(), "row")
                + " have too few or too many fields: " + lines.describe(reading) + ".";
        InputException error = new InputException(first.reason(), problem, first.remedy());
        for (Map.Entry<String, String> fact : first.facts().entrySet()) {
            error = error.with(fact.getKey(), fact.getValue());
        }
        throw error;
    }
}
