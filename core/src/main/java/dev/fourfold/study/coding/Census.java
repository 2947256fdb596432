package dev.fourfold.study.coding;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Fold;
import dev.fourfold.study.scan.Scan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The one pass that finds what each loaded column holds and what becomes of each row. */
final class Census implements Accumulator<Census> {
    private static final long serialVersionUID = 1;

    private final RowFilter filter;
    private final ValueCounts[] valueCounts;
    private final long[] rowsByStatus = new long[RowFilter.STATUSES];
    private final transient @Nullable Scan scan;
    private double subjects;
    private double weight;

    private Census(RowFilter filter, int[] limits, @Nullable Scan scan) {
        this.scan = scan;
        this.filter = filter;
        this.valueCounts = Arrays.stream(limits).mapToObj(ValueCounts::new).toArray(ValueCounts[]::new);
    }

    @Override
    public void add(Batch batch) {
        ColumnSummary[] summaries = new ColumnSummary[batch.width()];
        for (int c = 0; c < summaries.length; c++) {
            summaries[c] =
                    scan == null ? ColumnSummary.of(batch.column(c)) : scan.summary(batch.column(c), ColumnSummary::of);
        }
        byte[] status = filter.classify(batch, c -> !summaries[c].complete());
        boolean allUsed = RowFilter.areAllUsed(status);
        if (allUsed && filter.count() < 0 && filter.weight() < 0) {
            rowsByStatus[RowFilter.USED] += status.length;
            subjects += status.length;
        } else {
            countEach(batch, status);
        }
        for (int c = 0; c < valueCounts.length; c++) {
            if (allUsed && summaries[c].isYesNo()) {
                valueCounts[c].addYesNo(status.length, summaries[c].ones());
            } else {
                valueCounts[c].add(batch.column(c), status, allUsed);
            }
        }
    }

    private void countEach(Batch batch, byte[] status) {
        for (int i = 0; i < status.length; i++) {
            rowsByStatus[status[i]]++;
            if (status[i] == RowFilter.USED) {
                double count = filter.count() < 0 ? 1 : batch.column(filter.count())[i];
                subjects += count;
                weight += filter.weight() < 0 ? 0 : count * batch.column(filter.weight())[i];
            }
        }
    }

    @Override
    public void merge(Census other) {
        Arrays.setAll(rowsByStatus, status -> rowsByStatus[status] + other.rowsByStatus[status]);
        subjects += other.subjects;
        weight += other.weight;
        for (int c = 0; c < valueCounts.length; c++) {
            valueCounts[c].merge(other.valueCounts[c]);
        }
    }

    ValueCounts valueCounts(int column) {
        return valueCounts[column];
    }

    long rows(byte status) {
        return rowsByStatus[status];
    }

    double subjects() {
        return subjects;
    }

    /** Returns the sum of the used subjects' weights, where they have any. */
    double weight() {
        return weight;
    }

    /**
     * Takes the census, listing each column's values up to its limit.
     *
     * @param scan the scan that the rows came from, if any
     */
    record Pass(RowFilter filter, int[] limits, @Nullable Scan scan) implements Fold<Census> {
        @Override
        public Census start() {
            return new Census(filter, limits, scan);
        }

        /** Each part must find out for itself that a column has too many values to list. */
        @Override
        public int parts() {
            return 8;
        }
    }
}
