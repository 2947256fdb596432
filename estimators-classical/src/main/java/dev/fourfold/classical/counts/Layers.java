package dev.fourfold.classical.counts;

import dev.fourfold.estimator.Context;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A study as a stack of tables: one, or one for each stratum in order, or one for each distinct composition of the
 * matched sets. A continuous exposure, or none, gives tables of one row.
 */
public final class Layers {
    private final List<Layer> all;
    private final Layer crude;
    private final List<Tables> comparisons = new ArrayList<>();

    private Layers(Sample sample, List<Layer> all, boolean subcohort) {
        this.all = all;
        this.crude = sum(all);
        Optional<Variable> exposure = exposure(sample);
        if (exposure.isPresent() && sample.shape().layout() == Shape.Layout.COUNTS) {
            for (int level = 0; level < crude.rows(); level++) {
                if (level != exposure.get().reference()) {
                    comparisons.add(new Tables(sample, level, all, crude, subcohort));
                }
            }
        }
    }

    /** Returns all the subjects. */
    public static Layers of(Context context) {
        Sample sample = context.sample();
        return context.shared(
                Layers.class,
                "all",
                () -> new Layers(
                        sample, sample.shape().isMatched() ? Compositions.of(sample) : Tabulation.of(context), false));
    }

    /** Returns those who were sampled without regard to outcome: of a case-cohort study the subcohort, else all. */
    public static Layers followed(Context context) {
        Sample sample = context.sample();
        if (sample.subcohort().isEmpty()) {
            return of(context);
        }
        return context.shared(
                Layers.class,
                "subcohort",
                () -> new Layers(
                        sample, Tabulation.of(sample, sample.subcohort().orElseThrow()), true));
    }

    /** Returns the exposure, if it has levels. */
    public static Optional<Variable> exposure(Sample sample) {
        Optional<Variable> exposure = sample.exposure();
        return exposure.isPresent() && exposure.get().hasLevels() ? exposure : Optional.empty();
    }

    /** Returns a variable's levels in the order in which tables show them: yes before no. */
    public static int[] displayOrder(Variable variable) {
        return variable.kind() == Variable.Kind.BINARY
                ? new int[] {1, 0}
                : IntStream.range(0, variable.levels().size()).toArray();
    }

    private static Layer sum(List<Layer> layers) {
        int columns = layers.get(0).columns();
        long[] cells = new long[layers.get(0).rows() * columns];
        for (Layer layer : layers) {
            for (int cell = 0; cell < cells.length; cell++) {
                cells[cell] += layer.times() * layer.count(cell / columns, cell % columns);
            }
        }
        return new Layer(cells, columns, 1);
    }

    public List<Layer> all() {
        return all;
    }

    /** Returns the sum of the layers. */
    public Layer crude() {
        return crude;
    }

    /** Returns each level of the exposure against the reference level. */
    public List<Tables> comparisons() {
        return Collections.unmodifiableList(comparisons);
    }
}
