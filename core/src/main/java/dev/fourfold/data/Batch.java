package dev.fourfold.data;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a data set, as one array of doubles for each column. A category is its level's number, and a missing
 * value is NaN. The arrays are shared with the store and with other threads: read them, and never write to them.
 */
public final class Batch implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[][] columns;
    private final int size;
    private final long firstRow;
    private final long @Nullable [] rows;
    private final @Nullable RowRuns runs;

    private Batch(double[][] columns, int size, long firstRow, long @Nullable [] rows, @Nullable RowRuns runs) {
        for (double[] column : columns) {
            checkArgument(column.length == size, "A column has %s values for %s rows", column.length, size);
        }
        this.columns = columns;
        this.size = size;
        this.firstRow = firstRow;
        this.rows = rows;
        this.runs = runs;
    }

    /** Creates a batch of consecutive rows, starting at a row's index in the source. The arrays are not copied. */
    public static Batch of(long firstRow, int size, double[]... columns) {
        return new Batch(columns, size, firstRow, null, null);
    }

    /** Creates a batch of the rows with these indexes in the source. The arrays are not copied. */
    public static Batch of(long[] rows, double[]... columns) {
        return new Batch(columns, rows.length, 0, rows, null);
    }

    static Batch of(RowRuns runs, double[][] columns) {
        return new Batch(columns, runs.size(), 0, null, runs);
    }

    /** Returns the number of rows, which is the length of every column. */
    public int size() {
        return size;
    }

    /** Returns the number of columns. */
    public int width() {
        return columns.length;
    }

    /** Returns the values of a column. */
    public double[] column(int index) {
        return columns[index];
    }

    /** Returns the index in the source, from 0, of this batch's row {@code i}. It survives filtering and grouping. */
    public long row(int i) {
        return rows != null ? rows[i] : runs != null ? runs.row(i) : firstRow + i;
    }

    void addRowsTo(RowRuns others, int from, int length) {
        int step = rows == null && runs == null ? length : 1;
        for (int i = from; i < from + length; i += step) {
            others.add(row(i), step);
        }
    }

    /** Returns the same rows with other columns in place of these. */
    public Batch withColumns(double[]... replacements) {
        return new Batch(replacements, size, firstRow, rows, runs);
    }

    /** Returns the same rows with other values in one column. */
    public Batch withColumn(int index, double[] values) {
        double[][] all = columns.clone();
        all[index] = values;
        return withColumns(all);
    }

    /** Returns the same rows with more columns after the last. */
    public Batch plus(double[]... more) {
        double[][] all = Arrays.copyOf(columns, columns.length + more.length);
        System.arraycopy(more, 0, all, columns.length, more.length);
        return withColumns(all);
    }

    /** Returns the rows at the first {@code count} of these positions, in that order. Positions may repeat. */
    public Batch select(int[] positions, int count) {
        double[][] selected = new double[columns.length][count];
        for (int c = 0; c < columns.length; c++) {
            double[] from = columns[c];
            double[] to = selected[c];
            for (int i = 0; i < count; i++) {
                to[i] = from[positions[i]];
            }
        }
        long[] sourceRows = new long[count];
        Arrays.setAll(sourceRows, i -> row(positions[i]));
        return of(sourceRows, selected);
    }

    /** Returns the end, exclusive, of the run of rows from {@code start} that share a value of the key column. */
    public int groupEnd(int keyColumn, int start) {
        double[] key = columns[keyColumn];
        int end = start + 1;
        while (end < size && key[end] == key[start]) {
            end++;
        }
        return end;
    }
}
