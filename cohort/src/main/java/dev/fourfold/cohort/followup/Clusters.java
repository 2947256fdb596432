package dev.fourfold.cohort.followup;

import dev.fourfold.data.Rows;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.variance.SamplingUnits;
import java.util.Arrays;
import java.util.Optional;

/**
 * A sample's rows, arranged so that they can be split into pieces and still give a robust variance: the pieces of one
 * row must add up to one subject before their scores are squared.
 *
 * @param cluster the column whose runs of equal values must reach a fold together, or -1 if the order does not matter
 * @param width the number of columns, which is where the next derived column goes
 */
public record Clusters(Rows rows, SamplingUnits units, int cluster, int width) implements AutoCloseable {
    /** Returns a sample's rows, with its own clusters if it has any, and otherwise one for each row. */
    public static Clusters of(Sample sample) {
        SamplingUnits units = SamplingUnits.of(sample);
        int width = Columns.width(sample);
        if (units.clusterColumn().isEmpty()) {
            Rows numbered = sample.rows().map(batch -> {
                double[] row = new double[batch.size()];
                Arrays.setAll(row, i -> (double) batch.row(i));
                return batch.plus(row);
            });
            return new Clusters(
                    numbered, units.clustered(width).countingClusters().adjacent(), width, width + 1);
        }
        // The sample has grouped its episodes already, and sets are small. A survey's clusters may be vast.
        int column = units.clusterColumn().getAsInt();
        Optional<Variable> key = sample.id().or(sample::sets).filter(variable -> variable.column() == column);
        // These rows are a view of their own, so that closing them leaves the sample's open.
        Rows rows = key.map(sample::rowsGroupedBy).orElse(sample.rows()).map(batch -> batch);
        return key.isPresent()
                ? new Clusters(rows, units.adjacent(), column, width)
                : new Clusters(rows, units, -1, width);
    }

    @Override
    public void close() {
        rows.close();
    }
}
