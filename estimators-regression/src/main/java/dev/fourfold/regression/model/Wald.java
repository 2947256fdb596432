package dev.fourfold.regression.model;

import dev.fourfold.math.Tails;
import dev.fourfold.result.Interval;
import dev.fourfold.result.TestResult;

/**
 * Limits and tests from a standard error.
 *
 * @param df the degrees of freedom of the variance, which are infinite if it is taken as known
 */
public record Wald(double level, double df) {
    /** Returns the value with its limits, by Student's t. */
    public Interval interval(double value, double stdError) {
        double margin = Tails.critical(level, df) * stdError;
        return new Interval(value, value - margin, value + margin);
    }

    /** Returns the two-sided p-value of a distance from the null value. */
    public double pValue(double distance, double stdError) {
        return Tails.twoSided(distance / stdError, df);
    }

    /** Returns the test of several contrasts. Over their number, the statistic is F, so that one contrast gives t. */
    TestResult test(String name, String term, double statistic, int contrasts) {
        return Double.isInfinite(df)
                ? TestResult.chiSquare(name, term, statistic, contrasts)
                : TestResult.of(
                        name,
                        term,
                        statistic,
                        contrasts,
                        Tails.betaBelow(df / (df + statistic), df / 2, contrasts / 2.0));
    }
}
