package dev.fourfold.regression.model;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.Context;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.study.Sample;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/** The mean, spread and range of a column, and its values if they are few. */
public final class Moments implements Accumulator<Moments> {
    private static final long serialVersionUID = 1;
    private static final int FEW = 6;

    private final int column;
    private final Response response;
    private final Set<Double> distinct = new TreeSet<>();
    private double subjects;
    private double weight;
    private double mean;
    private double squares;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    private Moments(int column, Response response) {
        this.column = column;
        this.response = response;
    }

    /** Summarizes a column, with a response's counts and weights. */
    public static Moments of(Rows rows, int column, Response response) {
        return rows.fold(() -> new Moments(column, response));
    }

    /** Returns the summary of a column over the observed subjects, unweighted. It is made once in an analysis. */
    public static Moments of(Context context, int column) {
        Sample sample = context.sample().observed();
        return context.shared(
                Moments.class,
                column,
                () -> of(sample.rows(), column, Response.of(sample).withWeight(-1)));
    }

    /** Returns the number of subjects, whatever their weights. */
    public double subjects() {
        return subjects;
    }

    /** Returns the standard deviation, with n − 1 for its divisor. */
    public double standardDeviation() {
        return Math.sqrt(squares / weight * subjects / (subjects - 1));
    }

    /** Returns the least value. */
    public double least() {
        return least;
    }

    /** Returns the greatest value. */
    public double most() {
        return most;
    }

    /** Returns whether a value lies within the range of the data. */
    public boolean covers(double value) {
        return least <= value && value <= most;
    }

    /** Returns all the values in order if they are few, and otherwise none. */
    public List<Double> fewValues() {
        return distinct.size() <= FEW ? List.copyOf(distinct) : List.of();
    }

    /**
     * Returns values at which to report effects: all of them if they are few. Otherwise they are the mean and a standard
     * deviation to each side, within the range, and rounded to the deviation's second digit.
     */
    List<Double> typicalValues() {
        if (distinct.size() <= FEW) {
            return fewValues();
        }
        double deviation = Math.sqrt(squares / weight);
        int decimals = 1 - (int) Math.floor(Math.log10(deviation));
        return DoubleStream.of(mean - deviation, mean, mean + deviation)
                .map(value -> BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .doubleValue())
                .map(value -> Math.max(least, Math.min(value, most)))
                .distinct()
                .boxed()
                .toList();
    }

    @Override
    public void add(Batch batch) {
        double[] values = batch.column(column);
        double[] multiples = response.multiples(batch);
        for (int i = 0; i < values.length && distinct.size() <= FEW; i++) {
            distinct.add(values[i] + 0.0);
        }
        double total = Matrices.sum(multiples);
        double centre = Matrices.dot(multiples, values) / total;
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += multiples[i] * (values[i] - centre) * (values[i] - centre);
            least = Math.min(least, values[i]);
            most = Math.max(most, values[i]);
        }
        pool(total, centre, sum);
        subjects += response.count() < 0 ? values.length : Matrices.sum(batch.column(response.count()));
    }

    @Override
    public void merge(Moments other) {
        distinct.addAll(other.distinct);
        pool(other.weight, other.mean, other.squares);
        subjects += other.subjects;
        least = Math.min(least, other.least);
        most = Math.max(most, other.most);
    }

    private void pool(double more, double theirMean, double theirSquares) {
        if (more > 0) {
            double gap = theirMean - mean;
            double share = more / (weight + more);
            squares += theirSquares + gap * gap * weight * share;
            mean += gap * share;
            weight += more;
        }
    }
}
