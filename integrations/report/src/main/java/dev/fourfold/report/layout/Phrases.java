package dev.fourfold.report.layout;

import dev.fourfold.result.Estimate;
import java.util.Collection;
import java.util.List;

/** Small pieces of English. */
public final class Phrases {
    private Phrases() {}

    /** Returns "a, b or c" and the like, however long the list is. */
    public static String series(Collection<String> items, String conjunction) {
        List<String> all = List.copyOf(items);
        int last = all.size() - 1;
        return last < 1
                ? String.join("", all)
                : String.join(", ", all.subList(0, last)) + " " + conjunction + " " + all.get(last);
    }

    /** Returns the time or interval of time that an estimate is for, such as "at 5" or "0 to 5", or nothing. */
    public static String when(Estimate estimate) {
        if (!Double.isNaN(estimate.time())) {
            return "at " + Rounding.exact(estimate.time());
        }
        return period(estimate.from(), estimate.to());
    }

    /** Returns the interval (from, to] in words. Either end may be open. */
    public static String period(double from, double to) {
        if (!Double.isFinite(to)) {
            return Double.isFinite(from) ? "after " + Rounding.exact(from) : "";
        }
        return (Double.isFinite(from) ? Rounding.exact(from) + " to " : "up to ") + Rounding.exact(to);
    }
}
