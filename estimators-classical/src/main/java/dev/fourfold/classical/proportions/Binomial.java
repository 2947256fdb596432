package dev.fourfold.classical.proportions;

import dev.fourfold.math.Roots;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Interval;
import java.util.function.DoubleUnaryOperator;

/**
 * Methods of inference for one binomial proportion. Each p-value is two-sided, and is 1 - level at the limits.
 *
 * <p>Everything is solved on the scale of the odds, so that limits near 1 are as accurate as those near 0. Counts are
 * given as successes and failures, of which there must be at least one in all.
 */
public enum Binomial {
    /** The score method (Wilson 1927, J Am Stat Assoc 22:209-212). */
    WILSON,
    /** Exact limits, with at most half of 1 - level in each tail (Clopper and Pearson 1934, Biometrika 26:404-413). */
    CLOPPER_PEARSON,
    /** The same, with the observed count given half its weight (Lancaster 1961, J Am Stat Assoc 56:223-234). */
    MID_P;

    private static final double ACCURACY = 1e-14;

    /** Returns the observed proportion, with its limits. */
    public Interval proportion(double successes, double failures, double level) {
        Interval limits = odds(successes, failures, level).map(Binomial::probability);
        return new Interval(successes / (successes + failures), limits.lower(), limits.upper());
    }

    /** Returns the observed odds, successes over failures, with its limits. */
    public Interval odds(double successes, double failures, double level) {
        return new Interval(
                successes / failures, lowerOdds(successes, failures, level), 1 / lowerOdds(failures, successes, level));
    }

    /** Returns the p-value for a value of the proportion. It is NaN if that is NaN. */
    public double pValue(double successes, double failures, double proportion) {
        return twoSided(successes, failures, proportion, 1 - proportion);
    }

    /** Returns the p-value for a value of the odds. It is NaN if that is NaN. */
    public double oddsPValue(double successes, double failures, double odds) {
        return twoSided(successes, failures, probability(odds), probability(1 / odds));
    }

    private double lowerOdds(double x, double y, double level) {
        if (x == 0) {
            return 0;
        }
        return this == WILSON ? wilsonOdds(x, y, -Tails.critical(level)) : oddsWithTail(x, y, (1 - level) / 2);
    }

    /** Returns Wilson's limit for the odds x / y at a normal deviate: the upper one if that is positive. */
    public static double wilsonOdds(double x, double y, double z) {
        if (z > 0) {
            return 1 / wilsonOdds(y, x, -z);
        }
        // The smaller root of (x - y t)^2 = z^2 (x + y) t, in the form that subtracts nothing.
        double half = z * z * (x + y) / 2;
        return x * x / (x * y + half + Math.sqrt(half * (half + 2 * x * y)));
    }

    private double oddsWithTail(double x, double y, double tail) {
        DoubleUnaryOperator excess = t -> upperTail(x, y, probability(Math.exp(t)), probability(Math.exp(-t))) - tail;
        double stdError = Math.sqrt(1 / (x + 0.5) + 1 / (y + 0.5));
        return Math.exp(Roots.ofIncreasing(excess, Math.log((x + 0.5) / (y + 0.5)), stdError, ACCURACY));
    }

    private double twoSided(double x, double y, double p, double q) {
        if (!(p >= 0 && q >= 0)) {
            return Double.NaN;
        }
        if (this == WILSON) {
            double excess = x * q - y * p;
            return excess == 0 ? 1 : Tails.twoSided(excess / Math.sqrt((x + y) * p * q));
        }
        return Math.min(1, 2 * Math.min(upperTail(x, y, p, q), upperTail(y, x, q, p)));
    }

    private double upperTail(double x, double y, double p, double q) {
        double fromObserved = atLeast(x, y, p, q);
        return this == MID_P ? (fromObserved + atLeast(x + 1, y - 1, p, q)) / 2 : fromObserved;
    }

    private static double atLeast(double x, double y, double p, double q) {
        if (x == 0 || y < 0) {
            return x == 0 ? 1 : 0;
        }
        // Whichever of p and q is the smaller has kept its digits.
        return p <= q ? Tails.betaBelow(p, x, y + 1) : Tails.betaAbove(q, y + 1, x);
    }

    private static double probability(double odds) {
        return 1 / (1 + 1 / odds);
    }
}
