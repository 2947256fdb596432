package dev.fourfold.study.coding;

/**
 * What one batch holds in one column, as far as that can spare a look at each row.
 *
 * @param complete whether no value is missing
 * @param ones the number of ones if every value is 0 or 1, and otherwise -1
 */
public record ColumnSummary(boolean complete, int ones) {
    static ColumnSummary of(double[] values) {
        double ones = 0;
        for (double value : values) {
            // A test for 0 and another for 1 would be mispredicted.
            if (value * (value - 1) != 0) {
                return new ColumnSummary(isComplete(values), -1);
            }
            ones += value;
        }
        return new ColumnSummary(true, (int) ones);
    }

    private static boolean isComplete(double[] values) {
        for (double value : values) {
            if (Double.isNaN(value)) {
                return false;
            }
        }
        return true;
    }

    boolean isYesNo() {
        return ones >= 0;
    }
}
