package dev.fourfold.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the values at given ranks without sorting. Each pass draws a histogram of the range in which a wanted value
 * is known to lie, and narrows the range to one bin, until a bin holds one distinct value.
 */
final class OrderStatistics {
    /** The bins of one pass, over all columns and ranges, unless that would leave a range fewer than 16. */
    private static final int ALL_BINS = 1 << 16;

    private static final int MOST_BINS = 1 << 12;
    private static final int FEWEST_BINS = 1 << 4;

    /** The keys between which a value lies, and its rank among the rows in that range. */
    private record Range(long least, long greatest, double rank) {}

    private final Values values;
    private final @Nullable Values masses;
    private final DoubleFunction<double[]> ranksOfTotal;
    private Range[] wanted = {new Range(Long.MIN_VALUE, Long.MAX_VALUE, 0)};
    private double total = Double.NaN;

    /** The value at rank r is the least with a mass of r or more at or below it. */
    OrderStatistics(Values values, @Nullable Values masses, DoubleFunction<double[]> ranksOfTotal) {
        this.values = values;
        this.masses = masses;
        this.ranksOfTotal = ranksOfTotal;
    }

    static void find(List<OrderStatistics> searches, Rows rows) {
        List<OrderStatistics> open = new ArrayList<>(searches);
        while (!open.isEmpty()) {
            List<Histograms.Ranges> ranges =
                    open.stream().map(OrderStatistics::openRanges).toList();
            int count = ranges.stream().mapToInt(each -> each.least().length).sum();
            int bins = Math.max(FEWEST_BINS, Math.min(MOST_BINS, Integer.highestOneBit(ALL_BINS / count)));
            Histograms histograms = rows.fold(new Histograms.Pass(ranges, bins));
            for (int s = 0; s < open.size(); s++) {
                open.get(s).narrow(histograms.of(s));
            }
            open.removeIf(search -> search.openRanges().least().length == 0);
        }
    }

    /** Two ranges are the same bin of the last pass or have no key in common, so their least keys tell them apart. */
    private Histograms.Ranges openRanges() {
        TreeMap<Long, Long> open = new TreeMap<>();
        for (Range range : wanted) {
            if (range.least() < range.greatest()) {
                open.put(range.least(), range.greatest());
            }
        }
        return new Histograms.Ranges(
                values,
                masses,
                open.keySet().stream().mapToLong(Long::longValue).toArray(),
                open.values().stream().mapToLong(Long::longValue).toArray());
    }

    private void narrow(Histograms.Bins bins) {
        if (Double.isNaN(total)) {
            total = Arrays.stream(bins.mass).sum();
            wanted = Arrays.stream(ranksOfTotal.apply(total))
                    .mapToObj(rank -> new Range(Long.MIN_VALUE, Long.MAX_VALUE, rank))
                    .toArray(Range[]::new);
        }
        Arrays.setAll(wanted, j -> wanted[j].least() < wanted[j].greatest() ? binOf(wanted[j], bins) : wanted[j]);
    }

    /** Rounding may leave the rank just past the range's mass, and then the last bin that holds a row is right. */
    private static Range binOf(Range range, Histograms.Bins bins) {
        Range found = new Range(Histograms.key(Double.NaN), Histograms.key(Double.NaN), 0);
        double rank = range.rank();
        int first = bins.firstBinOfRange(range.least());
        for (int bin = first; bin < first + bins.perRange; bin++) {
            if (bins.mass[bin] > 0) {
                found = new Range(bins.least[bin], bins.greatest[bin], rank);
                rank -= bins.mass[bin];
                if (rank <= 0) {
                    break;
                }
            }
        }
        return found;
    }

    /** Returns the mass of the rows that have a value. */
    double total() {
        return total;
    }

    /** Returns the value at one of the ranks, or NaN if no row has a value. */
    double value(int index) {
        return Histograms.value(wanted[index].least());
    }
}
