package dev.fourfold.math;

/**
 * Decides when two times differ only by rounding, as 0.1 + 0.2 and 0.3 do.
 *
 * @since 0.2.0
 */
public final class TiedTimes {
    /** A duration that is the difference of two calendar years keeps about this many of its digits. */
    private static final double RELATIVE = 1e-10;

    private TiedTimes() {}

    /** Returns the largest gap that is only rounding, between times of about these sizes. */
    public static double tolerance(double size, double otherSize) {
        return RELATIVE * Math.max(Math.abs(size), Math.abs(otherSize));
    }

    /** Returns whether two times are the same but for rounding. */
    public static boolean areTied(double time, double otherTime) {
        return Math.abs(time - otherTime) <= tolerance(time, otherTime);
    }
}
