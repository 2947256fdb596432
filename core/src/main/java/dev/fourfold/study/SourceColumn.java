package dev.fourfold.study;

import dev.fourfold.data.DataSource;
import dev.fourfold.error.InputException;
import dev.fourfold.study.coding.ColumnKinds;
import java.util.List;

/**
 * What one column of a source holds, as a form needs to know before any study is described. Immutable.
 *
 * @since 0.2.0
 */
public final class SourceColumn {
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

    private final ColumnKinds.Summary summary;

    private SourceColumn(ColumnKinds.Summary summary) {
        this.summary = summary;
    }

    /**
     * Describes every column of a source, in its order. It reads them all.
     *
     * @param missingCodes more codes that mean a missing value, as a study would give them
     * @throws InputException if the source cannot be read, or cannot list its columns
     */
    public static List<SourceColumn> allOf(DataSource source, String... missingCodes) {
        return ColumnKinds.of(source, List.of(missingCodes)).stream()
                .map(SourceColumn::new)
                .toList();
    }

    /** Returns its name, as the source spells it. */
    public String name() {
        return summary.name();
    }

    /** Returns the description that the source gives it, or an empty string. */
    public String label() {
        return summary.label();
    }

    /** Returns how an analysis would take it. */
    public Kind kind() {
        return summary.kind();
    }

    /** Returns its values in order, as results spell them; none if there are over 100. */
    public List<String> levels() {
        return summary.levels();
    }

    /** Returns the number of rows that have no value. */
    public long missing() {
        return summary.missing();
    }

    /** Returns why it is {@link Kind#UNREADABLE}, with the remedy; otherwise an empty string. */
    public String problem() {
        return summary.problem();
    }

    @Override
    public String toString() {
        return name() + ": " + kind();
    }
}
