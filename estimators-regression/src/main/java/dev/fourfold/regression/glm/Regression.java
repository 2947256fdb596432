package dev.fourfold.regression.glm;

import dev.fourfold.data.Rows;
import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.model.Families;
import dev.fourfold.regression.model.Folds;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.regression.model.LeastSquares;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.Predictor;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Term;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a model, from which a logistic, Poisson or linear model of any response can be fitted. It starts with an
 * intercept alone, and each method that adds to it returns a changed copy. A sample's counts and sampling weights apply
 * without being asked for.
 *
 * <pre>{@code
 * FittedModel propensity = Regression.of(sample).withAdjustment().logistic(Regression.valuesOf(exposure));
 * FittedModel outcome = Regression.of(sample).withAdjustment().withExposure().linear(Regression.valuesOf(sample.outcome()));
 * }</pre>
 *
 * @since 0.2.0
 */
public final class Regression {
    private final Rows rows;
    private final @Nullable Sample sample;
    private final List<List<Predictor>> products = new ArrayList<>();
    private AddedColumns columns;
    private @Nullable Values count;
    private @Nullable Values weight;
    private boolean adjusted;
    private boolean exposed;

    private Regression(Rows rows, @Nullable Sample sample, AddedColumns columns) {
        this.rows = rows;
        this.sample = sample;
        this.columns = columns;
    }

    private Regression with(Consumer<Regression> change) {
        Regression copy = new Regression(rows, sample, columns);
        copy.products.addAll(products);
        copy.count = count;
        copy.weight = weight;
        copy.adjusted = adjusted;
        copy.exposed = exposed;
        change.accept(copy);
        return copy;
    }

    /** Starts a model of a sample's subjects. */
    public static Regression of(Sample sample) {
        return new Regression(sample.rows(), sample, new AddedColumns(Folds.width(sample.rows()), List.of()));
    }

    /** Starts a model of any rows. They may have missing values wherever the {@linkplain #weightedBy weight} is 0. */
    public static Regression of(Rows rows) {
        return new Regression(rows, null, new AddedColumns(Folds.width(rows), List.of()));
    }

    /**
     * Returns a variable's numbers, as a response. For one with two levels they are 0 at its reference, and otherwise 1.
     *
     * @throws DeclinedException if the variable has any other number of levels, which are no numbers
     */
    public static Values valuesOf(Variable variable) {
        if (variable.hasLevels() && variable.levels().size() != 2) {
            throw new DeclinedException(variable.name() + " must be a number or have two levels, and it has "
                    + Words.count(variable.levels().size(), "level") + ".");
        }
        return variable.hasLevels() && variable.reference() == 1
                ? batch -> Arrays.stream(variable.values(batch))
                        .map(level -> 1 - level)
                        .toArray()
                : variable::values;
    }

    /** Adds an effect for each of the sample's strata, and the terms of its adjustment that do not involve the exposure. */
    public Regression withAdjustment() {
        return with(copy -> copy.adjusted = true);
    }

    /** Adds the sample's exposure. With the adjustment, it also adds the terms there that involve the exposure. */
    public Regression withExposure() {
        return with(copy -> copy.exposed = true);
    }

    /** Adds a term: one of the sample's variables, or a product of several. Categories get an indicator for each level. */
    public Regression withTerm(Variable... product) {
        return with(copy ->
                copy.products.add(Arrays.stream(product).map(Predictor::of).toList()));
    }

    /**
     * Adds the terms of a formula over the sample's variables, such as {@code z + age*sex}.
     *
     * @throws InputException if it is malformed, or names a variable that the sample does not have
     */
    public Regression withFormula(String formula) {
        Regression all = this;
        for (Term term : sample().terms(formula)) {
            all = all.withTerm(term.variables().toArray(new Variable[0]));
        }
        return all;
    }

    /** Adds a term that is a number, such as the fitted values of another model. */
    public Regression withNumber(String name, Values values) {
        return withComputed(Predictor.number(name, columns.next()), values);
    }

    /** Adds a term whose values are the numbers of its levels, from 0. Level 0 is the reference. */
    public Regression withFactor(String name, List<String> levels, Values values) {
        List<String> labels = levels.stream().map(level -> name + "=" + level).toList();
        return withComputed(Predictor.factor(name, columns.next(), labels), values);
    }

    private Regression withComputed(Predictor predictor, Values values) {
        return with(copy -> {
            copy.products.add(List.of(predictor));
            copy.columns = columns.plus(values);
        });
    }

    /** Weights each subject, on top of any sampling weight. Weights must not be negative, and 0 leaves a row out. */
    public Regression weightedBy(Values weights) {
        return with(copy -> copy.weight = weights);
    }

    /** Says how many subjects each row stands for, in place of a sample's own count. */
    public Regression countedBy(Values counts) {
        return with(copy -> copy.count = counts);
    }

    /**
     * Fits the log odds of a response between 0 and 1.
     *
     * @throws DeclinedException if a value is out of range, or the fit reaches no maximum
     */
    public FittedModel logistic(Values response) {
        return fit(Families.LOGISTIC, response, null);
    }

    /**
     * Fits the logarithm of the mean of a response that is not negative.
     *
     * @throws DeclinedException if a value is out of range, or the fit reaches no maximum
     */
    public FittedModel poisson(Values response) {
        return fit(Families.POISSON, response, null);
    }

    /** Fits the logarithm of a rate, as {@link #poisson(Values)} does. Fitted values are then rates. */
    public FittedModel poisson(Values cases, Values personTime) {
        return fit(Families.POISSON, cases, personTime);
    }

    /**
     * Fits the mean of a response by least squares.
     *
     * @throws DeclinedException if the response is constant, or there are no more subjects than coefficients
     */
    public FittedModel linear(Values response) {
        return fit(null, response, null);
    }

    private FittedModel fit(@Nullable Families family, Values response, @Nullable Values personTime) {
        Observations observations = Observations.of(sample, columns, response, personTime, count, weight);
        try (Rows used = observations.select(rows)) {
            observations.check(used, family);
            ModelMatrix matrix = formula().over(used);
            if (family == null) {
                LeastSquares fit = LeastSquares.fit(used, matrix, observations.response());
                return new FittedModel(columns, observations, fit.glm(), fit.solution(), fit);
            }
            Glm glm = new Glm(used, matrix, family, observations.response());
            return new FittedModel(columns, observations, glm, glm.fit(), null);
        }
    }

    private ModelFormula formula() {
        ModelFormula formula =
                adjusted ? ModelFormula.of(sample()) : exposed ? ModelFormula.crude(sample()) : ModelFormula.empty();
        if (!exposed) {
            formula.withoutExposure();
        }
        products.forEach(product -> formula.add(product.toArray(new Predictor[0])));
        return formula;
    }

    private Sample sample() {
        if (sample == null) {
            throw new IllegalStateException("Only a model of a sample has its variables");
        }
        return sample;
    }
}
