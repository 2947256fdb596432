package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Sorted;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.Context;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The curve of each group of a sample. */
final class Curves {
    private final List<Curve> curves = new ArrayList<>();
    private final Extent extent;
    private final double origin;

    /** Builds the curves of those groups that have any follow-up. The strata of the columns are the groups' levels. */
    Curves(Rows rows, Causes byLevel, int levels, List<Group> groups) {
        extent = Extent.of(rows, byLevel.columns(), levels, new double[0]);
        origin = Math.min(0, extent.first(new Group(Estimate.ALL, -1)));
        List<Group> followed = groups.stream()
                .filter(group -> Double.isFinite(extent.first(group)))
                .toList();
        add(rows, byLevel, followed.stream().filter(group -> group.level() >= 0).toList());
        add(
                rows,
                byLevel.withStratum(-1),
                followed.stream().filter(group -> group.level() < 0).toList());
    }

    static Curves of(Context context) {
        Sample sample = context.sample();
        Optional<Variable> exposure = Group.categories(sample);
        Causes byLevel =
                Causes.of(sample).withStratum(exposure.map(Variable::column).orElse(-1));
        int levels = exposure.map(x -> x.levels().size()).orElse(1);
        return context.shared(Curves.class, "", () -> new Curves(sample.rows(), byLevel, levels, Group.of(sample)));
    }

    private void add(Rows rows, Causes causes, List<Group> groups) {
        if (groups.isEmpty()) {
            return;
        }
        try (RiskSets endings = causes.atEndings(rows)) {
            EndingSums sums = EndingSums.of(endings, causes);
            double[] strata = IntStream.range(0, endings.size())
                    .mapToDouble(k -> (double) endings.stratum(k))
                    .toArray();
            for (Group group : groups) {
                int stratum = Math.max(0, group.level());
                int from = Sorted.countUpTo(strata, stratum - 1);
                int to = Sorted.countUpTo(strata, stratum);
                Curve.Span span = new Curve.Span(origin, extent.first(group), extent.last(group));
                curves.add(new Curve(group.term(), group.level(), endings, sums, from, to, span));
            }
        }
    }

    List<Curve> all() {
        return curves;
    }

    /** Returns the time from which areas count: 0, or the first entry if that is earlier. */
    double origin() {
        return origin;
    }
}
