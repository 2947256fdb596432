package dev.fourfold.cohort.curves;

import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Request;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Interval;
import dev.fourfold.variance.SamplingUnits;
import java.util.function.DoubleUnaryOperator;

/**
 * Limits that stay in range. Survival S is e<sup>-H</sup> and a risk is 1 - S, so all three take their limits from the
 * scale of ln H. They are undefined while H is 0, and once it is infinite.
 */
public final class CurveLimits {
    private final double freedom;
    private final double critical;

    public CurveLimits(Context context) {
        freedom = SamplingUnits.of(context.sample()).degreesOfFreedom();
        critical = Tails.critical(context.level(), freedom);
    }

    Interval hazard(double value, double stdError) {
        double factor = Math.exp(critical * stdError / value);
        return new Interval(value, value / factor, value * factor);
    }

    Interval survival(double value, double stdError) {
        Interval hazard = hazard(-Math.log(value), stdError / value);
        return ofProportion(value, Math.exp(-hazard.upper()), Math.exp(-hazard.lower()));
    }

    public Interval risk(double value, double stdError) {
        Interval hazard = hazard(-Math.log1p(-value), stdError / (1 - value));
        return ofProportion(value, -Math.expm1(-hazard.lower()), -Math.expm1(-hazard.upper()));
    }

    private static Interval ofProportion(double value, double lower, double upper) {
        return value > 0 && value < 1
                ? new Interval(value, Math.min(value, lower), Math.max(value, upper))
                : new Interval(value, Double.NaN, Double.NaN);
    }

    Estimate hazard(Request request, String term, double value, double stdError) {
        return estimate(request, term, hazard(value, stdError), stdError, h -> h, stdError);
    }

    Estimate survival(Request request, String term, double value, double stdError) {
        return estimate(request, term, survival(value, stdError), stdError, s -> -Math.log(s), stdError / value);
    }

    Estimate risk(Request request, String term, double value, double stdError) {
        return estimate(request, term, risk(value, stdError), stdError, r -> -Math.log1p(-r), stdError / (1 - value));
    }

    private Estimate estimate(
            Request request,
            String term,
            Interval limits,
            double stdError,
            DoubleUnaryOperator toHazard,
            double hazardError) {
        double hazard = toHazard.applyAsDouble(limits.value());
        double z = Math.log(hazard / toHazard.applyAsDouble(request.nullValue())) * hazard / hazardError;
        return request.estimate(term, limits.value())
                .withLimits(limits.lower(), limits.upper())
                .withStdError(hazard == Double.POSITIVE_INFINITY ? Double.NaN : stdError)
                .withPValue(Tails.twoSided(z, freedom), request.nullValue());
    }
}
