package dev.fourfold.regression.model;

import dev.fourfold.data.Batch;
import dev.fourfold.result.Coefficient;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * One term of a model matrix: a product of predictors, and the adjacent columns that it fills. In any row, at most one
 * of those columns is not zero.
 */
public final class ModelTerm implements Serializable {
    private static final long serialVersionUID = 1;

    /** The part that a term plays, in the order of the columns. */
    public enum Part {
        /** The constant. */
        INTERCEPT,
        /** An effect for each stratum. */
        STRATA,
        /** A term that does not involve the exposure. */
        COVARIATE,
        /** The exposure's main effect. */
        EXPOSURE,
        /** A product with the exposure, or a function of it. */
        WITH_EXPOSURE
    }

    private final Part part;
    private final List<Predictor> predictors;

    /** For each factor, whether every level has a column, and not just those other than the reference. */
    private final boolean[] everyLevel;

    private final int first;
    private final int width;
    private final double centre;
    private final double multiplier;
    private final boolean rare;

    ModelTerm(Part part, List<Predictor> predictors, boolean[] everyLevel, int first) {
        this(part, predictors, everyLevel, first, 0, 1, false);
    }

    private ModelTerm(
            Part part,
            List<Predictor> predictors,
            boolean[] everyLevel,
            int first,
            double centre,
            double multiplier,
            boolean rare) {
        this.rare = rare;
        this.part = part;
        this.predictors = List.copyOf(predictors);
        this.everyLevel = everyLevel;
        this.first = first;
        this.centre = centre;
        this.multiplier = multiplier;
        width = countColumns();
    }

    /** Returns this term with (value - centre) × multiplier in its columns. */
    ModelTerm standardized(double newCentre, double newMultiplier) {
        return new ModelTerm(part, predictors, everyLevel, first, newCentre, newMultiplier, rare);
    }

    /** Returns whether it is a yes/no covariate, which is read from the rows as it is. */
    boolean isIndicator() {
        return part == Part.COVARIATE && isColumn() && !isContinuous();
    }

    /** Returns this indicator as one of the {@link RareIndicators}, or not. */
    ModelTerm withRare(boolean isRare) {
        return new ModelTerm(part, predictors, everyLevel, first, centre, multiplier, isRare);
    }

    boolean isRare() {
        return rare;
    }

    /** Returns the part that the term plays. */
    public Part part() {
        return part;
    }

    /** Returns the predictors that it multiplies. */
    public List<Predictor> predictors() {
        return predictors;
    }

    /** Returns the name, such as {@code old:male}. The terms that hold the columns of one spline have the same name. */
    public String name() {
        return predictors.isEmpty()
                ? Coefficient.INTERCEPT
                : String.join(":", predictors.stream().map(Predictor::term).toList());
    }

    /** Returns whether it holds a column of a spline, whose coefficient means nothing alone. */
    boolean isBasis() {
        return predictors.stream().anyMatch(predictor -> !predictor.term().equals(predictor.name()));
    }

    /** Returns the term's first column. */
    public int first() {
        return first;
    }

    /** Returns the number of its columns. */
    public int width() {
        return width;
    }

    private int countColumns() {
        long columns = 1;
        for (int k = 0; k < predictors.size(); k++) {
            columns = Math.min(Integer.MAX_VALUE / 2, columns * width(k));
        }
        return (int) columns;
    }

    private int width(int k) {
        Predictor predictor = predictors.get(k);
        // A factor with one level keeps a column of zeros, so that it is reported as aliased.
        return Math.max(1, predictor.labels().size() - (everyLevel[k] ? 0 : 1));
    }

    /** Returns whether the term changes with the exposure. */
    public boolean involvesExposure() {
        return part == Part.EXPOSURE || part == Part.WITH_EXPOSURE;
    }

    /** Returns whether the term is the intercept or the strata. */
    public boolean isBaseline() {
        return part == Part.INTERCEPT || part == Part.STRATA;
    }

    /** Returns whether any of its predictors is continuous. */
    public boolean isContinuous() {
        for (Predictor predictor : predictors) {
            if (predictor.continuous()) {
                return true;
            }
        }
        return false;
    }

