package dev.fourfold.estimator;

import dev.fourfold.design.Measure;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.result.Link;
import dev.fourfold.study.Sample;

/** A {@link Context}, with the measure to estimate. */
public final class Request extends Context {
    private final Measure measure;
    private final double nullValue;

    /** Creates a request that shares the context's summaries. Selection does this. */
    public Request(Context context, Measure measure, double nullValue) {
        super(context);
        this.measure = measure;
        this.nullValue = nullValue;
    }

    /**
     * Returns the measure to estimate. It is the odds ratio also where the design reads that as a rate ratio or a risk
     * ratio; selection renames the estimates.
     */
    public Measure measure() {
        return measure;
    }

    /** Returns the value that p-values test. It is NaN for a measure of one group, unless the analyst gave one. */
    public double nullValue() {
        return nullValue;
    }

    /**
     * Returns whether the analyst chose the estimators. If so, an infinite estimate is a result, to be reported with
     * a warning. If not, an estimator may decline so that a better one takes over.
     */
    public boolean isExplicit() {
        return settings().allEstimators() || !settings().estimators().isEmpty();
    }

    /** Returns an estimate of the requested measure, with no interval yet. */
    public Estimate estimate(String term, double value) {
        return Estimate.of(measure, term, value);
    }

    /**
     * Returns an estimate with Wald limits and p-value. For a ratio they are computed on the log scale, and the
     * standard error is that of the logarithm. With weights or clusters they use Student's t.
     */
    public Estimate wald(String term, double value, double stdError) {
        boolean ratio = measure.scale() == Measure.Scale.RATIO;
        double freedom = degreesOfFreedom();
        double centre = ratio ? Math.log(value) : value;
        double margin = Tails.critical(level(), freedom) * stdError;
        Interval limits = new Interval(centre, centre - margin, centre + margin);
        if (ratio) {
            limits = limits.map(Math::exp);
        }
        double distance = ratio ? Math.log(value / nullValue) : value - nullValue;
        return estimate(term, value)
                .withLimits(limits.lower(), limits.upper())
                .withinRange()
                .withStdError(stdError)
                .withPValue(Tails.twoSided(distance / stdError, freedom), nullValue);
    }

    /**
     * Returns an estimate of a proportion with Wald limits and p-value from the logit scale, which keeps the limits
     * between 0 and 1. With weights or clusters they use Student's t.
     *
     * @param proportion strictly between 0 and 1
     * @param stdError that of the proportion itself, and not of its logit
     * @since 0.2.0
     */
    public Estimate waldOnLogit(String term, double proportion, double stdError) {
        double freedom = degreesOfFreedom();
        double centre = logit(proportion);
        double logitError = stdError / (proportion * (1 - proportion));
        double margin = Tails.critical(level(), freedom) * logitError;
        // Rounding on the way to the logit and back must not carry a limit past the estimate.
        return estimate(term, proportion)
                .withLimits(
                        Math.min(proportion, Link.LOGIT.inverse(centre - margin)),
                        Math.max(proportion, Link.LOGIT.inverse(centre + margin)))
                .withStdError(stdError)
                .withPValue(Tails.twoSided((centre - logit(nullValue)) / logitError, freedom), nullValue);
    }

    private static double logit(double proportion) {
        return Math.log(proportion / (1 - proportion));
    }

    /**
     * Returns the degrees of freedom of a linearized variance, or infinity where there are no weights or clusters.
     *
     * @since 0.2.0
     */
    public double degreesOfFreedom() {
        return sample().clusterDesign()
                .map(units -> (double) units.degreesOfFreedom())
                .orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * Runs another installed estimator for this request's measure, as if the analyst had named it, on a sample such as
     * {@link Sample#reweighted} or {@link Sample#resampled} gives. It is held to the same refusals.
     *
     * @throws DeclinedException if it is not installed, or is not valid for that sample
     * @since 0.2.0
     */
    public Findings run(String estimator, Sample changed) {
        return delegate.run(estimator, measure, nullValue, changed);
    }

    /**
     * Runs another installed estimator for another measure, as {@link #run(String, Sample)} does.
     *
     * @throws DeclinedException also if the design refuses that measure
     * @since 0.2.0
     */
    public Findings run(String estimator, Measure other, Sample changed) {
        return delegate.run(estimator, other, other.scale().noEffect(), changed);
    }
}
