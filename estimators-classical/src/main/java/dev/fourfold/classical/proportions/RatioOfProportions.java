package dev.fourfold.classical.proportions;

import dev.fourfold.data.TwoByTwo;
import dev.fourfold.math.Roots;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Interval;

/**
 * Inference for (a / (a + b)) / (c / (c + d)), the ratio of the proportions in a table's two rows. The rows must be
 * independent samples, and neither may be empty.
 */
public final class RatioOfProportions {
    private static final double ACCURACY = 1e-14;

    private RatioOfProportions() {}

    /** Returns the ratio, which is NaN if a and c are both zero. */
    public static double of(TwoByTwo table) {
        return (table.a() / (table.a() + table.b())) / (table.c() / (table.c() + table.d()));
    }

    /**
     * Returns the Wald standard error of the log ratio (Katz et al. 1978, Biometrics 34:469-474). It is infinite if a
     * or c is zero, and zero if b and d both are.
     */
    public static double logStdError(TwoByTwo table) {
        return Math.sqrt(
                table.b() / (table.a() * (table.a() + table.b())) + table.d() / (table.c() * (table.c() + table.d())));
    }

    /** Returns the ratio with Wald limits, which need a standard error that is finite and positive. */
    public static Interval wald(TwoByTwo table, double level) {
        double ratio = of(table);
        double factor = Math.exp(Tails.critical(level) * logStdError(table));
        return new Interval(ratio, ratio / factor, ratio * factor);
    }

    /**
     * Returns the ratio with score limits (Koopman 1984, Biometrics 40:513-517). The lower is 0 if a is zero, and the
     * upper is infinite if c is.
     */
    public static Interval koopman(TwoByTwo table, double level) {
        double z = Tails.critical(level);
        return new Interval(
                of(table),
                table.a() == 0 ? 0 : ratioWithScore(table, z),
                table.c() == 0 ? Double.POSITIVE_INFINITY : ratioWithScore(table, -z));
    }

    /** Returns the two-sided p-value of the score test that Koopman's limits invert. */
    public static double koopmanPValue(TwoByTwo table, double ratio) {
        return Tails.twoSided(score(table, ratio));
    }

    /** Returns the ratio at which the {@link #score} is z. A positive z gives a lower limit. */
    public static double ratioWithScore(TwoByTwo table, double z) {
        double a = table.a() + 0.5;
        double c = table.c() + 0.5;
        double guess = Math.log(a / (a + table.b()) * (c + table.d()) / c);
        return Math.exp(
                Roots.ofIncreasing(t -> z - score(table, Math.exp(t)), guess, Math.sqrt(1 / a + 1 / c), ACCURACY));
    }

    /** Returns the standard normal statistic of that test. */
    public static double score(TwoByTwo table, double ratio) {
        double n1 = table.a() + table.b();
        double n0 = table.c() + table.d();
        double excess = table.a() / n1 - ratio * table.c() / n0;
        if (excess == 0) {
            return 0;
        }
        // The proportions that are likeliest under the ratio solve a quadratic. Its discriminant is written as a sum,
        // which cannot round to below zero.
        double u = ratio * (n1 + table.c());
        double v = n0 + table.a();
        double root = Math.sqrt((u - v) * (u - v) + 4 * ratio * table.b() * table.d());
        double p0 = 2 * (table.a() + table.c()) / (u + v + root);
        double p1 = ratio * p0;
        double variance = p1 * (1 - p1) / n1 + ratio * ratio * p0 * (1 - p0) / n0;
        return excess / Math.sqrt(Math.max(variance, Double.MIN_NORMAL));
    }
}
