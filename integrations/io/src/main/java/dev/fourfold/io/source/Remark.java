package dev.fourfold.io.source;

import java.util.OptionalLong;

/**
 * Something that a reader passed over or assumed.
 *
 * @param kind what it is about, so that no program need recognise its wording
 * @param line the first line that it is about, as the analyst counts them
 * @param text the sentence for the analyst
 */
public record Remark(Kind kind, OptionalLong line, String text) {
    /** The kinds of remark. */
    public enum Kind {
        /** Rows that are, or may be, totals of the others. */
        TOTALS,
        /** Rows that were taken for notes because no data follow them. */
        FOOTNOTES,
        OTHER
    }
}
