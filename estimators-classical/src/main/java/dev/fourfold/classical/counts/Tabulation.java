package dev.fourfold.classical.counts;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Fold;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.CrossTable;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Counts subjects by stratum, exposure and outcome, each row being multiplied by a variable that may exclude it. */
final class Tabulation implements Accumulator<Tabulation> {
    private static final long serialVersionUID = 1;
    private static final long MAX_CELLS = 20_000_000;

    private record Pass(List<Variable> axes, Variable count, Variable multiplier, int size)
            implements Fold<Tabulation> {
        @Override
        public Tabulation start() {
            return new Tabulation(this);
        }

        @Override
        public int parts() {
            return size > 100_000 ? 2 : Fold.super.parts();
        }
    }

    private final Pass pass;
    private final long[] cells;

    private Tabulation(Pass pass) {
        this.pass = pass;
        this.cells = new long[pass.size()];
    }

    /** Returns the layers of all subjects, from the analysis's own cross table if it can have one. */
    static List<Layer> of(Context context) {
        Sample sample = context.sample();
        if (sample.exposure().isPresent() && Layers.exposure(sample).isEmpty()) {
            return of(sample, sample.setCount());
        }
        CrossTable table = context.crossTable();
        int outcomes = table.outcomeLevels();
        List<Layer> layers = new ArrayList<>();
        for (int stratum = 0; stratum < table.strata().size(); stratum++) {
            long[] cells = new long[table.exposureLevels() * outcomes];
            for (int cell = 0; cell < cells.length; cell++) {
                cells[cell] = table.count(stratum, cell / outcomes, cell % outcomes);
            }
            layers.add(new Layer(cells, outcomes, 1));
        }
        return layers;
    }

    static List<Layer> of(Sample sample, Variable multiplier) {
        List<Variable> axes = new ArrayList<>();
        sample.strata().ifPresent(axes::add);
        Layers.exposure(sample).ifPresent(axes::add);
        axes.add(sample.outcome());
        double size = 1;
        for (Variable axis : axes) {
            size *= axis.levels().size();
        }
        if (size > MAX_CELLS) {
            throw new DeclinedException("Strata, exposure and outcome form a table of " + Words.grouped((long) size)
                    + " cells, and the limit is " + Words.grouped(MAX_CELLS) + ".");
        }
        long[] cells = sample.rows().fold(new Pass(axes, sample.count(), multiplier, (int) size)).cells;
        int width = cells.length
                / (sample.strata().isPresent() ? axes.get(0).levels().size() : 1);
        List<Layer> layers = new ArrayList<>();
        for (int from = 0; from < cells.length; from += width) {
            layers.add(new Layer(
                    Arrays.copyOfRange(cells, from, from + width),
                    sample.outcome().levels().size(),
                    1));
        }
        return layers;
    }

    @Override
    public void add(Batch batch) {
        int[] position = new int[batch.size()];
        for (Variable axis : pass.axes()) {
            descend(position, axis.values(batch), axis.levels().size());
        }
        double[] count = pass.count().values(batch);
        double[] multiplier = pass.multiplier().values(batch);
        for (int i = 0; i < position.length; i++) {
            cells[position[i]] += (long) (count[i] * multiplier[i]);
        }
    }

    private static void descend(int[] position, double[] level, int levels) {
        for (int i = 0; i < position.length; i++) {
            position[i] = position[i] * levels + (int) level[i];
        }
    }

    @Override
    public void merge(Tabulation other) {
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] += other.cells[cell];
        }
    }
}
