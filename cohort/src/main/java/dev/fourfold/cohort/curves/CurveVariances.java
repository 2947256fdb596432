package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.estimator.Context;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.variance.Influence;
import dev.fourfold.variance.SamplingUnits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The variances of readings of curves: Greenwood's, or with weights, clusters or repeated events, the sandwich. */
final class CurveVariances {
    /** A pass over the rows costs the square of its number of readings. */
    private static final int READINGS_IN_A_PASS = 32;

    private final Sample sample;
    private final boolean linearized;
    private final Map<Curve, Greenwood> greenwood = new HashMap<>();

    private CurveVariances(Context context) {
        sample = context.sample();
        linearized = sample.weight().isPresent()
                || sample.cluster().isPresent()
                || Histories.of(context).areRecurrent();
    }

    static CurveVariances of(Context context) {
        return context.shared(CurveVariances.class, "", () -> new CurveVariances(context));
    }

    /** Returns whether each variance costs a pass over the rows. */
    boolean areLinearized() {
        return linearized;
    }

    /** Returns the covariance of readings at one time. It holds between groups, and not with all subjects together. */
    double[][] covariance(List<Reading> readings) {
        if (linearized) {
            return SamplingUnits.of(sample).covariance(sample.rows(), influence(readings));
        }
        double[][] covariance = new double[readings.size()][readings.size()];
        for (int r = 0; r < covariance.length; r++) {
            covariance[r][r] = formula(readings.get(r));
        }
        return covariance;
    }

    double[] stdErrors(List<Reading> readings) {
        double[] stdErrors = new double[readings.size()];
        if (!linearized) {
            Arrays.setAll(stdErrors, r -> Math.sqrt(formula(readings.get(r))));
        }
        for (int from = 0; linearized && from < stdErrors.length; from += READINGS_IN_A_PASS) {
            List<Reading> some = readings.subList(from, Math.min(stdErrors.length, from + READINGS_IN_A_PASS));
            double[] found = SamplingUnits.of(sample).stdErrors(sample.rows(), influence(some));
            System.arraycopy(found, 0, stdErrors, from, found.length);
        }
        return stdErrors;
    }

    double[] stdErrors(Curve curve, Reading.Quantity quantity, int[] steps) {
        return stdErrors(Arrays.stream(steps)
                .mapToObj(step -> Reading.atStep(curve, quantity, step))
                .toList());
    }

    private double formula(Reading reading) {
        return greenwood.computeIfAbsent(reading.curve(), Greenwood::new).variance(reading);
    }

    private Influence influence(List<Reading> readings) {
        int level = Group.categories(sample).map(Variable::column).orElse(-1);
        return Influence.of(readings.size(), new CurveInfluence(Causes.of(sample), level, readings)::of);
    }
}
