package dev.fourfold.io.table;

import dev.fourfold.io.column.NumberSummary;
import dev.fourfold.io.column.RawColumn;
import dev.fourfold.io.source.Reading;
import dev.fourfold.io.source.Remark;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * Finds the rows that summarize the others. A label is not enough, since "total" is also a kind of gastrectomy, and
 * neither is one sum, since the last of a few counts may equal the others by chance.
 */
final class Totals {
    /** With nothing else to go by, this many numbers must add up. Doses of 1, 2 and 3 do not make a total. */
    private static final int CONVINCING_ADDENDS = 4;

    /** Margins over three factors, with their own margins, count each subject seven times. */
    private static final int MOST_MARGINS = 7;

    private final Reading reading;
    private final List<RawColumn> columns;
    private final Map<RowHint, BitSet> marks;
    private final int rows;
    private final BitSet dropped;

    /** Prepares to add to the rows that are already dropped. */
    Totals(Reading reading, List<RawColumn> columns, Map<RowHint, BitSet> marks, int rows, BitSet dropped) {
        this.reading = reading;
        this.columns = columns;
        this.marks = marks;
        this.rows = rows;
        this.dropped = dropped;
    }

    /** Drops them, given whether the last row's first cell is empty, and in how many rows that cell is not. */
    void drop(boolean lastUnlabelled, int labelledRows) {
        BitSet before = copy(dropped);
        dropAverages();
        BitSet labelled = marked(RowHint.TOTAL);
        BitSet loosely = marked(RowHint.MAYBE_TOTAL);
        loosely.or(labelled);
        if (areMargins(loosely)) {
            dropped.or(loosely);
        } else if (areMargins(labelled) || (labelled.cardinality() == labelledRows && exceedTheRest(labelled))) {
            dropped.or(labelled);
        } else {
            int last = dropped.previousClearBit(rows - 1);
            if (last > 0 && isTotal(last, lastUnlabelled && last == rows - 1)) {
                dropped.set(last);
            } else if (last > 0 && labelled.get(0) && isTotal(0, false)) {
                dropped.set(0);
            }
        }
        LineList totals = new LineList();
        for (int row = dropped.nextSetBit(0); row >= 0; row = dropped.nextSetBit(row + 1)) {
            if (!before.get(row)) {
                totals.add(reading.lines().line(row));
            }
        }
        totals.remark(reading, Remark.Kind.TOTALS, "as totals or averages of the other rows");
        labelled.andNot(dropped);
        if (!labelled.isEmpty() && labelled.cardinality() <= rows / 3) {
            reading.remark(
                    Remark.Kind.TOTALS,
                    reading.lines().line(labelled.nextSetBit(0)),
                    "A cell at " + reading.locate(labelled.nextSetBit(0)) + " says \"total\" or the like, but the"
                            + " numbers do not add up, so such rows were kept as data. If they are totals, remove them.");
        }
    }

    /** Drops rows such as "Mean" if all of them are below the data, and one of them holds a mean or a gap. */
    private void dropAverages() {
        BitSet averages = marked(RowHint.AVERAGE);
        if (averages.isEmpty()) {
            return;
        }
        BitSet summaries = copy(dropped);
        summaries.or(averages);
        summaries.or(marked(RowHint.TOTAL));
        if (averages.nextSetBit(0) < summaries.previousClearBit(rows - 1) || averages.cardinality() > 2) {
            return;
        }
        for (RawColumn column : columns) {
            NumberSummary data = column.summaryWithout(summaries);
            double mean = data.sum() / (double) data.count();
            for (int row : averages.stream().toArray()) {
                double value = column.number(row);
                // A whole number may be an ordinary value that happens to be the mean.
                boolean isMean = value != Math.rint(value) && Math.abs(value - mean) <= 0.005 * Math.abs(mean) + 0.005;
                if (isBlank(column, row) || (isMean && data.count() >= CONVINCING_ADDENDS)) {
                    dropped.or(averages);
                }
            }
        }
    }

