package dev.fourfold.study.resampling;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.data.ValueIndex;
import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.study.ClusterDesign;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.jspecify.annotations.Nullable;

/** The units of a sample, each with its group and with how many identical ones it stands for, and draws among them. */
final class Units implements Accumulator<Units> {
    private static final long serialVersionUID = 1;

    /** Past this many draws for each unit, a binomial draw for each is quicker than drawing subjects one by one. */
    private static final int DRAWS_PER_UNIT = 50;

    private record Unit(int number, long size) implements Serializable {}

    private final Values key;
    private final Values size;
    private final Values group;
    private final ValueIndex numbers = new ValueIndex();
    private final Map<Double, List<Unit>> byGroup = new TreeMap<>();

    private Units(Values key, Values size, Values group) {
        this.key = key;
        this.size = size;
        this.group = group;
    }

    /** Lists the units. The first row of each gives its size and its group. */
    static Units of(Rows rows, Values key, Values size, Values group) {
        return rows.fold(() -> new Units(key, size, group));
    }

    @Override
    public void add(Batch batch) {
        double[] keys = key.of(batch);
        double[] sizes = size.of(batch);
        double[] groups = group.of(batch);
        for (int i = 0; i < keys.length; i++) {
            add(keys[i], (long) sizes[i], groups[i]);
        }
    }

    private void add(double unit, long itsSize, double itsGroup) {
        if (numbers.indexOf(unit) < 0) {
            byGroup.computeIfAbsent(itsGroup, unused -> new ArrayList<>()).add(new Unit(numbers.add(unit), itsSize));
        }
    }

    @Override
    public void merge(Units other) {
        other.byGroup.forEach((itsGroup, units) ->
                units.forEach(unit -> add(other.numbers.value(unit.number()), unit.size(), itsGroup)));
    }

    /** Returns, for each row, the value of its unit. */
    Values lookUp(Values unitOfRow, double[] values) {
        ValueIndex index = numbers;
        return batch -> Arrays.stream(unitOfRow.of(batch))
                .map(unit -> values[index.indexOf(unit)])
                .toArray();
    }

    /**
     * Returns how often each unit is drawn.
     *
     * @param clusters where given, the groups are its strata, the units that have no rows take part, and one fewer is
     *     drawn
     */
    double[] draw(SplittableRandom random, @Nullable ClusterDesign clusters) {
        double[] times = new double[numbers.size()];
        byGroup.forEach((number, units) -> {
            long[] ends = new long[units.size()];
            Arrays.setAll(ends, u -> (u == 0 ? 0 : ends[u - 1]) + units.get(u).size());
            long total =
                    clusters == null ? ends[ends.length - 1] : clusters.units().get(number.intValue());
            long draws = clusters == null ? total : total - 1;
            if (draws <= (long) DRAWS_PER_UNIT * units.size()) {
                drawOneByOne(random, units, ends, total, draws, times);
            } else {
                drawBinomials(random, units, total, draws, times);
            }
        });
        return times;
    }

    private static void drawOneByOne(
            SplittableRandom random, List<Unit> units, long[] ends, long total, long draws, double[] times) {
        for (long d = 0; d < draws; d++) {
            int found = Arrays.binarySearch(ends, random.nextLong(total) + 1);
            int u = found < 0 ? -found - 1 : found;
            if (u < ends.length) {
                times[units.get(u).number()]++;
            }
        }
    }

    /** A multinomial draw, as a binomial one for each unit from the draws that the units before it have left. */
    private static void drawBinomials(
            SplittableRandom random, List<Unit> units, long total, long draws, double[] times) {
        requireFits(draws);
        int left = (int) draws;
        long rest = total;
        for (Unit unit : units) {
            double share = (double) unit.size() / (double) rest;
            int drawn = BinomialDistribution.of(left, share).inverseCumulativeProbability(random.nextDouble());
            times[unit.number()] = drawn;
            left -= drawn;
            rest -= unit.size();
        }
    }

    /** Returns a Poisson count for each unit, whose mean is its size. */
    double[] drawPoisson(SplittableRandom random) {
        double[] counts = new double[numbers.size()];
        byGroup.values().stream()
                .flatMap(List::stream)
                .filter(unit -> unit.size() > 0)
                .forEach(unit -> {
                    requireFits(2 * unit.size());
                    counts[unit.number()] = PoissonDistribution.of((double) unit.size())
                            .inverseCumulativeProbability(random.nextDouble());
                });
        return counts;
    }

    private static void requireFits(long count) {
        if (count > Integer.MAX_VALUE) {
            throw new InputException(
                    Reason.LIMIT_EXCEEDED,
                    "Counts of over a billion cannot be resampled.",
                    "Use the estimator's own limits, which are accurate at that size.");
        }
    }
}
