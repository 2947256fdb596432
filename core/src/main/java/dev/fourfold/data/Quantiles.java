package dev.fourfold.data;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Exact quantiles of a column, on one machine or on a cluster. They take a few passes, usually two to four, and
 * memory that does not grow with the number of rows. Missing values are passed over.
 *
 * <pre>{@code
 * double[] quartiles = Quantiles.of(age::values).counting(count::values).at(rows, 0.25, 0.5, 0.75);
 * }</pre>
 *
 * <p>With n subjects, the quantile at p lies at position 1 + (n - 1)p among the sorted values, by linear
 * interpolation. That is R's default, and definition 7 of Hyndman and Fan (1996, Am Stat 50:361-365).
 *
 * @since 0.2.0
 */
public final class Quantiles {
    /** Sums of weights that differ by this share or less are equal but for rounding. */
    private static final double ROUNDING = 1e-12;

    private final Values values;
    private final @Nullable Values masses;
    private final boolean weighted;

    private Quantiles(Values values, @Nullable Values masses, boolean weighted) {
        this.values = values;
        this.masses = masses;
        this.weighted = weighted;
    }

    /** Returns the quantiles of these values, with one subject in each row. */
    public static Quantiles of(Values values) {
        return new Quantiles(values, null, false);
    }

    /** Returns the quantiles with each row repeated a whole number of times. This replaces any weights. */
    public Quantiles counting(Values counts) {
        return new Quantiles(values, counts, false);
    }

    /**
     * Returns the quantiles under sampling weights, which replace any counts: multiply the two if there are both. The
     * quantile at p is then the least value with a share p of the weight at or below it, as by default in R's
     * {@code svyquantile}. It does not interpolate, and so does not depend on the scale of the weights.
     */
    public Quantiles weighting(Values weights) {
        return new Quantiles(values, weights, true);
    }

    /**
     * Returns the quantile at each probability, or NaN for each if no subject has a value.
     *
     * @throws IllegalArgumentException if a probability is not between 0 and 1
     */
    public double[] at(Rows rows, double... probabilities) {
        return ofEach(List.of(this), rows, probabilities)[0];
    }

    /**
     * Returns what {@link #at} would for each of several columns or groups, which share the passes.
     *
     * @throws IllegalArgumentException if a probability is not between 0 and 1
     */
    public static double[][] ofEach(List<Quantiles> columns, Rows rows, double... probabilities) {
        for (double p : probabilities) {
            checkArgument(p >= 0 && p <= 1, "A probability must be between 0 and 1, not %s", p);
        }
        List<OrderStatistics> searches = new ArrayList<>();
        for (Quantiles column : columns) {
            searches.add(new OrderStatistics(column.values, column.masses, n -> column.ranks(n, probabilities)));
        }
        OrderStatistics.find(searches, rows);
        double[][] quantiles = new double[columns.size()][];
        Arrays.setAll(quantiles, c -> interpolate(searches.get(c), probabilities));
        return quantiles;
    }

    /** Returns the ranks of the two values between which each quantile lies. */
    private double[] ranks(double total, double[] probabilities) {
        double[] ranks = new double[2 * probabilities.length];
        for (int j = 0; j < probabilities.length; j++) {
            double share = probabilities[j] * total * (1 - ROUNDING);
            ranks[2 * j] = weighted ? share : Math.floor(position(total, probabilities[j]));
            ranks[2 * j + 1] = weighted ? share : Math.ceil(position(total, probabilities[j]));
        }
        return ranks;
    }

    private static double position(double subjects, double p) {
        // A third of the way through 3k + 1 values is a value itself, although 1/3 has no exact double.
        double position = 1 + Math.max(0, subjects - 1) * p;
        return Math.abs(position - Math.rint(position)) <= 2 * Math.ulp(position) ? Math.rint(position) : position;
    }

    private static double[] interpolate(OrderStatistics found, double[] probabilities) {
        double[] quantiles = new double[probabilities.length];
        for (int j = 0; j < quantiles.length; j++) {
            double below = found.value(2 * j);
            double above = found.value(2 * j + 1);
            double fraction = position(found.total(), probabilities[j]) % 1;
            quantiles[j] = below == above ? below : (1 - fraction) * below + fraction * above;
        }
        return quantiles;
    }
}
