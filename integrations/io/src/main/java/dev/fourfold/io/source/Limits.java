package dev.fourfold.io.source;

import dev.fourfold.error.Reason;

/** The sizes past which input is refused. docs/limits.md lists them. */
public final class Limits {
    public static final int FIELD_BYTES = 1 << 20;
    public static final int ROW_BYTES = 32 << 20;
    public static final int COLUMNS = 100_000;

    /** A part of a workbook may expand to this size however well it compresses. */
    public static final long SMALL_PART_BYTES = 32L << 20;

    /** Real sheets expand 5 to 30 times. */
    public static final int PART_EXPANSION = 100;

    public static final long WORKBOOK_BYTES = 2L << 30;

    /** An .xls workbook is held in memory whole. */
    public static final int XLS_BYTES = 256 << 20;

    public static final int JSON_DEPTH = 100;
    public static final int FOLDER_FILES = 100_000;

    private Limits() {}

    /** Returns the error for a row past the limit. */
    public static Fault longRow(long line) {
        return new Fault(
                line,
                Reason.LIMIT_EXCEEDED,
                "a row is longer than the limit of 32 MB.",
                "Save only the columns that the analysis needs.");
    }

    /** Returns the error for a field past the limit. */
    public static Fault longField(long line) {
        return new Fault(
                line,
                Reason.LIMIT_EXCEEDED,
                "a field is longer than the limit of 1 MB.",
                "Remove or shorten that field.");
    }

    /** Returns the error for a table past the limit. */
    public static Fault manyColumns(long line) {
        return new Fault(
                line,
                Reason.LIMIT_EXCEEDED,
                "there are more columns than the limit of 100,000.",
                "Save only the columns that the analysis needs.");
    }
}
