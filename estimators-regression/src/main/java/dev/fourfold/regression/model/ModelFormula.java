package dev.fourfold.regression.model;

import dev.fourfold.data.Rows;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.matrix.DiagonalBlock;
import dev.fourfold.regression.model.ModelTerm.Part;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Term;
import dev.fourfold.study.formula.WideFactor;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the terms of a model, and lays them out as a {@link ModelMatrix}. It has an intercept unless told not to. */
public final class ModelFormula {
    /** The most strata that get a coefficient each. */
    public static final int MAX_STRATA = 2000;

    private final List<List<Predictor>> products = new ArrayList<>();
    private final List<Predictor> strata = new ArrayList<>();
    private final Set<String> stratumColumns = new HashSet<>();
    private @Nullable Predictor exposure;

    /** The columns through which the exposure acts, if it does not enter as itself. */
    private List<Predictor> form = List.of();

    private boolean intercept = true;

    private ModelFormula() {}

    /** Returns a formula with only an intercept. */
    public static ModelFormula empty() {
        return new ModelFormula();
    }

    /** Returns a sample's formula: an intercept, an effect for each stratum, the exposure and the adjustment. */
    public static ModelFormula of(Sample sample) {
        ModelFormula formula = withoutStrata(sample);
        sample.strata().ifPresent(variable -> formula.strata(Predictor.of(variable)));
        return formula;
    }

    /**
     * Returns a sample's formula for a conditional or partial likelihood: the exposure and the adjustment. The
     * likelihood must absorb the intercept and the strata.
     */
    public static ModelFormula conditional(Sample sample) {
        return withoutStrata(sample).withoutIntercept();
    }

    /** Returns a sample's formula with an intercept, for a caller that adds its own effects for the strata. */
    public static ModelFormula withoutStrata(Sample sample) {
        ModelFormula formula = crude(sample);
        for (Term term : sample.terms()) {
            formula.products.add(term.variables().stream().map(Predictor::of).toList());
        }
        sample.strataColumns().forEach(column -> formula.stratumColumns.add(column.name()));
        return formula;
    }

    /** Returns a sample's formula with an intercept and the exposure, and no adjustment. */
    public static ModelFormula crude(Sample sample) {
        ModelFormula formula = new ModelFormula();
        formula.exposure = sample.exposure().map(Predictor::of).orElse(null);
        formula.form = sample.role(Vocabulary.FORM).stream().map(Predictor::of).toList();
        return formula;
    }

    /** Leaves out the exposure, and every term that involves it. */
    public ModelFormula withoutExposure() {
        products.removeIf(this::involvesExposure);
        exposure = null;
        return this;
    }

    /** Leaves out the intercept's column. Columns are still centred and coded as if the likelihood had one. */
    public ModelFormula withoutIntercept() {
        intercept = false;
        return this;
    }

    /** Sets the exposure. If there was one, this takes its place in every product. */
    public ModelFormula exposure(Predictor replacement) {
        Predictor old = exposure;
        products.replaceAll(product ->
                product.stream().map(p -> p.equals(old) ? replacement : p).toList());
        exposure = replacement;
        return this;
    }

    /** Adds an effect for each level of a factor, ahead of the other terms. */
    public ModelFormula strata(Predictor factor) {
        if (factor.labels().size() > MAX_STRATA) {
            throw new DeclinedException("A coefficient for each of the "
                    + Words.grouped(factor.labels().size()) + " levels of " + factor.name()
                    + " is more than the limit of "
                    + Words.grouped(MAX_STRATA) + ".");
        }
        if (factor.labels().size() > 1) {
            strata.add(factor);
        }
        return this;
    }

    /** Adds a term: one predictor, or a product. */
    public ModelFormula add(Predictor... product) {
        products.add(List.of(product));
        return this;
    }

