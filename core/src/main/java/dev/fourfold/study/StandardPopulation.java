package dev.fourfold.study;

import static com.google.common.base.Preconditions.checkState;

import dev.fourfold.error.InputException;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.standard.StandardCells;
import dev.fourfold.study.standard.StandardValues;
import dev.fourfold.text.Checks;
import java.util.Arrays;

/**
 * The {@link Standard} that the analyst named, lined up with a sample's strata.
 *
 * <p>It has a value for each <em>cell</em>. A cell is a stratum, numbered as in {@link Sample#strata()}, unless the
 * standard also runs over the intervals of {@link Settings#cuts()}; {@link #cellOf} serves both cases.
 */
public final class StandardPopulation {
    private final String description;
    private final StandardCells cells;
    private final double[] weights;
    private final double[] rates;
    private final Findings remarks;

    private StandardPopulation(StandardValues values) {
        double total = Arrays.stream(values.weights()).sum();
        this.description = values.description();
        this.cells = values.cells();
        this.weights =
                Arrays.stream(values.weights()).map(weight -> weight / total).toArray();
        this.rates = values.rates();
        this.remarks = values.remarks();
    }

    /**
     * Lines up the standard in a sample's settings, which must name one.
     *
     * @param sizes the subjects or the person-time in each stratum, all exposure groups together; with cuts, in each
     *     interval of the first stratum, then of the second, and so on
     * @throws InputException if the standard cannot be read, or strata do not line up with it; the message names them
     */
    public static StandardPopulation of(Sample sample, double[] sizes) {
        Standard standard = sample.settings().standard().orElseThrow();
        Checks.require(
                sample.strata().isPresent() || !sample.settings().cuts().isEmpty(),
                Vocabulary.STANDARD + " needs strata to standardize over.",
                "Name them with " + Vocabulary.STRATA
                        + (sample.exit().isPresent() ? ", or give age groups with " + Vocabulary.CUT + "." : "."));
        return new StandardPopulation(StandardValues.of(standard, StandardCells.of(sample, sizes), sizes));
    }

    /** Returns the standard in words, as in "the WHO world standard population". */
    public String description() {
        return description;
    }

    /** Returns the number of cells. */
    public int size() {
        return cells.size();
    }

    /** Returns the cell of a stratum and an interval. Each is 0 where the study has none. */
    public int cellOf(int stratum, int interval) {
        return cells.cellOf(stratum, interval);
    }

    /** Returns a cell's name, as in {@code age=40}. */
    public String label(int cell) {
        return cells.label(cell);
    }

    /** Returns whether the standard has weights, for direct standardization. */
    public boolean hasWeights() {
        return weights.length > 0;
    }

    /** Returns a cell's share of the standard population. The shares add up to 1. */
    public double weight(int cell) {
        checkState(hasWeights(), "The standard has no weights");
        return weights[cell];
    }

    /** Returns whether the standard has rates, for indirect standardization. */
    public boolean hasRates() {
        return rates.length > 0;
    }

    /** Returns a cell's rate in the standard population. */
    public double rate(int cell) {
        checkState(hasRates(), "The standard has no rates");
        return rates[cell];
    }

    /** Returns notes and warnings on how the strata were lined up, to go with any result that uses the standard. */
    public Findings remarks() {
        return remarks;
    }
}