    /** Returns a key that is the same for two terms if, in each row, they fill the same one of their columns. */
    List<Object> pattern() {
        List<Object> pattern = new ArrayList<>();
        for (int k = 0; k < predictors.size() && width() > 1; k++) {
            if (predictors.get(k).isFactor()) {
                pattern.add(List.of(predictors.get(k), everyLevel[k]));
            }
        }
        return pattern;
    }

    /** Returns whether a term of another matrix has the same name, width, centre and scale. */
    boolean isCodedLike(ModelTerm other) {
        return name().equals(other.name())
                && width == other.width
                && centre == other.centre
                && multiplier == other.multiplier;
    }

    boolean hasFactor() {
        return predictors.stream().anyMatch(Predictor::isFactor);
    }

    double centre() {
        return centre;
    }

    double multiplier() {
        return multiplier;
    }

    /** Returns the name of one of the term's columns. The first predictor's levels vary fastest, as in R. */
    String name(int offset) {
        List<String> names = new ArrayList<>();
        int rest = offset;
        for (int k = 0; k < predictors.size(); k++) {
            Predictor predictor = predictors.get(k);
            int place = rest % width(k);
            int level = everyLevel[k] || place < predictor.reference() ? place : place + 1;
            names.add(level < predictor.labels().size() ? predictor.labels().get(level) : predictor.name());
            rest /= width(k);
        }
        return names.isEmpty() ? name() : String.join(":", names);
    }

    /** Returns each row's value before centring and scaling. The array may be the batch's own. */
    double[] unscaled(Batch batch) {
        if (isColumn()) {
            return batch.column(predictors.get(0).column());
        }
        double[] values = new double[batch.size()];
        standardized(0, 1).fill(batch, 0, values.length, new int[values.length], values);
        return values;
    }

    /** Adds a multiple of the row in which the predictors have these values, or else 0 or their reference level. */
    void addRow(Map<Predictor, Double> values, double multiple, double[] sum) {
        double[][] row = new double
                [1 + predictors.stream().mapToInt(Predictor::column).max().orElse(0)][1];
        for (Predictor predictor : predictors) {
            row[predictor.column()][0] =
                    values.getOrDefault(predictor, predictor.isFactor() ? predictor.reference() : 0.0);
        }
        int[] column = {first};
        double[] value = new double[1];
        standardized(0, 1).fill(Batch.of(0, 1, row), 0, 1, column, value);
        sum[column[0]] += multiple * value[0];
    }

    private boolean isColumn() {
        return predictors.size() == 1 && !predictors.get(0).isFactor();
    }

    /** Writes, for some rows, the column that each fills and its value there. */
    void fill(Batch batch, int from, int size, int[] columns, double[] values) {
        if (isColumn()) {
            standardize(batch.column(predictors.get(0).column()), from, size, values);
            return;
        }
        Arrays.fill(values, 0, size, 1);
        Arrays.fill(columns, 0, size, first);
        int stride = 1;
        for (int k = 0; k < predictors.size(); k++) {
            Predictor predictor = predictors.get(k);
            double[] source = batch.column(predictor.column());
            if (predictor.isFactor()) {
                place(
                        source,
                        from,
                        size,
                        everyLevel[k] ? Integer.MAX_VALUE : predictor.reference(),
                        stride,
                        columns,
                        values);
            } else {
                multiply(source, from, size, values);
            }
            stride *= width(k);
        }
        standardize(values, 0, size, values);
    }

    private static void place(
            double[] levels, int from, int size, int omitted, int stride, int[] columns, double[] values) {
        for (int i = 0; i < size; i++) {
            int level = (int) levels[from + i];
            if (level == omitted) {
                values[i] = 0;
            } else {
                columns[i] += stride * (level > omitted ? level - 1 : level);
            }
        }
    }

    private static void multiply(double[] source, int from, int size, double[] values) {
        for (int i = 0; i < size; i++) {
            values[i] *= source[from + i];
        }
    }

    private void standardize(double[] source, int from, int size, double[] values) {
        // A copy and then a loop over one array, which the compiler can vectorize.
        System.arraycopy(source, from, values, 0, size);
        for (int i = 0; i < size; i++) {
            values[i] = (values[i] - centre) * multiplier;
        }
    }
}
