package dev.fourfold.causal.support;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import java.io.Serializable;
import java.util.Arrays;

/** A table of sums over the rows, in one pass. */
public final class Sums implements Accumulator<Sums> {
    private static final long serialVersionUID = 1;

    /** Adds a batch's share to the sums. It travels to a cluster, so it captures only serializable values. */
    @FunctionalInterface
    public interface Adder extends Serializable {
        void add(Batch batch, double[][] sums);
    }

    private final double[][] sums;
    private final Adder adder;

    private Sums(int height, int width, Adder adder) {
        this.sums = new double[height][width];
        this.adder = adder;
    }

    /** Returns the sums, as {@code [height][width]}. */
    public static double[][] over(Rows rows, int height, int width, Adder adder) {
        return rows.fold(() -> new Sums(height, width, adder)).sums;
    }

    @Override
    public void add(Batch batch) {
        adder.add(batch, sums);
    }

    @Override
    public void merge(Sums other) {
        for (int r = 0; r < sums.length; r++) {
            double[] mine = sums[r];
            double[] theirs = other.sums[r];
            Arrays.setAll(mine, c -> mine[c] + theirs[c]);
        }
    }
}
