package dev.fourfold.cohort.excess;

import dev.fourfold.math.Roots;
import dev.fourfold.math.Tails;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.function.DoubleUnaryOperator;

/** The outermost values of one inner coefficient that a likelihood-ratio test does not reject. */
final class ProfileLimits {
    private static final double ACCURACY = 1e-8;

    private final GlobalSearch search;
    private final int column;
    private final double reach;
    private final double critical;
    private final Map<Double, Double> known = new HashMap<>();

    ProfileLimits(GlobalSearch search, int column, double reach, double level) {
        this.search = search;
        this.column = column;
        this.reach = reach;
        this.critical = Tails.critical(level);
        known.put(search.maximum().point[column], search.maximum().logLikelihood);
    }

    /** Returns the normal deviate of the likelihood-ratio test of a value, which is infinite outside the region. */
    double deviate(double value) {
        return deviateAt(known.computeIfAbsent(value, key -> search.profile(column, key)));
    }

    private double deviateAt(double logLikelihood) {
        return Math.sqrt(2 * Math.max(0, search.maximum().logLikelihood - logLikelihood));
    }

    /** Returns the upper limit for side 1, and the lower for -1. It is the region's edge if that comes first. */
    double limit(int side) {
        double inside = search.maximum().point[column];
        // A second maximum may lie beyond rejected values, and the limits must hold both.
        for (Map.Entry<Double, SearchResult> scanned : search.scanned(column).entrySet()) {
            if (side * (scanned.getKey() - inside) > 0 && deviateAt(scanned.getValue().logLikelihood) < critical) {
                inside = scanned.getKey();
                known.put(inside, scanned.getValue().logLikelihood);
            }
        }
        NavigableSet<Double> grid = search.grid(column);
        for (double value : side > 0
                ? grid.tailSet(inside, false)
                : grid.headSet(inside, false).descendingSet()) {
            if (deviate(value) >= critical) {
                return between(inside, value);
            }
            inside = value;
        }
        return side * Double.POSITIVE_INFINITY;
    }

    private double between(double accepted, double rejected) {
        double inside = accepted;
        double outside = rejected;
        while (Double.isInfinite(deviate(outside))) {
            if (Math.abs(outside - inside) <= ACCURACY * Math.max(Math.abs(inside), 1 / reach)) {
                return outside;
            }
            double middle = (inside + outside) / 2;
            inside = deviate(middle) < critical ? middle : inside;
            outside = inside == middle ? outside : middle;
        }
        double from = inside;
        double width = outside - inside;
        double atEnd = deviate(outside);
        // Solved for the share of the bracket, so that its ends are met exactly and their fits are not repeated.
        DoubleUnaryOperator excess =
                share -> Math.min(share == 1 ? atEnd : deviate(from + share * width), 10 * atEnd) - critical;
        return from + width * Roots.between(excess, 0, 1, 1e-10);
    }
}
