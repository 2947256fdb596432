package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Sorted;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.math.TiedTimes;
import java.io.Serializable;

/**
 * One group's Aalen-Johansen and Nelson-Aalen estimates. Without competing events the first is 1 - Kaplan-Meier. Step 0
 * is the start, and each later one a time of events of either kind.
 */
final class Curve implements Serializable {
    private static final long serialVersionUID = 1;

    final String term;

    /** The group's level of the exposure, or -1 for all subjects. */
    final int level;

    final double[] time;

    /** The last exit. */
    final double end;

    /** Numbers of subjects, whatever their weights. */
    final double[] atRisk;

    final double[] events;

    /** The sum of the weights of those at risk. */
    final double[] weightAtRisk;

    /** The weighted shares of those at risk who have the event, who have a competing one, and who have neither. */
    final double[] eventShare;

    final double[] competingShare;
    final double[] freeShare;

    /** The chance of being free of both kinds of event. */
    final double[] survival;

    final double[] risk;
    final double[] competingRisk;
    final double[] hazard;

    /** The area under survival up to each step, from time 0 or from the sample's first entry if that is earlier. */
    final double[] area;

    /** Builds the curve from the slots {@code from} to before {@code to}, for follow-up over a span of time. */
    Curve(String term, int level, RiskSets endings, EndingSums sums, int from, int to, Span span) {
        int steps = to - from + 1;
        this.term = term;
        this.level = level;
        end = span.end();
        time = new double[steps];
        atRisk = new double[steps];
        events = new double[steps];
        weightAtRisk = new double[steps];
        eventShare = new double[steps];
        competingShare = new double[steps];
        freeShare = new double[steps];
        survival = new double[steps];
        risk = new double[steps];
        competingRisk = new double[steps];
        hazard = new double[steps];
        area = new double[steps];
        time[0] = span.start();
        area[0] = span.start() - span.origin();
        survival[0] = 1;
        for (int s = 1; s < steps; s++) {
            int slot = from + s - 1;
            time[s] = endings.time(slot);
            atRisk[s] = sums.subjects(slot);
            events[s] = sums.events(slot);
            weightAtRisk[s] = sums.weightAtRisk(slot);
            eventShare[s] = sums.eventWeight(slot) / weightAtRisk[s];
            competingShare[s] = sums.competingWeight(slot) / weightAtRisk[s];
            freeShare[s] = sums.freeWeight(slot) / weightAtRisk[s];
            accumulate(s);
        }
    }

    /**
     * A group's follow-up.
     *
     * @param origin where the restricted mean counts from
     */
    record Span(double origin, double start, double end) {}

    private void accumulate(int s) {
        survival[s] = survival[s - 1] * freeShare[s];
        competingRisk[s] = competingRisk[s - 1] + survival[s - 1] * competingShare[s];
        // A sum of many steps would reach 1 only to within rounding, or pass it.
        risk[s] = Math.min(1, survival[s] == 0 ? 1 - competingRisk[s] : risk[s - 1] + survival[s - 1] * eventShare[s]);
        risk[s] = eventShare[s] == 0 ? risk[s - 1] : risk[s];
        hazard[s] = hazard[s - 1] + eventShare[s];
        area[s] = area[s - 1] + survival[s - 1] * (time[s] - time[s - 1]);
    }

    int steps() {
        return time.length;
    }

    /** Returns the number of times of events up to a time. */
    int stepsUpTo(double t) {
        return Math.max(0, Sorted.countUpTo(time, t + tolerance(t)) - 1);
    }

    /** Returns the step in force at a time, or -1 if the time is outside follow-up. */
    int stepAt(double t) {
        boolean outside = Double.isInfinite(t) || t > end + tolerance(t) || t + tolerance(t) < time[0];
        return outside ? -1 : stepsUpTo(t);
    }

    private double tolerance(double t) {
        return TiedTimes.tolerance(t, time[steps() / 2]);
    }

    /** Returns whether nobody is left free of events, so that no later follow-up could change a risk. */
    boolean isComplete() {
        return survival[steps() - 1] == 0;
    }

    /** Returns the first time at which everyone at risk had an event although others entered later, or NaN. */
    double firstGap() {
        for (int s = 1; s < steps(); s++) {
            if (freeShare[s] == 0 && end > time[s] + TiedTimes.tolerance(end, time[s])) {
                return time[s];
            }
        }
        return Double.NaN;
    }

    double eventsUpTo(int step) {
        double sum = 0;
        for (int s = 1; s <= step; s++) {
            sum += events[s];
        }
        return sum;
    }
}