    /** Returns whether, in some column, these rows count every other row once, or all of them a few times. */
    private boolean areMargins(BitSet candidates) {
        if (candidates.isEmpty()) {
            return false;
        }
        BitSet excluded = copy(dropped);
        excluded.or(candidates);
        for (RawColumn column : columns) {
            NumberSummary data = column.summaryWithout(excluded);
            NumberSummary margins = new NumberSummary();
            candidates.stream().forEach(row -> margins.add(column.number(row)));
            double times = Math.rint(margins.sum() / data.sum());
            if (times >= 1
                    && times <= Math.min(MOST_MARGINS, 2 * margins.count() - 1)
                    && (times == 1 || hasGrandTotal(column, candidates, data))
                    && 2 * margins.count() <= times * (double) data.count()
                    && margins.largest() > data.largest()
                    && agrees(margins.sum(), times * data.sum())) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns whether, in some column, these rows hold at least all the others. That suffices where the first column
     * serves only to mark totals, as in CDC WONDER's exports, whose totals include the cells that they suppress.
     */
    private boolean exceedTheRest(BitSet candidates) {
        BitSet excluded = copy(dropped);
        excluded.or(candidates);
        for (RawColumn column : columns) {
            NumberSummary data = column.summaryWithout(excluded);
            NumberSummary margins = new NumberSummary();
            candidates.stream().forEach(row -> margins.add(column.number(row)));
            if (data.count() > 1 && margins.sum() >= data.sum() && margins.largest() > data.largest()) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasGrandTotal(RawColumn column, BitSet candidates, NumberSummary data) {
        return candidates.stream().anyMatch(row -> agrees(column.number(row), data.sum()));
    }

    private boolean isTotal(int row, boolean unlabelled) {
        Evidence evidence = new Evidence();
        BitSet excluded = copy(dropped);
        excluded.set(row);
        for (RawColumn column : columns) {
            evidence.weigh(column, row, column.summaryWithout(excluded));
        }
        BitSet labelled = marked(RowHint.TOTAL);
        if (labelled.get(row) && labelled.cardinality() == 1) {
            return evidence.addends > 0
                    || evidence.blank
                    || evidence.outsized
                    || (evidence.labelledHere && !evidence.commonLabel && !evidence.yesOrNo);
        }
        boolean hinted =
                unlabelled || labelled.get(row) || marked(RowHint.MAYBE_TOTAL).get(row);
        if (evidence.commonLabel || evidence.yesOrNo) {
            return false;
        }
        return evidence.addends >= CONVINCING_ADDENDS
                ? hinted || (!evidence.differs && (evidence.blank || evidence.sums > 1 || !evidence.hasLabel))
                : evidence.addends > 0 && hinted && !evidence.differs;
    }

    /** What the wanted cells of one row say about it. */
    private static final class Evidence {
        /** The most numbers, two at least, that one of its cells is the sum of. */
        long addends;

        /** How many of its cells are sums. */
        int sums;

        boolean hasLabel;
        boolean differs;
        boolean outsized;
        boolean blank;
        boolean yesOrNo;
        boolean commonLabel;
        boolean labelledHere;

        void weigh(RawColumn column, int row, NumberSummary others) {
            double value = column.number(row);
            String label = column.label(row);
            blank |= isBlank(column, row);
            hasLabel |= label != null;
            commonLabel |= column.hasCommonLabel(row);
            labelledHere |= label != null && !column.isIdentifier() && RowHint.of(label) == RowHint.TOTAL;
            if (Double.isNaN(value)) {
                return;
            }
            if (!agrees(value, others.sum())) {
                differs = true;
                outsized |= value > 1.5 * others.largest() && value >= 0.75 * others.sum();
                yesOrNo |= others.largest() == 1 && (value == 0 || value == 1);
            } else if (others.nonZero() >= 2 && value != 0 && Math.abs(value) > others.largest()) {
                addends = Math.max(addends, others.nonZero());
                sums++;
            }
        }
    }

    private static boolean isBlank(RawColumn column, int row) {
        return Double.isNaN(column.number(row)) && column.label(row) == null;
    }

    /** Whole numbers add up exactly. A total of rounded decimals is itself rounded. */
    private static boolean agrees(double total, double sum) {
        boolean whole = sum == Math.rint(sum) && total == Math.rint(total);
        return Math.abs(total - sum) <= (whole ? 0 : 5e-4 * Math.abs(sum));
    }

    private BitSet marked(RowHint mark) {
        return copy(marks.getOrDefault(mark, new BitSet()));
    }

    private static BitSet copy(BitSet bits) {
        return (BitSet) bits.clone();
    }
}
