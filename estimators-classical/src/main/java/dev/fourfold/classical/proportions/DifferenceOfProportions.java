package dev.fourfold.classical.proportions;

import dev.fourfold.data.TwoByTwo;
import dev.fourfold.math.Roots;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Interval;
import java.util.function.DoubleUnaryOperator;

/**
 * Inference for a / (a + b) - c / (c + d), the difference of the proportions in a table's two rows. The rows must be
 * independent samples, and neither may be empty.
 */
public final class DifferenceOfProportions {
    /** The normal deviate past which a p-value is below the smallest double. */
    private static final double FARTHEST = 40;

    /** Enough to find a proportion as small as 1e-15 to nine digits. */
    private static final int HALVINGS = 80;

    private DifferenceOfProportions() {}

    /** Returns the difference. */
    public static double of(TwoByTwo table) {
        return table.a() / (table.a() + table.b()) - table.c() / (table.c() + table.d());
    }

    /** Returns the Wald standard error, which is zero if each row has an empty cell. */
    public static double stdError(TwoByTwo table) {
        return Math.sqrt(table.a() * table.b() / Math.pow(table.a() + table.b(), 3)
                + table.c() * table.d() / Math.pow(table.c() + table.d(), 3));
    }

    /** Returns the difference with limits built from each row's Wilson limits (Newcombe 1998, Stat Med 17:873-890). */
    public static Interval newcombe(TwoByTwo table, double level) {
        double z = Tails.critical(level);
        double difference = of(table);
        return new Interval(
                difference,
                Math.max(-1, difference - reach(table, z, false)),
                Math.min(1, difference + reach(table, z, true)));
    }

    /** Returns one minus the level at which Newcombe's limits just reach a value of the difference. */
    public static double newcombePValue(TwoByTwo table, double difference) {
        return invert(z -> Math.signum(z) * reach(table, Math.abs(z), z > 0), difference - of(table));
    }

    /**
     * Returns one minus the level at which a limit lies at a signed distance from the estimate.
     *
     * @param shift the limit less the estimate, for a normal deviate that is negative for the lower limit
     */
    public static double invert(DoubleUnaryOperator shift, double distance) {
        DoubleUnaryOperator overshoot =
                z -> Math.abs(shift.applyAsDouble(Math.copySign(z, distance))) - Math.abs(distance);
        if (distance == 0 || overshoot.applyAsDouble(FARTHEST) < 0) {
            return distance == 0 ? 1 : 0;
        }
        return Tails.twoSided(Roots.between(overshoot, 0, FARTHEST, 1e-14));
    }

    /** Returns the difference with score limits (Miettinen and Nurminen 1985, Stat Med 4:213-226). */
    public static Interval miettinenNurminen(TwoByTwo table, double level) {
        double z = Tails.critical(level);
        return new Interval(of(table), scoreLimit(table, z, -1), scoreLimit(table, z, 1));
    }

    /** Returns the two-sided p-value of the score test that those limits invert. */
    public static double scorePValue(TwoByTwo table, double difference) {
        return Tails.twoSided(score(table, difference));
    }

    private static double scoreLimit(TwoByTwo table, double z, double end) {
        // The statistic is infinite at the end, and its arctangent is not.
        DoubleUnaryOperator overshoot = d -> Math.atan(Math.abs(score(table, d))) - Math.atan(z);
        return of(table) == end
                ? end
                : Roots.between(overshoot, Math.min(of(table), end), Math.max(of(table), end), 1e-16);
    }

    private static double score(TwoByTwo table, double difference) {
        double excess = of(table) - difference;
        if (excess == 0) {
            return 0;
        }
        double n1 = table.a() + table.b();
        double n0 = table.c() + table.d();
        double p0 = likeliestReference(table, difference);
        double p1 = p0 + difference;
        double variance = (p1 * (1 - p1) / n1 + p0 * (1 - p0) / n0) * (n1 + n0) / (n1 + n0 - 1);
        return excess / Math.sqrt(Math.max(variance, Double.MIN_NORMAL));
    }

    /**
     * Returns the second row's likeliest proportion, given the difference. It solves a cubic, but the closed form loses
     * half its digits where roots coincide, as they do with empty cells. The likelihood is concave, so bisection is safe.
     */
    private static double likeliestReference(TwoByTwo table, double difference) {
        double low = Math.max(0, -difference);
        double high = Math.min(1, 1 - difference);
        for (int step = 0; step < HALVINGS; step++) {
            double p0 = (low + high) / 2;
            if (slope(table.a(), table.b(), p0 + difference) + slope(table.c(), table.d(), p0) > 0) {
                low = p0;
            } else {
                high = p0;
            }
        }
        return (low + high) / 2;
    }

    private static double slope(double x, double y, double p) {
        return (x == 0 ? 0 : x / p) - (y == 0 ? 0 : y / (1 - p));
    }

    private static double reach(TwoByTwo table, double z, boolean upwards) {
        return upwards
                ? Math.hypot(wilsonRise(table.a(), table.b(), z), wilsonRise(table.d(), table.c(), z))
                : Math.hypot(wilsonRise(table.b(), table.a(), z), wilsonRise(table.c(), table.d(), z));
    }

    /** Returns how far Wilson's upper limit lies above the proportion x / (x + y). */
    private static double wilsonRise(double x, double y, double z) {
        double n = x + y;
        return y == 0 ? 0 : z * (z * (y - x) / (2 * n) + Math.sqrt(x * y / n + z * z / 4)) / (n + z * z);
    }
}
