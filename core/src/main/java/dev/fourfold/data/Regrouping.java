package dev.fourfold.data;

import java.util.ArrayList;
import java.util.List;

/** Rearranges batches in linear time so that rows with one key are adjacent, groups in order of first appearance. */
final class Regrouping {
    private final List<Batch> batches;
    private final int[] groupOf;
    /** For each row in the new order, its batch and its position there. */
    private final int[] batchOf;

    private final int[] positionOf;

    private Regrouping(List<Batch> batches, int rows) {
        this.batches = batches;
        groupOf = new int[rows];
        batchOf = new int[rows];
        positionOf = new int[rows];
    }

    static List<Batch> by(int column, List<Batch> batches, int threads) {
        int rows = Math.toIntExact(batches.stream().mapToLong(Batch::size).sum());
        Regrouping order = new Regrouping(batches, rows);
        int[] starts = order.starts(order.numberGroups(column));
        List<Integer> bounds = new ArrayList<>(List.of(0));
        for (int group = 1, last = 0; group < starts.length; group++) {
            if (starts[group] - last >= LocalRows.BATCH_SIZE || starts[group] == rows) {
                last = starts[group];
                bounds.add(last);
            }
        }
        for (int b = 0, row = 0; b < batches.size(); row += batches.get(b++).size()) {
            order.place(b, row, starts);
            Control.checkpoint(batches.get(b).size());
        }
        return Parallel.compute(bounds.size() - 1, threads, b -> order.gather(bounds.get(b), bounds.get(b + 1)));
    }

    /** Returns the number of groups. */
    private int numberGroups(int column) {
        ValueIndex groups = new ValueIndex();
        int row = 0;
        for (Batch batch : batches) {
            number(batch.column(column), groups, row);
            row += batch.size();
            Control.checkpoint(batch.size());
        }
        return groups.size();
    }

    private void number(double[] keys, ValueIndex groups, int firstRow) {
        for (int i = 0; i < keys.length; i++) {
            groupOf[firstRow + i] = i > 0 && keys[i] == keys[i - 1] ? groupOf[firstRow + i - 1] : groups.add(keys[i]);
        }
    }

    /** Returns where each group starts in the new order, and then the number of rows. */
    private int[] starts(int groups) {
        int[] starts = new int[groups + 1];
        for (int group : groupOf) {
            starts[group + 1]++;
        }
        for (int group = 0; group < groups; group++) {
            starts[group + 1] += starts[group];
        }
        return starts;
    }

    private void place(int batch, int firstRow, int[] nextFree) {
        int size = batches.get(batch).size();
        for (int i = 0; i < size; i++) {
            int place = nextFree[groupOf[firstRow + i]]++;
            batchOf[place] = batch;
            positionOf[place] = i;
        }
    }

    private Batch gather(int from, int to) {
        double[][] columns = new double[batches.get(0).width()][to - from];
        long[] rows = new long[to - from];
        for (int start = from, end; start < to; start = end) {
            // Rows that are already neighbours, as in a file sorted by set, are copied as one run.
            end = runEnd(start, to);
            Batch source = batches.get(batchOf[start]);
            for (int c = 0; c < columns.length; c++) {
                System.arraycopy(source.column(c), positionOf[start], columns[c], start - from, end - start);
            }
            copyRows(source, positionOf[start], rows, start - from, end - start);
        }
        return areConsecutive(rows) ? Batch.of(rows[0], rows.length, columns) : Batch.of(rows, columns);
    }

    private int runEnd(int start, int limit) {
        int end = start + 1;
        while (end < limit && batchOf[end] == batchOf[start] && positionOf[end] == positionOf[end - 1] + 1) {
            end++;
        }
        return end;
    }

    private static void copyRows(Batch source, int position, long[] rows, int at, int count) {
        for (int i = 0; i < count; i++) {
            rows[at + i] = source.row(position + i);
        }
    }

    private static boolean areConsecutive(long[] rows) {
        for (int i = 1; i < rows.length; i++) {
            if (rows[i] != rows[0] + i) {
                return false;
            }
        }
        return true;
    }
}
