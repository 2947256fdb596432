package dev.fourfold.regression.model;

import dev.fourfold.math.Tails;
import dev.fourfold.result.Interval;
import dev.fourfold.result.TestResult;

/**
 * Limits and tests from a standard error.
 *
 * @param df the degrees of freedom of the variance, which are infinite if it is taken as known
 * @param linearized whether each covariance is estimated from the totals of sampling units, and not just their scale
 */
public record Wald(double level, double df, boolean linearized) {
    /** Returns the value with its limits, by Student's t. */
    public Interval interval(double value, double stdError) {
        double margin = Tails.critical(level, df) * stdError;
        return new Interval(value, value - margin, value + margin);
    }

    /** Returns the two-sided p-value of a distance from the null value. */
    public double pValue(double distance, double stdError) {
        return Tails.twoSided(distance / stdError, df);
    }

    /**
     * Returns the test of k contrasts, of which one gives t. Over k, the statistic is F. With a linearized variance it
     * is Hotelling's T² instead, whose F has k - 1 fewer degrees of freedom (Korn and Graubard 1990, Am Stat 44:270-276).
     */
    TestResult test(String name, String term, double statistic, int contrasts) {
        if (Double.isInfinite(df)) {
            return TestResult.chiSquare(name, term, statistic, contrasts);
        }
        double denominator = linearized ? df - contrasts + 1 : df;
        double pValue = Tails.betaBelow(df / (df + statistic), denominator / 2, contrasts / 2.0);
        return TestResult.of(name, term, statistic, contrasts, pValue);
    }

    /** Returns whether the variance has enough degrees of freedom for a test of this many contrasts. */
    boolean canTest(int contrasts) {
        return !linearized || contrasts <= df;
    }
}
