package dev.fourfold.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pass of {@link OrderStatistics}. Bins are of equal width in keys, the integers that sort as the doubles do, so
 * that each pass settles some of a value's 64 bits however skewed the column is.
 */
final class Histograms implements Accumulator<Histograms> {
    private static final long serialVersionUID = 1;

    /** A column, and the disjoint ranges of its keys to divide into bins, in increasing order. */
    record Ranges(Values values, @Nullable Values masses, long[] least, long[] greatest) implements Serializable {}

    /** The pass, with a power of two for the number of bins in each range. */
    record Pass(List<Ranges> columns, int bins) implements Fold<Histograms> {
        @Override
        public Histograms start() {
            return new Histograms(
                    columns.stream().map(ranges -> new Bins(ranges, bins)).toArray(Bins[]::new));
        }

        @Override
        public int parts() {
            return 8;
        }
    }

    /** The mass in each bin of one column, and the least and greatest key that fell in it. */
    static final class Bins implements Serializable {
        private static final long serialVersionUID = 1;

        final int perRange;
        final double[] mass;
        final long[] least;
        final long[] greatest;
        private final Ranges ranges;
        private final int[] shifts;

        private Bins(Ranges ranges, int perRange) {
            this.ranges = ranges;
            this.perRange = perRange;
            shifts = new int[ranges.least().length];
            for (int r = 0; r < shifts.length; r++) {
                int bits = Long.SIZE - Long.numberOfLeadingZeros(ranges.greatest()[r] - ranges.least()[r]);
                shifts[r] = Math.max(0, bits - Integer.numberOfTrailingZeros(perRange));
            }
            mass = new double[shifts.length * perRange];
            least = new long[mass.length];
            greatest = new long[mass.length];
            Arrays.fill(least, Long.MAX_VALUE);
            Arrays.fill(greatest, Long.MIN_VALUE);
        }

        int firstBinOfRange(long leastKey) {
            return Arrays.binarySearch(ranges.least(), leastKey) * perRange;
        }

        private void add(Batch batch) {
            double[] values = ranges.values().of(batch);
            double[] masses = ranges.masses() == null ? null : ranges.masses().of(batch);
            long[] starts = ranges.least();
            for (int i = 0; i < values.length; i++) {
                double rowMass = masses == null ? 1 : masses[i];
                long key = key(values[i]);
                int at = Arrays.binarySearch(starts, key);
                int r = at >= 0 ? at : -at - 2;
                if (r >= 0 && key <= ranges.greatest()[r] && rowMass > 0 && !Double.isNaN(values[i])) {
                    put(r * perRange + (int) ((key - starts[r]) >>> shifts[r]), rowMass, key, key);
                }
            }
        }

        private void put(int bin, double moreMass, long low, long high) {
            mass[bin] += moreMass;
            least[bin] = Math.min(least[bin], low);
            greatest[bin] = Math.max(greatest[bin], high);
        }
    }

    private final Bins[] columns;

    private Histograms(Bins[] columns) {
        this.columns = columns;
    }

    static long key(double value) {
        long bits = Double.doubleToLongBits(value + 0.0);
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }

    static double value(long key) {
        return Double.longBitsToDouble(key < 0 ? key ^ Long.MAX_VALUE : key);
    }

    @Override
    public void add(Batch batch) {
        for (Bins column : columns) {
            column.add(batch);
        }
    }

    @Override
    public void merge(Histograms other) {
        for (int c = 0; c < columns.length; c++) {
            Bins theirs = other.columns[c];
            for (int bin = 0; bin < theirs.mass.length; bin++) {
                columns[c].put(bin, theirs.mass[bin], theirs.least[bin], theirs.greatest[bin]);
            }
        }
    }

    Bins of(int column) {
        return columns[column];
    }
}
