package dev.fourfold.study.expression;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.io.Serializable;

/**
 * What the analyst wrote, with the means to point at a place in it.
 *
 * @param kind what messages call it: "formula", "filter" or "definition"
 */
public record SourceText(String kind, String text) implements Serializable {
    private static final int SHOWN = 30;

    /** Returns an error that shows the text around a place, and marks the place. */
    public InputException error(Reason reason, int at, String problem, String remedy) {
        int from = Math.max(0, at - SHOWN);
        String excerpt =
                text.substring(from, Math.min(text.length(), at + SHOWN)).replaceAll("[\\s\\p{Cntrl}]", " ");
        return new InputException(
                        reason,
                        "In the " + kind + ", at character " + (at + 1) + ", " + problem + ".",
                        remedy + "\n  " + excerpt + "\n  " + " ".repeat(at - from) + "^")
                .with("column", at + 1)
                .with("value", text);
    }
}
