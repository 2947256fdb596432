package dev.fourfold.study.standard;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The strata of a sample, crossed with its intervals of follow-up where a standard runs over those too. */
public final class StandardCells {
    private final Sample sample;
    private final List<Double> cuts;
    private final double[] sizes;

    private StandardCells(Sample sample, List<Double> cuts, double[] sizes) {
        this.sample = sample;
        this.cuts = cuts;
        this.sizes = sizes;
    }

    public static StandardCells of(Sample sample, double[] sizes) {
        StandardCells cells = new StandardCells(sample, sample.settings().cuts(), sizes.clone());
        int expected = sample.strata().map(strata -> strata.levels().size()).orElse(1) * cells.intervals();
        checkArgument(sizes.length == expected, "%s sizes for %s cells", sizes.length, expected);
        return cells;
    }

    /** Returns the strata alone, each with all of its intervals. */
    StandardCells pooled() {
        double[] totals = new double[sizes.length / intervals()];
        for (int cell = 0; cell < sizes.length; cell++) {
            totals[cell / intervals()] += sizes[cell];
        }
        return new StandardCells(sample, List.of(), totals);
    }

    Sample sample() {
        return sample;
    }

    boolean hasIntervals() {
        return !cuts.isEmpty();
    }

    private int intervals() {
        return Math.max(1, cuts.size() - 1);
    }

    public int size() {
        return sizes.length;
    }

    public int cellOf(int stratum, int interval) {
        return hasIntervals() ? stratum * intervals() + interval : stratum;
    }

    int[] occupied() {
        return IntStream.range(0, size()).filter(cell -> sizes[cell] > 0).toArray();
    }

    AgeBand interval(int cell) {
        return new AgeBand(cuts.get(cell % intervals()), cuts.get(cell % intervals() + 1));
    }

    /** Returns a cell's level of the stratum column at a position. */
    int level(int cell, int position) {
        return sample.levelOfStratum(cell / intervals(), position);
    }

    public String label(int cell) {
        List<String> parts = new ArrayList<>();
        List<Variable> columns = sample.strataColumns();
        for (int c = 0; c < columns.size(); c++) {
            parts.add(columns.get(c).group(level(cell, c)));
        }
        if (hasIntervals()) {
            AgeBand interval = interval(cell);
            parts.add("(" + Words.exactly(interval.from()) + ", " + Words.exactly(interval.to()) + "]");
        }
        return String.join(", ", parts);
    }

    static InputException mismatch(String standard, String problem, String remedy) {
        return new InputException(
                        Reason.BAD_VALUE, "The strata do not line up with " + standard + ": " + problem + ".", remedy)
                .with("source", standard);
    }
}
