package dev.fourfold.result;

import dev.fourfold.design.Measure;
import dev.fourfold.text.Words;

/**
 * Turns a risk difference into the number needed to treat (Altman 1998, BMJ 317:1309-1312).
 *
 * @since 0.2.0
 */
public final class NumberNeeded {
    private NumberNeeded() {}

    /** Returns 1/|difference|. Its limits are those on the estimate's side of no effect, which is infinity. */
    public static Estimate of(Estimate difference) {
        double sign = difference.value() < 0 ? -1 : 1;
        double far = Math.max(sign * difference.lower(), sign * difference.upper());
        double near = Math.min(sign * difference.lower(), sign * difference.upper());
        return difference
                .withValue(Measure.NUMBER_NEEDED_TO_TREAT, 1 / Math.abs(difference.value()))
                .withLimits(1 / Math.max(0, far), 1 / Math.max(0, near))
                .withStdError(Double.NaN)
                .withPValue(Double.NaN, Double.NaN);
    }

    /** Returns a sentence with what the number alone cannot say: its direction, and the rest of its interval. */
    public static String describe(Estimate difference) {
        String which = "The number needed to treat for " + difference.term()
                + (Double.isNaN(difference.time()) ? "" : " by time " + Words.exactly(difference.time()));
        String point = difference.value() == 0
                ? " is infinite, since the risks are equal."
                : " means " + oneCase(difference.value()) + " subjects.";
        boolean spans = difference.lower() < 0 && difference.upper() > 0;
        return which
                + point
                + (spans
                        ? " Its interval spans no effect: it runs from " + oneCase(difference.upper())
                                + ", through infinity, to " + oneCase(difference.lower()) + "."
                        : "");
    }

    private static String oneCase(double difference) {
        return "one case " + (difference > 0 ? "more" : "fewer") + " in every " + Words.about(1 / Math.abs(difference));
    }
}
