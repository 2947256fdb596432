package dev.fourfold.cohort.standardized;

import dev.fourfold.cohort.curves.AtTimes;
import dev.fourfold.cohort.curves.Extent;
import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.estimator.Context;
import dev.fourfold.math.TiedTimes;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The span of time in which every stratum and every level of the exposure is followed, so that none is extrapolated. */
final class Support {
    private record Followed(String name, double first, double last) {}

    private final List<Followed> strata;
    private final double start;
    private final Followed shortest;
    private final List<Double> asked;

    private Support(Sample sample) {
        asked = sample.settings().times();
        strata = sample.strata()
                .map(by -> followed(sample, by.column(), by.levels().size(), s -> "the stratum " + label(by, s)))
                .orElseGet(() -> followed(sample, -1, 1, s -> Estimate.ALL));
        List<Followed> all = new ArrayList<>(strata);
        Group.categories(sample)
                .ifPresent(
                        x -> all.addAll(followed(sample, x.column(), x.levels().size(), x::group)));
        start = all.stream().mapToDouble(Followed::first).min().orElseThrow();
        shortest = all.stream().min(Comparator.comparingDouble(Followed::last)).orElseThrow();
    }

    static Support of(Context context) {
        return context.shared(Support.class, "", () -> new Support(context.sample()));
    }

    /** The levels of strata that several columns form already name those columns. */
    private static String label(Variable strata, int level) {
        return strata.sources().size() > 1 ? strata.levels().get(level) : strata.group(level);
    }

    private static List<Followed> followed(Sample sample, int column, int levels, IntFunction<String> name) {
        Extent extent = Extent.of(sample.rows(), Columns.of(sample).withStratum(column), levels, new double[0]);
        return IntStream.range(0, levels)
                .mapToObj(level -> new Group(name.apply(level), level))
                .map(group -> new Followed(group.term(), extent.first(group), extent.last(group)))
                .filter(followed -> Double.isFinite(followed.first()))
                .toList();
    }

    double start() {
        return start;
    }

    double end() {
        return shortest.last();
    }

    private boolean covers(double time) {
        return time >= start && time <= end() + TiedTimes.tolerance(start, end());
    }

    /** Returns those of the times asked for that are within the span. */
    double[] times() {
        return asked.stream().filter(this::covers).mapToDouble(time -> time).toArray();
    }

    /** Returns a sentence on the other times, if there are any. */
    Optional<String> outside() {
        List<String> times =
                asked.stream().filter(time -> !covers(time)).map(Words::exactly).toList();
        return Optional.of("There is no standardized risk at " + Words.list(times) + ", since follow-up starts at "
                        + Words.about(start) + " and that of " + shortest.name() + " ends at " + Words.about(end())
                        + ".")
                .filter(sentence -> !times.isEmpty());
    }

    /** Returns a warning for the last stratum to start, if that is after the first event. */
    List<Warning> lateStarts(RiskSets events) {
        double firstEvent = IntStream.range(0, events.size())
                .mapToDouble(events::time)
                .min()
                .orElseThrow();
        return strata.stream()
                .max(Comparator.comparingDouble(Followed::first))
                .filter(stratum -> stratum.first() >= firstEvent)
                .map(stratum -> AtTimes.lateStart(stratum.name(), stratum.first()))
                .stream()
                .toList();
    }
}
