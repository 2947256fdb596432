package dev.fourfold.causal.pooling;

import dev.fourfold.design.Measure;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Estimate;

/**
 * The scale on which a measure is pooled. It is that of the standard error, except that a function of a ratio is
 * pooled as the ratio is, so that the two agree.
 */
enum PoolingScale {
    PLAIN,
    LOG,
    /** ln(1 - x), for 1 - RR and for 1 - 1/RR. */
    LOG_COMPLEMENT;

    static PoolingScale of(Measure measure) {
        if (measure.equals(Measure.VACCINE_EFFECTIVENESS) || measure.equals(Measure.ATTRIBUTABLE_FRACTION)) {
            return LOG_COMPLEMENT;
        }
        return measure.scale() == Measure.Scale.RATIO ? LOG : PLAIN;
    }

    /** Returns a value on this scale. The function is increasing. */
    double to(double value) {
        return switch (this) {
            case PLAIN -> value;
            case LOG -> Math.log(value);
            case LOG_COMPLEMENT -> -Math.log1p(-value);
        };
    }

    double from(double scaled) {
        return switch (this) {
            case PLAIN -> scaled;
            case LOG -> Math.exp(scaled);
            case LOG_COMPLEMENT -> -Math.expm1(-scaled);
        };
    }

    /** Returns the reported standard error at a value, over that on this scale. */
    double errorFactor(double value) {
        return this == LOG_COMPLEMENT ? 1 - value : 1;
    }

    /** Returns an estimate's standard error on this scale. If it has none, that is the one which its limits imply. */
    double stdError(Estimate estimate, double level) {
        return estimate.stdError() > 0
                ? estimate.stdError() / errorFactor(estimate.value())
                : impliedError(estimate.lower(), estimate.upper(), level);
    }

    double impliedError(double lower, double upper, double level) {
        return (to(upper) - to(lower)) / (2 * Tails.critical(level));
    }
}
