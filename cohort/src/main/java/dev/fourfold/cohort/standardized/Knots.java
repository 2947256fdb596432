package dev.fourfold.cohort.standardized;

import dev.fourfold.cohort.followup.Sorted;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.math.TiedTimes;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The times at which every subject's risk is predicted: those that were asked for, and the times of events, evenly
 * thinned where subjects times events would be too many. Thinning changes no risk unless events compete, and then it
 * takes the ratio of the two hazards as constant between knots.
 */
final class Knots implements Serializable {
    private static final long serialVersionUID = 1;

    /** The most subjects times knots, unless that would leave too few knots. */
    private static final double MOST_PREDICTIONS = 4_000_000;

    private static final int LEAST_KNOTS = 32;
    private static final int MOST_KNOTS = 2000;

    /** The same for the knots that get limits for a band. */
    private static final double MOST_INFLUENCES = 100_000;

    private static final int LEAST_BAND_KNOTS = 2;
    private static final int MOST_BAND_KNOTS = 16;

    final double[] times;

    /** The positions of the knots at which risks get variances, in order. */
    final int[] withLimits;

    /** Takes the risk sets of each cause, and the times to report, which are no later than the end. */
    Knots(List<RiskSets> causes, double[] asked, double end, double subjects, boolean band) {
        double[] events = causes.stream()
                .flatMapToDouble(cause -> IntStream.range(0, cause.size()).mapToDouble(cause::time))
                .filter(time -> time <= end)
                .sorted()
                .toArray();
        int most = (int) Math.max(LEAST_KNOTS, Math.min(MOST_KNOTS, MOST_PREDICTIONS / subjects));
        DoubleStream thinned = evenly(events.length, most).mapToDouble(k -> events[k]);
        times = DoubleStream.concat(DoubleStream.concat(thinned, Arrays.stream(asked)), DoubleStream.of(end))
                .sorted()
                .distinct()
                .toArray();
        int inBand = (int) Math.max(LEAST_BAND_KNOTS, Math.min(MOST_BAND_KNOTS, MOST_INFLUENCES / subjects));
        withLimits = IntStream.concat(Arrays.stream(asked).mapToInt(this::position), evenly(band ? size() : 0, inBand))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns up to so many evenly spaced positions below a size, with the last among them. */
    private static IntStream evenly(int size, int most) {
        int count = Math.min(size, most);
        return IntStream.rangeClosed(1, count).map(k -> (int) ((long) k * size / count) - 1);
    }

    int size() {
        return times.length;
    }

    int position(double knot) {
        return Sorted.countUpTo(times, knot) - 1;
    }

    /** Returns the position of the first knot by which an event has happened, or the size if there is none. */
    int firstCovering(double time) {
        return Sorted.countUpTo(times, Math.nextDown(time - TiedTimes.tolerance(time, times[size() / 2])));
    }
}
