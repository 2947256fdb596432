package dev.fourfold.cohort.curves;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The time at which survival falls to one half, with limits where the edges of its band do (Brookmeyer and Crowley 1982,
 * Biometrics 38:29-41). Each is infinite if that does not happen within follow-up.
 */
final class Medians {
    /** A product of many fractions is one half only to within rounding. */
    private static final double ROUNDING = 1e-9;

    /** Where each variance costs a pass over the rows, the search looks at this many steps at once. */
    private static final int STEPS_AT_ONCE = 64;

    private final Curve curve;
    private final CurveVariances variances;
    private final CurveLimits limits;

    private Medians(Request request, Curve curve) {
        this.curve = curve;
        variances = CurveVariances.of(request);
        limits = new CurveLimits(request);
    }

    /** Returns whether a request is for the median, which the analyst has not asked for by name. */
    static boolean isIncidental(Request request) {
        return request.measure().equals(Measure.MEDIAN_SURVIVAL)
                && request.settings().measures().isEmpty();
    }

    /** Returns each group's median. Unless the analyst asked for it, that is only where it is reached. */
    static Findings of(Request request) {
        boolean asked = !isIncidental(request);
        List<Estimate> medians = Curves.of(request).all().stream()
                .filter(curve -> asked || Double.isFinite(of(curve)))
                .map(curve -> new Medians(request, curve).estimate(request))
                .toList();
        if (medians.isEmpty()) {
            throw new DeclinedException("Survival stays above one half in every group.");
        }
        Findings.Builder findings = Findings.builder().add(Findings.of(medians));
        if (medians.stream().anyMatch(median -> Double.isInfinite(median.upper()))) {
            findings.note("A median or a limit that is infinite is not reached within follow-up.");
        }
        return findings.build();
    }

    /** Returns the median. Where survival rests at one half, it is midway to the next event, as for an even sample. */
    static double of(Curve curve) {
        int step = 1;
        while (step < curve.steps() && curve.survival[step] > 0.5 + ROUNDING) {
            step++;
        }
        if (step == curve.steps()) {
            return Double.POSITIVE_INFINITY;
        }
        boolean rests = curve.survival[step] > 0.5 - ROUNDING && step + 1 < curve.steps();
        return rests ? (curve.time[step] + curve.time[step + 1]) / 2 : curve.time[step];
    }

    private Estimate estimate(Request request) {
        double median = of(curve);
        // Survival of 0 has no band, so the search leaves it out.
        int last = (int) IntStream.range(1, curve.steps())
                .filter(s -> curve.survival[s] > 0)
                .count();
        return request.estimate(curve.term, median)
                .withLimits(
                        Math.min(median, crossing(Interval::lower, 0, last)),
                        Math.max(median, crossing(Interval::upper, 0, last)));
    }

    /** Returns the first time, after one step and up to another, at which an edge of the band is at most one half. */
    private double crossing(ToDoubleFunction<Interval> edge, int after, int last) {
        int stride = variances.areLinearized() ? (last - after - 1) / STEPS_AT_ONCE + 1 : 1;
        int[] steps = IntStream.rangeClosed(after + 1, last)
                .filter(s -> (last - s) % stride == 0)
                .toArray();
        double[] stdErrors = variances.stdErrors(curve, Reading.Quantity.RISK, steps);
        for (int i = 0; i < steps.length; i++) {
            if (edge.applyAsDouble(limits.survival(curve.survival[steps[i]], stdErrors[i])) <= 0.5) {
                return stride == 1 ? curve.time[steps[i]] : crossing(edge, i == 0 ? after : steps[i - 1], steps[i]);
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
