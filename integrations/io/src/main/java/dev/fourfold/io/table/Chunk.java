package dev.fourfold.io.table;

import dev.fourfold.io.column.Cells;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.source.LineMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A run of parsed rows, with lines counted from 0. One thread fills it, and the {@link Table} then takes it in. */
public final class Chunk {
    /** Why a line gave no row. */
    public enum Skip {
        EMPTY,
        COMMENT,
        HEADER
    }

    /**
     * A line with the wrong number of fields, which is an error unless it proves to be a footnote.
     *
     * @param rowsBefore how many rows of the chunk precede it
     * @param row its text
     * @param afterGap whether an empty line precedes it
     * @param fault the error
     */
    record Misfit(int rowsBefore, Row row, boolean afterGap, Fault fault) {}

    /**
     * A row that has further empty fields after the last column.
     *
     * @param row its index in the chunk
     * @param lastEmpty whether its last column is empty too
     * @param fault the error, if the fields prove not to be padding
     */
    record Padded(int row, boolean lastEmpty, Fault fault) {}

    final Cells[] columns;
    final LineMap lines = new LineMap();
    final Map<RowHint, BitSet> marks = new EnumMap<>(RowHint.class);
    final Map<Skip, BitSet> skipped = new EnumMap<>(Skip.class);
    final List<Misfit> misfits = new ArrayList<>();
    final List<Padded> padded = new ArrayList<>();
    int rows;
    int unlabelledRows;
    int lineCount;
    int suspectQuoteLine = -1;
    boolean lastRowUnlabelled;

    @Nullable
    Fault fault;

    private int capacity;

    Chunk(int width) {
        columns = new Cells[width];
        for (int c = 0; c < width; c++) {
            columns[c] = new Cells();
        }
    }

    /** Returns the cells of the wanted column with this index. */
    public Cells column(int wanted) {
        return columns[wanted];
    }

    /** Makes room for a row, and returns its index. Its cells are set next, and it is then kept or given up. */
    public int beginRow() {
        if (rows == capacity) {
            capacity = Math.max(16, 2 * capacity);
            for (Cells cells : columns) {
                cells.resize(capacity);
            }
        }
        return rows;
    }

    /** Keeps the row that was begun. It is unlabelled if its first cell is empty. */
    public void keepRow(int line, RowHint mark, boolean unlabelled) {
        if (mark != RowHint.NONE) {
            marks.computeIfAbsent(mark, key -> new BitSet()).set(rows);
        }
        lastRowUnlabelled = unlabelled;
        unlabelledRows += unlabelled ? 1 : 0;
        lines.put(rows++, line);
    }

    /** Gives up the row that was begun. */
    public void skipRow(int line, Skip why) {
        forgetRow();
        skipped.computeIfAbsent(why, key -> new BitSet()).set(line);
    }

    /** Gives up the row that was begun, because it has the wrong number of fields. */
    public void misfit(Row row, boolean afterGap, Fault error) {
        forgetRow();
        misfits.add(new Misfit(rows, row, afterGap, error));
    }

    /** Notes that the row that was begun has further empty fields, which the table may take for an error. */
    public void padded(boolean lastEmpty, Fault error) {
        padded.add(new Padded(rows, lastEmpty, error));
    }

    private void forgetRow() {
        for (Cells cells : columns) {
            cells.unset(rows);
        }
    }

    /** Notes a quoted field that starts on this line, and seems to have swallowed rows. */
    public void suspectQuote(int line) {
        suspectQuoteLine = suspectQuoteLine < 0 ? line : suspectQuoteLine;
    }

    /** Ends the chunk after this many lines. */
    public void end(int lines) {
        lineCount = lines;
    }

    /** Ends the chunk at an error, which is thrown once all that precedes it has been taken in. */
    public void fail(Fault error) {
        fault = error;
    }

    void clear() {
        for (Cells cells : columns) {
            cells.clear();
        }
        lines.clear();
        marks.clear();
        skipped.clear();
        misfits.clear();
        padded.clear();
        unlabelledRows = 0;
        rows = 0;
        suspectQuoteLine = -1;
    }
}
