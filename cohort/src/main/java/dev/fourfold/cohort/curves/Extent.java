package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Group;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.math.TiedTimes;
import dev.fourfold.regression.model.CrossProducts;
import java.util.Arrays;
import java.util.stream.IntStream;

/** For each level of the exposure, or each stratum: its first entry, its last exit, and the number at risk at given times. */
public final class Extent implements Accumulator<Extent> {
    private static final long serialVersionUID = 1;

    private final Columns columns;
    private final double[] times;
    private final double[] first;
    private final double[] last;
    private final double[][] atRisk;

    private Extent(Columns columns, int levels, double[] times) {
        this.columns = columns;
        this.times = times;
        first = new double[levels];
        last = new double[levels];
        atRisk = new double[levels][times.length];
        Arrays.fill(first, Double.POSITIVE_INFINITY);
        Arrays.fill(last, Double.NEGATIVE_INFINITY);
    }

    /** Returns the extent of each stratum of the columns. */
    public static Extent of(Rows rows, Columns columns, int levels, double[] times) {
        return rows.fold(() -> new Extent(columns, levels, times));
    }

    private IntStream levels(Group group) {
        return group.level() < 0 ? IntStream.range(0, first.length) : IntStream.of(group.level());
    }

    public double first(Group group) {
        return levels(group).mapToDouble(level -> first[level]).min().orElseThrow();
    }

    public double last(Group group) {
        return levels(group).mapToDouble(level -> last[level]).max().orElseThrow();
    }

    /** Returns those who have entered by a time and have not left before it. */
    double atRisk(Group group, int timeIndex) {
        return levels(group).mapToDouble(level -> atRisk[level][timeIndex]).sum();
    }

    @Override
    public void add(Batch batch) {
        double[] entry = batch.column(columns.entry());
        double[] exit = batch.column(columns.exit());
        double[] count = batch.column(columns.count());
        for (int i = 0; i < entry.length; i++) {
            int level = columns.stratum() < 0 ? 0 : (int) batch.column(columns.stratum())[i];
            first[level] = Math.min(first[level], entry[i]);
            last[level] = Math.max(last[level], exit[i]);
            double tolerance = TiedTimes.tolerance(entry[i], exit[i]);
            for (int t = 0; t < times.length; t++) {
                // Nobody is at risk on (entry, exit] at the very start, where readers expect those who enter then.
                boolean entered = t == 0 ? entry[i] <= times[t] + tolerance : entry[i] < times[t] - tolerance;
                atRisk[level][t] += entered && exit[i] >= times[t] - tolerance ? count[i] : 0;
            }
        }
    }

    @Override
    public void merge(Extent other) {
        Arrays.setAll(first, level -> Math.min(first[level], other.first[level]));
        Arrays.setAll(last, level -> Math.max(last[level], other.last[level]));
        CrossProducts.merge(atRisk, other.atRisk);
    }
}
