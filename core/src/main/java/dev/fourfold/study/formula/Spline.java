package dev.fourfold.study.formula;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A restricted cubic spline: cubic between its knots, and straight beyond the outer two (Harrell 2015, Regression Modeling
 * Strategies, section 2.4). With knots t(1) to t(k) its columns are x and, for each j up to k − 2,
 *
 * <pre>
 * [(x − t(j))₊³ − (x − t(k−1))₊³ (t(k) − t(j))/d + (x − t(k))₊³ (t(k−1) − t(j))/d] / (t(k) − t(1))²
 * </pre>
 *
 * where d = t(k) − t(k−1).
 */
public record Spline(List<Double> knots) implements Serializable {
    private static final int FEWEST_KNOTS = 3;
    private static final int MOST_KNOTS = 20;

    /** Harrell's centiles for 3 to 7 knots, as shares. */
    private static final double[][] CENTILES = {
        {0.10, 0.50, 0.90},
        {0.05, 0.35, 0.65, 0.95},
        {0.05, 0.275, 0.50, 0.725, 0.95},
        {0.05, 0.23, 0.41, 0.59, 0.77, 0.95},
        {0.025, 0.1833, 0.3417, 0.50, 0.6583, 0.8167, 0.975}
    };

    static final String USAGE = "Give a number of knots from 3 to 7, as in spline(bmi, 4), or 3 to " + MOST_KNOTS
            + " knots in increasing order, as in spline(bmi, 20, 25, 30).";

    /** Returns whether some numbers are a number of knots, or knots. */
    static boolean accepts(List<Double> numbers) {
        if (numbers.size() == 1) {
            double count = numbers.get(0);
            return count == Math.rint(count) && count >= FEWEST_KNOTS && count < FEWEST_KNOTS + CENTILES.length;
        }
        return numbers.size() >= FEWEST_KNOTS && numbers.size() <= MOST_KNOTS && new Spline(numbers).isProper();
    }

    /** Returns the shares of the data below each of so many knots. */
    public static double[] centiles(int knots) {
        return CENTILES[knots - FEWEST_KNOTS].clone();
    }

    /** Returns whether the knots are finite, and increase. */
    public boolean isProper() {
        return knots.stream().allMatch(Double::isFinite)
                && IntStream.range(1, knots.size()).allMatch(j -> knots.get(j) > knots.get(j - 1));
    }

    /** Returns the number of columns. */
    public int columns() {
        return knots.size() - 1;
    }

    /** Returns one column, from 0, at some values. */
    public double[] column(int column, double[] x) {
        if (column == 0) {
            return x;
        }
        double own = knots.get(column - 1);
        double last = knots.get(knots.size() - 1);
        double before = knots.get(knots.size() - 2);
        double span = last - knots.get(0);
        double[] values = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            // Past the last knot the cubes cancel to a straight line, and are written as one so as not to round it
            // away.
            double inside = Math.min(x[i], last);
            double cubic = cube(inside - own) - cube(inside - before) * (last - own) / (last - before);
            values[i] = (cubic + 3 * (last - own) * (before - own) * (x[i] - inside)) / (span * span);
        }
        return values;
    }

    private static double cube(double distance) {
        return distance > 0 ? distance * distance * distance : 0;
    }
}
