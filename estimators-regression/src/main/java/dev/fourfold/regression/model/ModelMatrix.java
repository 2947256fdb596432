package dev.fourfold.regression.model;

import dev.fourfold.data.Batch;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.matrix.DiagonalBlock;
import dev.fourfold.regression.model.ModelTerm.Part;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The recipe for a model's columns, which a fold may capture. The matrix is never stored: a {@link Block} holds a few
 * rows of it at a time.
 *
 * <p>Continuous columns are centred, scaled and if need be {@linkplain Orthogonalization orthogonalized}, and the solver
 * works on that scale. {@link #weightsOf} is the way back.
 */
public final class ModelMatrix implements Serializable {
    private static final long serialVersionUID = 1;

    /** A factor with fewer columns costs too little to be worth eliminating. */
    private static final int WIDE = 64;

    private final List<ModelTerm> terms;
    private final @Nullable Predictor exposure;
    private final long rows;
    private final String prefix;
    private final List<Orthogonalization> orthogonalizations;
    private final ModelTerm[] termOfColumn;
    private final DiagonalBlock levels;
    private final RowLists.Store rareLists;

    ModelMatrix(List<ModelTerm> terms, @Nullable Predictor exposure, long rows) {
        this(terms, exposure, rows, "", List.of());
    }

    private ModelMatrix(
            List<ModelTerm> terms,
            @Nullable Predictor exposure,
            long rows,
            String prefix,
            List<Orthogonalization> orthogonalizations) {
        this.orthogonalizations = orthogonalizations;
        this.rows = rows;
        this.prefix = prefix;
        this.terms = terms;
        this.exposure = exposure;
        List<ModelTerm> owners = new ArrayList<>();
        terms.forEach(term -> owners.addAll(Collections.nCopies(term.width(), term)));
        termOfColumn = owners.toArray(new ModelTerm[0]);
        levels = widestFactor(terms);
        rareLists = new RowLists.Store(terms.stream().filter(ModelTerm::isRare).toList());
    }

    /** Returns the columns of the widest term that is only factors and leaves the exposure out, if it is wide. */
    static DiagonalBlock widestFactor(List<ModelTerm> terms) {
        return terms.stream()
                .filter(term -> term.width() >= WIDE && !term.isContinuous() && !term.involvesExposure())
                .max(Comparator.comparingInt(ModelTerm::width))
                .map(term -> new DiagonalBlock(term.first(), term.first() + term.width()))
                .orElse(DiagonalBlock.NONE);
    }

    /** Returns the columns that are eliminated from a generalized linear model's cross products. */
    DiagonalBlock levels() {
        return levels;
    }

    RowLists.Store rareLists() {
        return rareLists;
    }

    /** Returns the number of columns. */
    public int size() {
        return termOfColumn.length;
    }

    /** Returns the number of rows that it was laid out for. */
    public long rows() {
        return rows;
    }

    /** Returns the terms in the order of their columns: intercept, strata, covariates, exposure, its products. */
    public List<ModelTerm> terms() {
        return terms;
    }

    /** Returns the term that a column belongs to. */
    public ModelTerm termOf(int column) {
        return termOfColumn[column];
    }

    /** Returns the name of a column's coefficient, such as {@code alcohol=4}. */
    public String name(int column) {
        ModelTerm term = termOf(column);
        return (term.isBaseline() ? "" : prefix) + term.name(column - term.first());
    }

    /** Returns this matrix with a prefix on the name of each coefficient but those of the intercept and the strata. */
    public ModelMatrix withPrefix(String newPrefix) {
        return new ModelMatrix(terms, exposure, rows, newPrefix, orthogonalizations);
    }

    ModelMatrix orthogonalized(List<Orthogonalization> steps) {
        return new ModelMatrix(terms, exposure, rows, prefix, steps);
    }

    /** Returns the same matrix without {@link RareIndicators}, so that a block has an array of values for every term. */
    public ModelMatrix withWholeColumns() {
        return new ModelMatrix(
                terms.stream().map(term -> term.withRare(false)).toList(), exposure, rows, prefix, orthogonalizations);
    }

    /** Returns the same columns in the data's own units. */
    public ModelMatrix unscaled() {
        return new ModelMatrix(
                terms.stream().map(term -> term.standardized(0, 1)).toList(), exposure, rows, prefix, List.of());
    }

    List<Orthogonalization> orthogonalizations() {
        return orthogonalizations;
    }

    /** Returns the exposure. */
    public Optional<Predictor> exposure() {
        return Optional.ofNullable(exposure);
    }

    /** Returns whether column 0 is the intercept. */
    public boolean hasIntercept() {
        return size() > 0 && termOf(0).part() == Part.INTERCEPT;
    }

    /** Returns the columns of the terms that meet a condition, such as {@link ModelTerm#involvesExposure}. */
    public int[] columnsOf(Predicate<ModelTerm> condition) {
        return IntStream.range(0, size()).filter(j -> condition.test(termOf(j))).toArray();
    }

    /** Returns the contrast of the solver's coefficients that is a column's coefficient in the data's own units. */
    public double[] weightsOf(int column) {
        double[] weights = new double[size()];
        if (termOf(column).part() == Part.INTERCEPT) {
            Arrays.setAll(weights, j -> -termOf(j).centre() * termOf(j).multiplier());
        }
        double multiplier = termOf(column).multiplier();
        // A constant's column is all zeros. It keeps a weight, so that it is seen not to be estimable.
        weights[column] = multiplier == 0 ? 1 : multiplier;
        return orthogonalize(weights, termOf(column).part() == Part.INTERCEPT ? 1 : 0);
    }

    /** Returns the same without its zeros, at a cost that for a factor's level does not grow with their number. */
    SparseVector sparseWeightsOf(int column) {
        ModelTerm term = termOf(column);
        boolean alone = levels.contains(column)
                && orthogonalizations.stream().noneMatch(step -> step.involves(terms.indexOf(term)));
        return alone ? new SparseVector(new int[] {column}, new double[] {1}) : SparseVector.of(weightsOf(column));
    }

    private double[] orthogonalize(double[] weights, double one) {
        orthogonalizations.forEach(step -> step.apply(terms, weights, one));
        return weights;
    }

    /** Returns every column for one batch, as {@code [column][row]}. A {@link Block} is faster, above all for factors. */
    public double[][] columns(Batch batch) {
        levels.requireExpandable();
        double[][] columns = new double[size()][batch.size()];
        int[][] positions = new int[terms.size()][];
        double[][] values = new double[terms.size()][];
        int[] unused = new int[batch.size()];
        for (int t = 0; t < values.length; t++) {
            ModelTerm term = terms.get(t);
            positions[t] = term.width() == 1 ? unused : new int[batch.size()];
            values[t] = term.width() == 1 ? columns[term.first()] : new double[batch.size()];
            term.fill(batch, 0, batch.size(), positions[t], values[t]);
        }
        orthogonalizations.forEach(step -> step.apply(values, batch.size()));
        for (int t = 0; t < values.length; t++) {
            for (int i = 0, size = terms.get(t).width() == 1 ? 0 : batch.size(); i < size; i++) {
                columns[positions[t][i]][i] = values[t][i];
            }
        }
        return columns;
    }

    /** Returns a batch with other values of the exposure. */
    public Batch withExposure(Batch batch, double[] values) {
        Predictor main = exposure().orElseThrow(() -> new IllegalStateException("The model has no exposure"));
        Batch changed = batch.withColumn(main.column(), values);
        for (Predictor function : functionsOfExposure()) {
            if (!function.argument().equals(main)) {
                throw new DeclinedException(function.name() + " cannot be worked out again for another exposure.");
            }
            changed = changed.withColumn(function.column(), function.at(values));
        }
        return changed;
    }

    /** Returns the predictors that are computed from the exposure, such as {@code I(dose^2)}. */
    List<Predictor> functionsOfExposure() {
        Predictor main = exposure;
        return terms.stream()
                .flatMap(term -> term.predictors().stream())
                .filter(p -> main != null && !p.equals(main) && p.sharesSourceWith(main))
                .distinct()
                .toList();
    }

    /** Returns an empty block of rows, for one thread. */
    public Block block() {
        return new Block(this);
    }

    /** Returns how many accumulators a fold may use if each holds a matrix of cross products. */
    public int parts() {
        return parts((long) size() * size());
    }

    /** Returns the same, if that matrix leaves out the zeros among the {@link #levels}. */
    int compactParts() {
        return parts((long) size() * size() - (long) levels.width() * levels.width() + 8L * levels.width());
    }

    private static int parts(long numbers) {
        return (int) Math.max(2, Math.min(32, 4_000_000 / (1 + numbers)));
    }

    /**
     * Returns the contrast between two rows that differ in the exposure. A predictor that is given no value is 0 or at its
     * reference level.
     */
    double[] difference(Map<Predictor, Double> from, Map<Predictor, Double> to) {
        double[] weights = new double[size()];
        for (ModelTerm term : terms) {
            if (term.involvesExposure()) {
                term.addRow(to, 1, weights);
                term.addRow(from, -1, weights);
            }
        }
        Arrays.setAll(
                weights,
                j -> weights[j] * (termOf(j).multiplier() == 0 ? 1 : termOf(j).multiplier()));
        return orthogonalize(weights, 0);
    }
}
