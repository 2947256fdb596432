package dev.fourfold.regression.model;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.matrix.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The mean and range of each continuous term, from which its centre and scale follow, and which indicators are rare. */
final class Ranges implements Accumulator<Ranges> {
    private static final long serialVersionUID = 1;

    /** Values that agree to this share of their size differ only by the rounding of the arithmetic that made them. */
    private static final double ROUNDING = 1e-15;

    /** With fewer indicators, or more of the rows in one, lists are no faster than whole columns. */
    private static final int MANY_INDICATORS = 24;

    private static final double RARE = 0.15;

    private final List<ModelTerm> terms;
    private final boolean manyIndicators;

    private final double[] sum;
    private final double[] least;
    private final double[] most;
    private long rows;

    private Ranges(List<ModelTerm> terms) {
        this.terms = terms;
        manyIndicators = terms.stream().filter(ModelTerm::isIndicator).count() >= MANY_INDICATORS;

        sum = new double[terms.size()];
        least = new double[terms.size()];
        most = new double[terms.size()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(most, Double.NEGATIVE_INFINITY);
    }

    static Ranges of(List<ModelTerm> terms, Rows rows) {
        return rows.fold(() -> new Ranges(terms));
    }

    long rows() {
        return rows;
    }

    /** Returns the terms centred and scaled. Indicators need neither. */
    List<ModelTerm> standardized() {
        return IntStream.range(0, terms.size()).mapToObj(this::standardized).toList();
    }

    /** Returns whether the term at a position is best kept among the {@link RareIndicators}. */
    boolean isRare(int t) {
        return manyIndicators && terms.get(t).isIndicator() && sum[t] <= RARE * (double) rows;
    }

    private ModelTerm standardized(int t) {
        ModelTerm term = terms.get(t);
        if (!term.isContinuous() || rows == 0) {
            return term;
        }
        double size = Math.max(Math.abs(least[t]), Math.abs(most[t]));
        if (!Double.isFinite(sum[t]) || !Double.isFinite(size)) {
            throw new DeclinedException("The values of " + term.name() + " are too large to add up. Rescale them.");
        }
        if (term.hasFactor()) {
            // Centring would fill in the zeros at the other levels.
            return term.standardized(0, reciprocal(size));
        }
        double range = most[t] - least[t];
        // A constant is shrunk to nothing at all, since any rounding error that was left would pass for variation.
        return range <= ROUNDING * size
                ? term.standardized(least[t], 0)
                : term.standardized(sum[t] / (double) rows, reciprocal(range / 4));
    }

    /** A power of two, so that scaling rounds nothing. */
    private static double reciprocal(double spread) {
        return spread == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(spread));
    }

    @Override
    public void add(Batch batch) {
        for (int t = 0; t < terms.size(); t++) {
            if (terms.get(t).isContinuous()) {
                add(t, terms.get(t).unscaled(batch));
            } else if (manyIndicators && terms.get(t).isIndicator()) {
                sum[t] += Matrices.sum(terms.get(t).unscaled(batch));
            }
        }
        rows += batch.size();
    }

    private void add(int t, double[] values) {

        double low = least[t];
        double high = most[t];
        for (double value : values) {
            if (value < low) {
                low = value;
            }
            if (value > high) {
                high = value;
            }
        }
        sum[t] += Matrices.sum(values);
        least[t] = low;
        most[t] = high;
    }

    @Override
    public void merge(Ranges other) {
        for (int t = 0; t < sum.length; t++) {
            sum[t] += other.sum[t];
            least[t] = Math.min(least[t], other.least[t]);
            most[t] = Math.max(most[t], other.most[t]);
        }
        rows += other.rows;
    }
}
