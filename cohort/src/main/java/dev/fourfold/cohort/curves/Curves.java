package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Sorted;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.Context;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The curve of each group of a sample, and the tables from which they are drawn. */
final class Curves {
    private static final int MOST_STEPS_DRAWN = 2000;
    private static final int MOST_ROUND_TIMES = 8;

    private final List<Curve> curves = new ArrayList<>();
    private final double[] roundTimes;
    private final Findings tables;

    private Curves(Context context) {
        Sample sample = context.sample();
        Optional<Variable> exposure = Group.categories(sample);
        int levels = exposure.map(x -> x.levels().size()).orElse(1);
        Columns byLevel =
                Columns.of(sample).withStratum(exposure.map(Variable::column).orElse(-1));
        Extent extent = Extent.of(sample.rows(), byLevel, levels, new double[0]);
        Group all = new Group(Estimate.ALL, -1);
        roundTimes = roundTimes(extent.first(all), extent.last(all));
        List<Group> groups = Group.of(sample).stream()
                .filter(group -> Double.isFinite(extent.first(group)))
                .toList();
        for (Columns columns : exposure.isPresent() ? List.of(byLevel, byLevel.withStratum(-1)) : List.of(byLevel)) {
            List<Group> served = groups.stream()
                    .filter(group -> (group.level() < 0) == (columns.stratum() < 0))
                    .toList();
            if (!served.isEmpty()) {
                addCurves(sample.rows(), columns, served, extent);
            }
        }
        double[] times = DoubleStream.concat(DoubleStream.of(extent.first(all)), Arrays.stream(roundTimes))
                .distinct()
                .toArray();
        Extent atTimes = Extent.of(sample.rows(), byLevel, levels, times);
        tables = Findings.builder()
                .add(steps(Tails.critical(context.level())))
                .add(atRisk(groups, atTimes, times))
                .build();
    }

    static Curves of(Context context) {
        return context.shared(Curves.class, "", () -> new Curves(context));
    }

    private void addCurves(Rows rows, Columns columns, List<Group> groups, Extent extent) {
        try (RiskSets riskSets = RiskSets.atEvents(rows, columns)) {
            double[] strata = IntStream.range(0, riskSets.size())
                    .mapToDouble(k -> (double) riskSets.stratum(k))
                    .toArray();
            for (Group group : groups) {
                int stratum = Math.max(0, group.level());
                int from = Sorted.countUpTo(strata, stratum - 1);
                int to = Sorted.countUpTo(strata, stratum);
                curves.add(new Curve(group.term(), riskSets, from, to, extent.first(group), extent.last(group)));
            }
        }
    }

    List<Curve> all() {
        return curves;
    }

    /** Returns a few round times within follow-up. */
    double[] roundTimes() {
        return roundTimes;
    }

    Findings tables() {
        return tables;
    }

    private static double[] roundTimes(double start, double end) {
        int exponent = (int) Math.floor(Math.log10(end - start)) - 2;
        for (int digits : new int[] {10, 15, 20, 25, 30, 40, 50, 75, 100, 150}) {
            BigDecimal step = BigDecimal.valueOf(digits).scaleByPowerOfTen(exponent);
            long first = (long) Math.ceil(start / step.doubleValue());
            long last = (long) Math.floor(end / step.doubleValue());
            if (last - first < MOST_ROUND_TIMES && (digits != 15 || exponent >= 0)) {
                return LongStream.rangeClosed(first, last)
                        .mapToDouble(k -> step.multiply(BigDecimal.valueOf(k)).doubleValue())
                        .toArray();
            }
        }
        return new double[] {start, end};
    }

    private ResultTable steps(double z) {
        ResultTable.Builder table = ResultTable.builder("curves", "Survival and cumulative hazard", Place.DATA)
                .field("term", "Group", Kind.TEXT)
                .field("time", "Time", Kind.EXACT)
                .field("atRisk", "At risk", Kind.COUNT)
                .field("events", "Events", Kind.COUNT)
                .field("survival", "Survival", Kind.NUMBER)
                .field("survivalLower", "Lower", Kind.NUMBER)
                .field("survivalUpper", "Upper", Kind.NUMBER)
                .field("cumulativeHazard", "Cumulative hazard", Kind.NUMBER)
                .field("hazardLower", "Lower", Kind.NUMBER)
                .field("hazardUpper", "Upper", Kind.NUMBER);
        for (Curve curve : curves) {
            // The last steps are the tallest, so each of them is kept.
            int singly = MOST_STEPS_DRAWN / 4;
            int stride = curve.steps() < MOST_STEPS_DRAWN ? 1 : curve.steps() / (MOST_STEPS_DRAWN - singly - 2) + 1;
            int last = curve.steps() - 1;
            double events = 0;
            for (int s = 0; s <= last; s++) {
                events += curve.events[s];
                if (s % stride == 0 || last - s < singly) {
                    addStep(table, curve, s, curve.time[s], s == 0 ? Double.NaN : curve.atRisk[s], events, z);
                    events = 0;
                }
            }
            if (curve.end > curve.time[last]) {
                addStep(table, curve, last, curve.end, Double.NaN, 0, z);
            }
        }
        return table.build();
    }

    private static void addStep(
            ResultTable.Builder table, Curve curve, int step, double time, double atRisk, double events, double z) {
        Interval survival = step == 0 ? new Interval(1, 1, 1) : curve.survival(step, z);
        Interval hazard = step == 0 ? new Interval(0, 0, 0) : curve.hazard(step, z);
        table.row(
                curve.term,
                time,
                atRisk,
                events,
                survival.value(),
                survival.lower(),
                survival.upper(),
                hazard.value(),
                hazard.lower(),
                hazard.upper());
    }

    private ResultTable atRisk(List<Group> groups, Extent extent, double[] times) {
        ResultTable.Builder table = ResultTable.builder("atRisk", "Numbers at risk", Place.DATA)
                .field("term", "Group", Kind.TEXT)
                .field("time", "Time", Kind.EXACT)
                .field("atRisk", "At risk", Kind.COUNT);
        for (Group group : groups) {
            for (int t = times.length - roundTimes.length; t < times.length; t++) {
                table.row(group.term(), times[t], extent.atRisk(group, t));
            }
        }
        return table.build();
    }
}
