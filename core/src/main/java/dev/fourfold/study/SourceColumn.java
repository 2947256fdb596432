package dev.fourfold.study;

import dev.fourfold.data.DataSource;
import dev.fourfold.error.InputException;
import dev.fourfold.study.coding.ColumnKinds;
import java.util.List;

/**
 * What one column of a source holds, as a form needs to know before any study is described.
 *
 * @param name its name, as the source spells it
 * @param label the description that the source gives it, or empty
 * @param kind how an analysis would take it
 * @param levels its values in order, as results spell them; none if there are over 100
 * @param missing the rows that have no value
 * @param problem why it is {@link Kind#UNREADABLE}, with the remedy; otherwise empty
 * @since 0.2.0
 */
public record SourceColumn(String name, String label, Kind kind, List<String> levels, long missing, String problem) {
    /** What a column holds. Later versions may add more. */
    public enum Kind {
        /** Values that say for themselves which is yes, such as 0/1. Others need their level named to be an outcome. */
        YES_NO,
        /** Text, or numbers that all have labels. */
        CATEGORY,
        /** Numbers, which are categories only if they are named as a factor. */
        NUMBER,
        /** Dates. */
        DATE,
        /** No values at all. */
        EMPTY,
        /** Values that cannot be read as the source stands, such as dates that may have the day or the month first. */
        UNREADABLE
    }

    /** Creates a description. */
    public SourceColumn {
        levels = List.copyOf(levels);
    }

    /**
     * Describes every column of a source, in its order. It reads them all.
     *
     * @param missingCodes more codes that mean a missing value, as a study would give them
     * @throws InputException if the source cannot be read, or cannot list its columns
     */
    public static List<SourceColumn> allOf(DataSource source, String... missingCodes) {
        return ColumnKinds.of(source, List.of(missingCodes));
    }
}
