package dev.fourfold.tables.describe;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Values;
import dev.fourfold.study.Variable;
import dev.fourfold.study.coding.CodedColumns;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Counts each group's subjects at each distinct value of a column, from which their ranks follow. */
final class RankSums implements Accumulator<RankSums> {
    private static final long serialVersionUID = 1;

    private final Variable column;
    private final Groups groups;
    private final Values counts;
    private final Map<Double, double[]> subjectsAt = new HashMap<>();

    private RankSums(Variable column, Groups groups, Values counts) {
        this.column = column;
        this.groups = groups;
        this.counts = counts;
    }

    /** Returns n - 1 times the share of the variance of the mid-ranks that lies between groups, which allows for ties. */
    static double kruskalWallis(CodedColumns coded, Variable column, Groups groups) {
        Values counts = coded.counts();
        Map<Double, double[]> sorted =
                new TreeMap<>(coded.rows().fold(() -> new RankSums(column, groups, counts)).subjectsAt);
        double total = sorted.values().stream().flatMapToDouble(Arrays::stream).sum();
        double[] sizes = new double[groups.size()];
        double[] sums = new double[groups.size()];
        double squares = 0;
        double below = 0;
        for (double[] subjects : sorted.values()) {
            double tied = Arrays.stream(subjects).sum();
            double centredRank = below + (tied - total) / 2;
            Arrays.setAll(sizes, group -> sizes[group] + subjects[group]);
            Arrays.setAll(sums, group -> sums[group] + subjects[group] * centredRank);
            squares += tied * centredRank * centredRank;
            below += tied;
        }
        double between = IntStream.range(0, sizes.length)
                .filter(group -> sizes[group] > 0)
                .mapToDouble(group -> sums[group] * sums[group] / sizes[group])
                .sum();
        return (total - 1) * between / squares;
    }

    @Override
    public void add(Batch batch) {
        double[] values = column.values(batch);
        double[] count = counts.of(batch);
        int[] group = groups.of(batch);
        for (int i = 0; i < values.length; i++) {
            if (group[i] != Groups.ALL && !Double.isNaN(values[i])) {
                // Adding 0 makes one key of 0 and -0.
                at(values[i] + 0.0)[group[i]] += count[i];
            }
        }
    }

    private double[] at(double value) {
        return subjectsAt.computeIfAbsent(value, key -> new double[groups.size()]);
    }

    @Override
    public void merge(RankSums other) {
        other.subjectsAt.forEach((value, more) -> {
            double[] own = at(value);
            Arrays.setAll(own, group -> own[group] + more[group]);
        });
    }
}
