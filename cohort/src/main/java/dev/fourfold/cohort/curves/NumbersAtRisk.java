package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Group;
import dev.fourfold.estimator.Context;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** A few round times within follow-up, and the number of each group's subjects who are at risk at them. */
public final class NumbersAtRisk {
    private static final int MOST_ROUND_TIMES = 8;

    private final double[] roundTimes;
    private final ResultTable table;
    private final double start;
    private final double end;

    private NumbersAtRisk(Sample sample) {
        Optional<Variable> exposure = Group.categories(sample);
        int levels = exposure.map(x -> x.levels().size()).orElse(1);
        Columns byLevel =
                Columns.of(sample).withStratum(exposure.map(Variable::column).orElse(-1));
        Extent extent = Extent.of(sample.rows(), byLevel, levels, new double[0]);
        Group all = new Group(Estimate.ALL, -1);
        start = extent.first(all);
        end = extent.last(all);
        roundTimes = roundTimes(start, end);
        double[] times = DoubleStream.concat(DoubleStream.of(extent.first(all)), Arrays.stream(roundTimes))
                .distinct()
                .toArray();
        Extent atTimes = Extent.of(sample.rows(), byLevel, levels, times);
        ResultTable.Builder numbers = ResultTable.builder("atRisk", "Numbers at risk", Place.DATA)
                .field("term", "Group", Kind.TEXT)
                .field("time", "Time", Kind.EXACT)
                .field("atRisk", "At risk", Kind.COUNT);
        for (Group group : Group.of(sample)) {
            for (int t = times.length - roundTimes.length;
                    t < times.length && Double.isFinite(extent.first(group));
                    t++) {
                numbers.row(group.term(), times[t], atTimes.atRisk(group, t));
            }
        }
        table = numbers.build();
    }

    public static NumbersAtRisk of(Context context) {
        return context.shared(NumbersAtRisk.class, "", () -> new NumbersAtRisk(context.sample()));
    }

    public ResultTable table() {
        return table;
    }

    /** Returns when subjects left without an event. */
    ResultTable censoring(Sample sample) {
        return Censoring.table(sample, start, end);
    }

    double[] roundTimes() {
        return roundTimes;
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
}
