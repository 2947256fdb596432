package dev.fourfold.testkit.simulation;

import dev.fourfold.design.Measure;
import dev.fourfold.study.Shape.Layout;
import dev.fourfold.testkit.simulation.Scenario.Variant;
import java.util.Optional;
import java.util.Set;

/**
 * Follow-up under a constant hazard. A third of the subjects enter late, if they are still free of the event, and each
 * is censored at a whole time from 11 to 20.
 */
final class FollowUp {
    /** The person-time of one subject in a cell, and the width of intervals. */
    static final double TYPICAL_TIME = 10;

    static final int END = 20;

    /** The outcome of a row that ends in a competing event. */
    static final long COMPETING_EVENT = -1;

    private static final int FIRST_CENSORING = 11;
    private static final int CENSORINGS = END - FIRST_CENSORING + 1;
    private static final double[] ENTRIES = {0, 0, 4};

    private FollowUp() {}

    static boolean isTimed(Layout layout) {
        return layout == Layout.PERSON_TIME || layout == Layout.FOLLOW_UP;
    }

    static Row cell(Row subjects, double hazard, Draws draws) {
        double personTime = TYPICAL_TIME * (double) subjects.count();
        return subjects.observed(draws.poisson(hazard * personTime), 0, personTime);
    }

    /** Returns whether a measure is a risk up to a time, or a contrast of such risks. */
    static boolean isRisk(Measure measure) {
        return Set.of(Measure.RISK, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE).contains(measure);
    }

    /** Returns whether a measure of individual follow-up is read from curves at a time. */
    static boolean isAtATime(Measure measure) {
        return isRisk(measure)
                || Set.of(
                                Measure.SURVIVAL,
                                Measure.CUMULATIVE_HAZARD,
                                Measure.RESTRICTED_MEAN,
                                Measure.RESTRICTED_MEAN_DIFFERENCE)
                        .contains(measure);
    }

    /** Returns a subject's follow-up, or nothing if it ended before entry. */
    static Optional<Row> episode(Row subject, double hazard, Variant variant, Draws draws) {
        double entry = ENTRIES[draws.below(ENTRIES.length)];
        double censoring = FIRST_CENSORING + draws.below(CENSORINGS);
        // Even exact times are recorded to a thousandth, so that large studies have ties.
        double perUnit = variant == Variant.PERIODS ? 1 : 1000;
        double time = Math.ceil(perUnit * draws.exponential() / hazard) / perUnit;
        // Only those who would never be seen to have the event have a competing one. So risks stay as they were, and
        // the
        // hazard becomes the subdistribution hazard.
        boolean competes = variant == Variant.COMPETING && time > END && draws.below(2) == 0;
        time = competes ? (1 + draws.below((int) (END * perUnit))) / perUnit : time;
        long outcome = time > censoring ? 0 : competes ? COMPETING_EVENT : 1;
        return time <= entry
                ? Optional.empty()
                : Optional.of(subject.observed(outcome, entry, Math.min(time, censoring)));
    }

    /** Returns the mean time that a subject is seen at risk within (from, to]. */
    static double expectedTime(double hazard, double from, double to) {
        double sum = 0;
        for (double entry : ENTRIES) {
            for (int censoring = FIRST_CENSORING; censoring <= END; censoring++) {
                double start = Math.max(from, entry);
                double stop = Math.max(start, Math.min(to, censoring));
                sum += (Math.exp(-hazard * start) - Math.exp(-hazard * stop)) / hazard;
            }
        }
        return sum / (ENTRIES.length * CENSORINGS);
    }
}