    /** Returns the matrix, centred and scaled for these rows. */
    public ModelMatrix over(Rows rows) {
        List<ModelTerm> terms = new ArrayList<>();
        if (intercept) {
            append(terms, Part.INTERCEPT, List.of());
        }
        strata.forEach(factor -> append(terms, Part.STRATA, List.of(factor)));
        // The exposure comes after the covariates, so that if they determine it, it is the one found to be aliased.
        products.stream().filter(p -> !involvesExposure(p)).forEach(p -> append(terms, Part.COVARIATE, p));
        if (exposure != null) {
            inForm(List.of(exposure)).forEach(p -> append(terms, Part.EXPOSURE, p));
        }
        products.stream()
                .filter(this::involvesExposure)
                .flatMap(this::inForm)
                .forEach(p -> append(terms, Part.WITH_EXPOSURE, p));
        checkSize(terms);
        Ranges ranges = Ranges.of(List.copyOf(terms), rows);
        ModelMatrix matrix = new ModelMatrix(ranges.standardized(), exposure, ranges.rows());
        List<Orthogonalization> remedies = Collinearity.remedies(matrix, rows);
        List<ModelTerm> laidOut = IntStream.range(0, terms.size())
                .mapToObj(t -> matrix.terms()
                        .get(t)
                        .withRare(ranges.isRare(t) && remedies.stream().noneMatch(step -> step.involves(t))))
                .toList();
        return new ModelMatrix(laidOut, exposure, ranges.rows()).orthogonalized(remedies);
    }

    /** Returns a product with each column of the form in the exposure's place. */
    private Stream<List<Predictor>> inForm(List<Predictor> product) {
        return form.isEmpty() || !product.contains(exposure)
                ? Stream.of(product)
                : form.stream()
                        .map(column -> product.stream()
                                .map(p -> p.equals(exposure) ? column : p)
                                .toList());
    }

    private boolean involvesExposure(List<Predictor> product) {
        Predictor main = exposure;
        return main != null && product.stream().anyMatch(p -> p.equals(main) || p.sharesSourceWith(main));
    }

    private void append(List<ModelTerm> terms, Part part, List<Predictor> product) {
        boolean[] everyLevel = new boolean[product.size()];
        for (int k = 0; k < everyLevel.length; k++) {
            List<Predictor> margin = new ArrayList<>(product);
            everyLevel[k] = margin.remove(k).isFactor() && !isSpanned(margin, terms);
        }
        ModelTerm last = terms.isEmpty() ? null : terms.get(terms.size() - 1);
        terms.add(new ModelTerm(part, product, everyLevel, last == null ? 0 : last.first() + last.width()));
    }

    /**
     * The rule of marginality (Chambers and Hastie 1992, section 2.4): a factor in a product leaves out its reference
     * level only if the rest of the product is already in the model. Unlike R, this does not take {@code x:a} to hold
     * {@code a} when x is a number.
     */
    private boolean isSpanned(List<Predictor> margin, List<ModelTerm> earlier) {
        if (margin.stream().allMatch(p -> stratumColumns.contains(p.name()))) {
            return true;
        }
        return earlier.stream()
                .map(ModelTerm::predictors)
                .anyMatch(other ->
                        other.containsAll(margin) && other.stream().allMatch(p -> p.isFactor() || margin.contains(p)));
    }

    private void checkSize(List<ModelTerm> terms) {
        DiagonalBlock levels = ModelMatrix.widestFactor(terms);
        long others = terms.stream().skip(1).mapToLong(ModelTerm::width).sum() - levels.width();
        if (intercept && levels.width() <= WideFactor.MAX_LEVELS && others <= WideFactor.MAX_BESIDE_LEVELS) {
            return;
        }
        // A likelihood that absorbs the intercept ties all levels to each other, and strata may add too many columns.
        if (levels.width() <= WideFactor.MAX_LEVELS) {
            levels.requireExpandable();
        }
        List<ModelTerm> own = terms.stream().filter(term -> !term.isBaseline()).toList();
        if (own.stream().mapToLong(ModelTerm::width).sum() > Term.MAX_COEFFICIENTS) {
            ModelTerm widest = Collections.max(own, Comparator.comparingInt(ModelTerm::width));
            throw new InputException(
                    Reason.LIMIT_EXCEEDED,
                    "The model expands to more than " + Words.grouped(Term.MAX_COEFFICIENTS) + " terms, since "
                            + Words.quote(widest.name()) + " needs a column for each combination of levels.",
                    "Group the levels, leave the product out, or name its columns in " + Vocabulary.STRATA + ".");
        }
    }
}
