package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The risks or restricted means of some groups at one time, and the estimates that follow from them. */
public final class GroupValues {
    private final List<Group> groups;
    private final double[] values;
    private final double[][] covariance;
    private final double most;

    /** Takes the values in the order of the groups, with the most that any could be. The least is 0. */
    public GroupValues(List<Group> groups, double[] values, double[][] covariance, double most) {
        this.groups = groups;
        this.values = values;
        this.covariance = covariance;
        this.most = most;
    }

    /** Returns whether a measure compares groups. */
    public static boolean isContrast(Measure measure) {
        return !Double.isNaN(measure.scale().noEffect());
    }

    /** Returns each group's value, or each level's contrast with the reference, apart from ratios of 0 to 0. */
    public List<Estimate> estimates(Request request) {
        if (!isContrast(request.measure())) {
            return IntStream.range(0, values.length)
                    .mapToObj(g -> ofGroup(request, g))
                    .toList();
        }
        Variable exposure = request.sample().exposure().orElseThrow();
        List<Estimate> contrasts = new ArrayList<>();
        int reference = groups.stream().map(Group::level).toList().indexOf(exposure.reference());
        for (int g = 0; g < values.length && reference >= 0; g++) {
            int level = groups.get(g).level();
            if (level < 0 || g == reference) {
                continue;
            }
            if (request.measure().scale() != Measure.Scale.RATIO) {
                contrasts.add(difference(request, exposure.term(level), g, reference));
            } else if (values[g] > 0 || values[reference] > 0) {
                contrasts.add(ratio(request, exposure.term(level), g, reference));
            }
        }
        return contrasts;
    }

    private Estimate ofGroup(Request request, int g) {
        String term = groups.get(g).term();
        double stdError = Math.sqrt(covariance[g][g]);
        return request.measure().equals(Measure.RISK)
                ? new CurveLimits(request).risk(request, term, values[g], stdError)
                : within(0, most, wald(request, term, values[g], stdError));
    }

    private Estimate difference(Request request, String term, int g, int reference) {
        return within(-most, most, wald(request, term, values[g] - values[reference], stdError(g, 1, reference, 1)));
    }

    private Estimate ratio(Request request, String term, int g, int reference) {
        double stdError = stdError(g, 1 / values[g], reference, 1 / values[reference]);
        return wald(request, term, values[g] / values[reference], stdError);
    }

    /** Where nothing varies, as before the first event, limits of no width would claim a certainty that is not there. */
    private static Estimate wald(Request request, String term, double value, double stdError) {
        return stdError > 0 && Double.isFinite(stdError)
                ? request.wald(term, value, stdError)
                : request.estimate(term, value);
    }

    private static Estimate within(double least, double greatest, Estimate estimate) {
        return estimate.withLimits(Math.max(least, estimate.lower()), Math.min(greatest, estimate.upper()));
    }

    /** Returns the standard error of a multiple of one value less a multiple of another. */
    private double stdError(int a, double ofA, int b, double ofB) {
        return Math.sqrt(
                ofA * ofA * covariance[a][a] + ofB * ofB * covariance[b][b] - 2 * ofA * ofB * covariance[a][b]);
    }
}
