package dev.fourfold.io.column;

/** The sum and size of some of a column's numbers, by which a totals row is known. */
public final class NumberSummary {
    private double sum;
    private double largest;
    private long count;
    private long nonZero;

    /** Adds a number, unless it is NaN. */
    public void add(double value) {
        if (!Double.isNaN(value)) {
            double size = Math.abs(value);
            sum += value;
            count++;
            nonZero += size > 0 ? 1 : 0;
            if (size > largest) {
                largest = size;
            }
        }
    }

    /** Does what {@link #add} does, in local variables, since every number of a large file passes here. */
    void addAll(double[] values, int length) {
        double runSum = sum;
        double runLargest = largest;
        int absent = 0;
        int zeros = 0;
        for (int i = 0; i < length; i++) {
            double value = values[i];
            if (Double.isNaN(value)) {
                absent++;
            } else {
                runSum += value;
                zeros += value == 0 ? 1 : 0;
                if (Math.abs(value) > runLargest) {
                    runLargest = Math.abs(value);
                }
            }
        }
        sum = runSum;
        largest = runLargest;
        count += length - absent;
        nonZero += length - absent - zeros;
    }

    NumberSummary copy() {
        NumberSummary copy = new NumberSummary();
        copy.sum = sum;
        copy.largest = largest;
        copy.count = count;
        copy.nonZero = nonZero;
        return copy;
    }

    public double sum() {
        return sum;
    }

    /** Returns the largest absolute value. */
    public double largest() {
        return largest;
    }

    public long count() {
        return count;
    }

    public long nonZero() {
        return nonZero;
    }
}
