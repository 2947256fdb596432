package dev.fourfold.estimator;

import static com.google.common.base.Preconditions.checkState;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Fold;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The numbers of subjects by stratum, level of exposure and level of outcome. It takes no account of matched sets. */
public final class CrossTable {
    private static final long MAX_CELLS = 20_000_000;

    private final List<String> strata;
    private final @Nullable Variable exposure;
    private final int exposureLevels;
    private final int outcomeLevels;
    private final long[] cells;
    private @Nullable List<Comparison> comparisons;

    private CrossTable(Sample sample) {
        Variable outcome = sample.outcome();
        exposure = sample.exposure().orElse(null);
        checkState(outcome.hasLevels(), "A cross table needs a categorical outcome");
        checkState(exposure == null || exposure.hasLevels(), "A cross table needs a categorical exposure");
        strata = sample.strata().map(Variable::levels).orElse(List.of(Estimate.ALL));
        exposureLevels = exposure == null ? 1 : exposure.levels().size();
        outcomeLevels = outcome.levels().size();
        long size = (long) strata.size() * exposureLevels * outcomeLevels;
        if (size > MAX_CELLS) {
            throw new DeclinedException("The table would have " + Words.grouped(size) + " cells, and the limit is "
                    + Words.grouped(MAX_CELLS) + ".");
        }
        List<Variable> dimensions = new ArrayList<>();
        sample.strata().ifPresent(dimensions::add);
        sample.exposure().ifPresent(dimensions::add);
        dimensions.add(outcome);
        cells = sample.rows().fold(new Tabulation(dimensions, sample.count(), sample.setCount(), (int) size)).cells;
    }

    static CrossTable of(Sample sample) {
        return new CrossTable(sample);
    }

    /** Returns the labels of the strata. Without strata there is one. */
    public List<String> strata() {
        return strata;
    }

    /** Returns the number of levels of the exposure. Without an exposure there is one. */
    public int exposureLevels() {
        return exposureLevels;
    }

    /** Returns the number of levels of the outcome. For a yes/no outcome, level 1 is the cases. */
    public int outcomeLevels() {
        return outcomeLevels;
    }

    /** Returns the subjects in one cell. */
    public long count(int stratum, int exposureLevel, int outcomeLevel) {
        return cells[(stratum * exposureLevels + exposureLevel) * outcomeLevels + outcomeLevel];
    }

    /** Returns the subjects in one cell of the crude table, which sums over the strata. */
    public long count(int exposureLevel, int outcomeLevel) {
        return IntStream.range(0, strata.size())
                .mapToLong(stratum -> count(stratum, exposureLevel, outcomeLevel))
                .sum();
    }

    synchronized List<Comparison> comparisons() {
        checkState(outcomeLevels == 2, "A comparison needs a yes/no outcome");
        Variable variable = exposure;
        if (comparisons == null) {
            comparisons = variable == null
                    ? List.of()
                    : IntStream.range(0, exposureLevels)
                            .filter(level -> level != variable.reference())
                            .mapToObj(level -> compare(variable.term(level), level, variable.reference()))
                            .toList();
        }
        return comparisons;
    }

    private Comparison compare(String term, int level, int reference) {
        List<TwoByTwo> tables = IntStream.range(0, strata.size())
                .mapToObj(s -> TwoByTwo.exposed(count(s, level, 1), count(s, level, 0))
                        .unexposed(count(s, reference, 1), count(s, reference, 0)))
                .toList();
        TwoByTwo crude =
                TwoByTwo.exposed(count(level, 1), count(level, 0)).unexposed(count(reference, 1), count(reference, 0));
        return new Comparison(term, level, tables, crude);
    }

    private record Tabulation(List<Variable> dimensions, Variable count, Variable setCount, int size)
            implements Fold<Cells> {
        @Override
        public Cells start() {
            return new Cells(this);
        }

        @Override
        public int parts() {
            return size > 100_000 ? 2 : Fold.super.parts();
        }
    }

    private static final class Cells implements Accumulator<Cells> {
        private static final long serialVersionUID = 1;

        private final Tabulation layout;
        final long[] cells;

        Cells(Tabulation layout) {
            this.layout = layout;
            this.cells = new long[layout.size()];
        }

        @Override
        public void add(Batch batch) {
            int[] cell = new int[batch.size()];
            for (Variable dimension : layout.dimensions()) {
                descend(cell, dimension.values(batch), dimension.levels().size());
            }
            double[] count = layout.count().values(batch);
            double[] setCount = layout.setCount().values(batch);
            for (int i = 0; i < cell.length; i++) {
                cells[cell[i]] += (long) (count[i] * setCount[i]);
            }
        }

        private static void descend(int[] cell, double[] level, int levels) {
            for (int i = 0; i < cell.length; i++) {
                cell[i] = cell[i] * levels + (int) level[i];
            }
        }

        @Override
        public void merge(Cells other) {
            Arrays.setAll(cells, i -> cells[i] + other.cells[i]);
        }
    }
}
