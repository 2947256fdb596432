package dev.fourfold.cohort.followup;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.io.Serializable;

/**
 * Where a batch holds individual follow-up.
 *
 * @param count how many identical subjects a row stands for
 * @param weight the weight of each of those subjects, or -1
 * @param stratum the column within whose values risk sets are formed, or -1
 */
public record Columns(int entry, int exit, int event, int count, int weight, int stratum) implements Serializable {
    /** Returns a sample's columns, with its matched sets for strata if it has any. */
    public static Columns of(Sample sample) {
        return new Columns(
                sample.entry().orElseThrow().column(),
                sample.exit().orElseThrow().column(),
                sample.outcome().column(),
                sample.count().column(),
                weight(sample),
                sample.sets().or(sample::strata).map(Variable::column).orElse(-1));
    }

    /** Returns the column of a sample's weights, or -1. */
    public static int weight(Sample sample) {
        return sample.weight().map(Variable::column).orElse(-1);
    }

    public Columns withStratum(int column) {
        return new Columns(entry, exit, event, count, weight, column);
    }

    public Columns withWeight(int column) {
        return new Columns(entry, exit, event, count, column, stratum);
    }

    /** Returns a row's count times its weight, which is what it adds to a sum over subjects. */
    public double total(Batch batch, int i) {
        return batch.column(count)[i] * (weight < 0 ? 1 : batch.column(weight)[i]);
    }

    /** Returns the number of columns in a sample's batches, which is where the next derived column goes. */
    public static int width(Sample sample) {
        return width(sample.rows());
    }

    public static int width(Rows rows) {
        return rows.fold(Width::new).width;
    }

    private static final class Width implements Accumulator<Width> {
        private static final long serialVersionUID = 1;

        int width;

        @Override
        public void add(Batch batch) {
            width = batch.width();
        }

        @Override
        public void merge(Width other) {
            width = Math.max(width, other.width);
        }
    }
}
