package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Sorted;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.math.TiedTimes;
import dev.fourfold.result.Interval;

/** One group's Kaplan-Meier and Nelson-Aalen estimates. Step 0 is the start, and each later one a time of events. */
final class Curve {
    final String term;
    final double[] time;
    final double[] atRisk;
    final double[] events;

    /** The last exit. */
    final double end;

    /** The first time after which the group's risk set was empty for a while, or NaN. */
    final double firstGap;

    private final double[] survival;
    private final double[] greenwood;
    private final double[] hazard;
    private final double[] hazardVariance;

    /** Builds the curve from the slots {@code from} to before {@code to}, for follow-up from start to end. */
    Curve(String term, RiskSets riskSets, int from, int to, double start, double end) {
        int steps = to - from + 1;
        this.term = term;
        this.end = end;
        time = new double[steps];
        atRisk = new double[steps];
        events = new double[steps];
        survival = new double[steps];
        greenwood = new double[steps];
        hazard = new double[steps];
        hazardVariance = new double[steps];
        time[0] = start;
        survival[0] = 1;
        double gap = Double.NaN;
        for (int s = 1; s < steps; s++) {
            double n = riskSets.atRisk(from + s - 1);
            double d = riskSets.events(from + s - 1);
            time[s] = riskSets.time(from + s - 1);
            atRisk[s] = n;
            events[s] = d;
            survival[s] = survival[s - 1] * (n - d) / n;
            greenwood[s] = greenwood[s - 1] + d / (n * (n - d));
            hazard[s] = hazard[s - 1] + d / n;
            hazardVariance[s] = hazardVariance[s - 1] + d / (n * n);
            gap = Double.isNaN(gap) && d == n && end > time[s] + TiedTimes.tolerance(end, time[s]) ? time[s] : gap;
        }
        firstGap = gap;
    }

    int steps() {
        return time.length;
    }

    /** Returns the step in force at a time, or -1 if the time is outside follow-up. */
    int stepAt(double t) {
        double tolerance = TiedTimes.tolerance(t, time[steps() / 2]);
        return Double.isInfinite(t) || t > end + tolerance ? -1 : Sorted.countUpTo(time, t + tolerance) - 1;
    }

    /** Returns the survival with log-log limits, which are undefined while it is 1 and once it is 0. */
    Interval survival(int step, double z) {
        double value = survival[step];
        if (value == 1 || value == 0) {
            return new Interval(value, Double.NaN, Double.NaN);
        }
        double power = Math.exp(z * Math.sqrt(greenwood[step]) / -Math.log(value));
        return new Interval(value, Math.pow(value, power), Math.pow(value, 1 / power));
    }

    double survivalError(int step) {
        return survival[step] * Math.sqrt(greenwood[step]);
    }

    /** Returns the cumulative hazard with limits from its logarithm, which are undefined while it is 0. */
    Interval hazard(int step, double z) {
        double factor = Math.exp(z * hazardError(step) / hazard[step]);
        return new Interval(hazard[step], hazard[step] / factor, hazard[step] * factor);
    }

    double hazardError(int step) {
        return Math.sqrt(hazardVariance[step]);
    }
}
