package dev.fourfold.math;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** Tail areas and quantiles. Each tail is computed directly, never as one minus the other. */
public final class Tails {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private Tails() {}

    /** Returns P(Z &gt; z) for a standard normal Z. */
    public static double normalAbove(double z) {
        return NORMAL.survivalProbability(z);
    }

    /** Returns P(|Z| &gt; |z|), the two-sided p-value of a normal deviate. */
    public static double twoSided(double z) {
        return 2 * normalAbove(Math.abs(z));
    }

    /** Returns the z with P(Z &lt; z) = p. */
    public static double normalQuantile(double p) {
        return NORMAL.inverseCumulativeProbability(p);
    }

    /** Returns the z with P(|Z| &lt; z) = level: 1.96 for 0.95. */
    public static double critical(double level) {
        return NORMAL.inverseSurvivalProbability((1 - level) / 2);
    }

    /**
     * Returns the t with P(|T| &lt; t) = level, for Student's t on some degrees of freedom, which may be infinite.
     *
     * @since 0.2.0
     */
    public static double critical(double level, double df) {
        return Double.isInfinite(df)
                ? critical(level)
                : TDistribution.of(df).inverseSurvivalProbability((1 - level) / 2);
    }

    /**
     * Returns P(|T| &gt; |t|), for Student's t on some degrees of freedom, which may be infinite.
     *
     * @since 0.2.0
     */
    public static double twoSided(double t, double df) {
        return Double.isInfinite(df) ? twoSided(t) : 2 * TDistribution.of(df).survivalProbability(Math.abs(t));
    }

    /** Returns the probability that a chi-square variable exceeds the statistic. */
    public static double chiSquareAbove(double statistic, double df) {
        return Double.isNaN(statistic)
                ? Double.NaN
                : ChiSquaredDistribution.of(df).survivalProbability(statistic);
    }

    /** Returns the x with P(X &lt; x) = tail, for X ~ Beta(a, b). */
    public static double betaLower(double tail, double a, double b) {
        return BetaDistribution.of(a, b).inverseCumulativeProbability(tail);
    }

    /** Returns the x with P(X &gt; x) = tail, for X ~ Beta(a, b). */
    public static double betaUpper(double tail, double a, double b) {
        return BetaDistribution.of(a, b).inverseSurvivalProbability(tail);
    }

    /** Returns P(X &lt; x) for X ~ Beta(a, b). With a = k and b = n - k + 1, it is P(Binomial(n, x) &ge; k). */
    public static double betaBelow(double x, double a, double b) {
        return BetaDistribution.of(a, b).cumulativeProbability(x);
    }

    /** Returns P(X &gt; x) for X ~ Beta(a, b). */
    public static double betaAbove(double x, double a, double b) {
        return BetaDistribution.of(a, b).survivalProbability(x);
    }

    /** Returns the x with P(X &lt; x) = tail, for a gamma variable of this shape and scale 1. */
    public static double gammaLower(double tail, double shape) {
        return GammaDistribution.of(shape, 1).inverseCumulativeProbability(tail);
    }

    /** Returns the x with P(X &gt; x) = tail, for a gamma variable of this shape and scale 1. */
    public static double gammaUpper(double tail, double shape) {
        return GammaDistribution.of(shape, 1).inverseSurvivalProbability(tail);
    }

    /** Returns P(X &lt; x) for a gamma variable of scale 1. With shape k, it is P(Poisson(x) &ge; k). */
    public static double gammaBelow(double x, double shape) {
        return GammaDistribution.of(shape, 1).cumulativeProbability(x);
    }

    /** Returns P(X &gt; x) for a gamma variable of scale 1. */
    public static double gammaAbove(double x, double shape) {
        return GammaDistribution.of(shape, 1).survivalProbability(x);
    }
}
