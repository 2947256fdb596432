package dev.fourfold.variance;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import java.util.Arrays;

/**
 * Each subject's influence less the weighted mean of its group's, as it is where the groups' shares of the population
 * are known (post-stratification). Unlike the centring of units' totals, this lets a cluster span several groups.
 */
final class CentredInfluence implements Influence {
    private static final long serialVersionUID = 1;

    private final Influence influence;
    private final SamplingUnits.Grouping grouping;
    private final double[][] means;

    /** Finds the groups' means, in one pass. */
    CentredInfluence(Rows rows, Influence influence, SamplingUnits units, UnitStrata groups) {
        this.influence = influence;
        this.grouping = groups.grouping;
        GroupSums sums = rows.fold(() -> new GroupSums(influence, units, groups));
        means = new double[groups.count][];
        Arrays.setAll(
                means,
                g -> Arrays.stream(sums.totals[g])
                        .map(total -> total / sums.weights[g])
                        .toArray());
    }

    @Override
    public int size() {
        return influence.size();
    }

    @Override
    public Vectors in(Batch batch) {
        Vectors values = influence.in(batch);
        return (row, multiple, sum) -> {
            values.add(row, multiple, sum);
            double[] mean = means[grouping.of(batch, row)];
            for (int j = 0; j < mean.length; j++) {
                sum[j] -= multiple * mean[j];
            }
        };
    }

    private static final class GroupSums implements Accumulator<GroupSums> {
        private static final long serialVersionUID = 1;

        private final Influence influence;
        private final SamplingUnits units;
        private final SamplingUnits.Grouping grouping;
        private final double[][] totals;
        private final double[] weights;

        GroupSums(Influence influence, SamplingUnits units, UnitStrata groups) {
            this.influence = influence;
            this.units = units;
            grouping = groups.grouping;
            totals = new double[groups.count][influence.size()];
            weights = new double[groups.count];
        }

        @Override
        public void add(Batch batch) {
            Vectors values = influence.in(batch);
            for (int i = 0; i < batch.size(); i++) {
                double multiple = (units.count < 0 ? 1 : batch.column(units.count)[i])
                        * (units.weight < 0 ? 1 : batch.column(units.weight)[i]);
                int group = grouping.of(batch, i);
                values.add(i, multiple, totals[group]);
                weights[group] += multiple;
            }
        }

        @Override
        public void merge(GroupSums other) {
            for (int g = 0; g < weights.length; g++) {
                weights[g] += other.weights[g];
                for (int j = 0; j < totals[g].length; j++) {
                    totals[g][j] += other.totals[g][j];
                }
            }
        }
    }
}
