package dev.fourfold.result;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fourfold.design.Measure;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One estimate of one measure for one term, with its interval. The value may be infinite and is never NaN; any other
 * number is NaN where it is undefined. The {@code with} methods return changed copies.
 */
public final class Estimate {
    /** The term for all subjects together. Only a design that identifies the outcome's margin can report it. */
    public static final String ALL = "all";

    private final Fields fields;

    private static final class Fields implements Cloneable {
        Measure measure;
        String term;
        double value;
        String estimator = "";
        double lower = Double.NaN;
        double upper = Double.NaN;
        double stdError = Double.NaN;
        double pValue = Double.NaN;
        double nullValue = Double.NaN;
        double from = Double.NaN;
        double to = Double.NaN;
        double time = Double.NaN;
        double per = Double.NaN;
        double reference = Double.NaN;
        boolean outsideData;
        boolean approximate;

        Fields(Measure measure, String term, double value) {
            this.measure = measure;
            this.term = term;
            this.value = value;
        }

        Fields copy() {
            try {
                return (Fields) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }

        List<Object> values() {
            return List.of(
                    measure,
                    term,
                    value,
                    estimator,
                    lower,
                    upper,
                    stdError,
                    pValue,
                    nullValue,
                    from,
                    to,
                    time,
                    per,
                    reference,
                    outsideData,
                    approximate);
        }
    }

    private Estimate(Fields fields) {
        checkArgument(!Double.isNaN(fields.value), "The estimate for '%s' is NaN; decline instead", fields.term);
        checkArgument(!(fields.lower > fields.upper), "The limits for '%s' are in the wrong order", fields.term);
        this.fields = fields;
    }

    /** Returns an estimate with no interval yet. */
    public static Estimate of(Measure measure, String term, double value) {
        return new Estimate(new Fields(measure, term, value));
    }

    private Estimate with(Consumer<Fields> change) {
        Fields copy = fields.copy();
        change.accept(copy);
        return new Estimate(copy);
    }

    /** Sets the confidence limits. */
    public Estimate withLimits(double lower, double upper) {
        return with(f -> {
            f.lower = lower;
            f.upper = upper;
        });
    }

    /**
     * Cuts the limits at the ends of the measure's range, which a large-sample interval can pass. That loses no coverage.
     * Selection does this, so an estimator need not.
     *
     * @since 0.2.0
     */
    public Estimate withinRange() {
        return measure().nearestPossible(value()) == value()
                ? withLimits(measure().nearestPossible(lower()), measure().nearestPossible(upper()))
                : this;
    }

    /** Sets the standard error, which for a ratio is that of its logarithm. */
    public Estimate withStdError(double stdError) {
        return with(f -> f.stdError = stdError);
    }

    /** Sets the two-sided p-value, and the value of the measure that it tests. */
    public Estimate withPValue(double pValue, double nullValue) {
        return with(f -> {
            f.pValue = pValue;
            f.nullValue = nullValue;
        });
    }

    /** Sets the interval of time (from, to] that the estimate is for. */
    public Estimate withPeriod(double from, double to) {
        return with(f -> {
            f.from = from;
            f.to = to;
        });
    }

    /** Sets the time that the estimate is for. */
    public Estimate withTime(double time) {
        return with(f -> f.time = time);
    }

    /** Sets the measure and its value, and keeps the rest. */
    public Estimate withValue(Measure measure, double value) {
        return with(f -> {
            f.measure = measure;
            f.value = value;
        });
    }

    /** Sets the estimator's name. Selection does this, so an estimator need not. */
    public Estimate withEstimator(String name) {
        return with(f -> f.estimator = name);
    }

    /** Marks the estimate as resting on the assumption of a rare outcome. Selection does this too. */
    public Estimate asApproximate() {
        return with(f -> f.approximate = true);
    }

    /**
     * Sets the term, and keeps the rest.
     *
     * @since 0.2.0
     */
    public Estimate withTerm(String term) {
        return with(f -> f.term = term);
    }

    /**
     * Says that the estimate is for so many units of a continuous exposure, and not for one.
     *
     * @since 0.2.0
     */
    public Estimate withPer(double units) {
        return with(f -> f.per = units);
    }

    /**
     * Says that the estimate compares the value of a continuous exposure that its term names with this one.
     *
     * @since 0.2.0
     */
    public Estimate withReference(double value) {
        return with(f -> f.reference = value);
    }

    /**
     * Marks the estimate as a model's coefficient that holds at values which no subject has, such as an age of 0.
     *
     * @since 0.2.0
     */
    public Estimate asOutsideData() {
        return with(f -> f.outsideData = true);
    }

    /**
     * Returns the units of a continuous exposure that the estimate is for, or NaN where that is one or does not apply.
     *
     * @since 0.2.0
     */
    public double per() {
        return fields.per;
    }

    /**
     * Returns the value of a continuous exposure that the term's value is compared with, or NaN.
     *
     * @since 0.2.0
     */
    public double reference() {
        return fields.reference;
    }

    /**
     * Returns whether the estimate holds only at values that no subject has. Output for people leaves it out, where
     * there are others.
     *
     * @since 0.2.0
     */
    public boolean isOutsideData() {
        return fields.outsideData;
    }

    /** Returns what is estimated. */
    public Measure measure() {
        return fields.measure;
    }

    /** Returns the name of the estimator. */
    public String estimator() {
        return fields.estimator;
    }

    /** Returns the term: {@code smoker} for a yes/no or continuous column, {@code alcohol=4} for a level. */
    public String term() {
        return fields.term;
    }

    /** Returns the point estimate. */
    public double value() {
        return fields.value;
    }

    /** Returns the lower confidence limit. */
    public double lower() {
        return fields.lower;
    }

    /** Returns the upper confidence limit. */
    public double upper() {
        return fields.upper;
    }

    /** Returns the standard error, which for a ratio is that of its logarithm. */
    public double stdError() {
        return fields.stdError;
    }

    /** Returns the two-sided p-value for the {@link #nullValue()}. */
    public double pValue() {
        return fields.pValue;
    }

    /** Returns the value of the measure that the p-value tests. */
    public double nullValue() {
        return fields.nullValue;
    }

    /** Returns the start of the interval of time that the estimate is for. */
    public double from() {
        return fields.from;
    }

    /** Returns the end of the interval of time that the estimate is for. */
    public double to() {
        return fields.to;
    }

    /** Returns the time that the estimate is for. */
    public double time() {
        return fields.time;
    }

    /** Returns whether the estimate rests on the assumption of a rare outcome. */
    public boolean isApproximate() {
        return fields.approximate;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Estimate that && fields.values().equals(that.fields.values());
    }

    @Override
    public int hashCode() {
        return fields.values().hashCode();
    }

    /** Returns a line such as {@code odds ratio for smoker: 1.53 (1.08 to 2.16), mantel-haenszel}. */
    @Override
    public String toString() {
        String when = Double.isNaN(time()) ? "" : " at " + Words.exactly(time());
        String period = Double.isNaN(from()) ? "" : " in (" + Words.exactly(from()) + ", " + Words.exactly(to()) + "]";
        return measure().label() + " for " + term() + when + period + ": " + new Interval(value(), lower(), upper())
                + ", " + estimator();
    }
}
