package dev.fourfold.cohort.followup;

import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.List;

/** The intervals (a, b] between increasing cuts. Interval -1 lies before them, and interval {@link #size()} after. */
public final class Intervals implements Serializable {
    private static final long serialVersionUID = 1;

    /** One interval, which holds all of time. */
    public static final Intervals WHOLE = new Intervals(List.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));

    private final double[] cuts;

    private Intervals(List<Double> cuts) {
        this.cuts = cuts.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns the intervals between these cuts, or {@link #WHOLE} if there are none. */
    public static Intervals of(List<Double> cuts) {
        return cuts.isEmpty() ? WHOLE : new Intervals(cuts);
    }

    public int size() {
        return cuts.length - 1;
    }

    public double from(int interval) {
        return cuts[interval];
    }

    public double to(int interval) {
        return cuts[interval + 1];
    }

    public boolean has(int interval) {
        return interval >= 0 && interval < size();
    }

    /** Returns the interval of the instant after an entry. An entry within the tolerance of a cut is on it. */
    public int after(double entry, double tolerance) {
        return Sorted.countUpTo(cuts, entry + tolerance) - 1;
    }

    /** Returns the interval that holds an exit. An exit within the tolerance of a cut is on it. */
    public int holding(double exit, double tolerance) {
        return Sorted.countUpTo(cuts, Math.nextDown(exit - tolerance)) - 1;
    }

    /** Returns an interval as in "(40, 50]". */
    public String label(int interval) {
        return "(" + bound(from(interval)) + ", " + bound(to(interval)) + "]";
    }

    private static String bound(double cut) {
        return Double.isFinite(cut) ? Words.exactly(cut) : cut > 0 ? "Inf" : "-Inf";
    }
}
