package dev.fourfold.regression.checks;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.estimator.Context;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.Folds;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.Response;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cases and non-cases in each stratum, and what they say of a model with a coefficient for each. */
public final class Margins implements Accumulator<Margins> {
    private static final long serialVersionUID = 1;

    /** With m subjects in each stratum, a coefficient for each inflates the log odds ratio by about 1/(m - 1). */
    static final int SMALL = 30;

    private static final int TINY = 10;
    private static final int MANY = 5;

    /** Past this many strata, their coefficients are most of the cost of a fit. */
    private static final int COSTLY = 200;

    private final Variable outcome;
    private final Response response;
    private final @Nullable Variable strata;
    private final double[] cases;
    private final double[] nonCases;

    private Margins(Variable outcome, Response response, @Nullable Variable strata) {
        this.outcome = outcome;
        this.response = response;
        this.strata = strata;
        cases = new double[strata == null ? 1 : strata.levels().size()];
        nonCases = new double[cases.length];
    }

    /** Returns a sample's margins, counted once. Where the outcome is a number, nobody is a case. */
    public static Margins of(Context context) {
        return of(context, Response.of(context.sample()).withWeight(-1));
    }

    /** Returns the same with each subject counted by its weight. */
    public static Margins weighted(Context context) {
        return of(context, Response.of(context.sample()));
    }

    private static Margins of(Context context, Response response) {
        Variable outcome = context.sample().outcome();
        Variable strata = context.sample().strata().orElse(null);
        int parts = strata != null && strata.levels().size() > 100_000 ? 2 : 32;
        return context.shared(
                Margins.class,
                response.weight(),
                () -> context.sample().rows().fold(Folds.inParts(parts, () -> new Margins(outcome, response, strata))));
    }

    /** Returns the number of strata, which is 1 without any. */
    public int strata() {
        return cases.length;
    }

    /** Returns the cases in a stratum. */
    public double cases(int stratum) {
        return cases[stratum];
    }

    /** Returns the non-cases in a stratum. */
    public double nonCases(int stratum) {
        return nonCases[stratum];
    }

    /** Returns the cases or the non-cases, whichever are fewer. */
    public double rarer() {
        return Math.min(Arrays.stream(cases).sum(), Arrays.stream(nonCases).sum());
    }

    /** Returns the subjects in the largest stratum. */
    public double largest() {
        return IntStream.range(0, strata())
                .mapToDouble(s -> cases[s] + nonCases[s])
                .max()
                .orElse(0);
    }

    private IntStream informative() {
        return IntStream.range(0, strata()).filter(s -> cases[s] > 0 && nonCases[s] > 0);
    }

    private double meanSize() {
        return informative().mapToDouble(s -> cases[s] + nonCases[s]).average().orElse(0);
    }

    /** Returns whether a coefficient for each stratum would bias the odds ratio. */
    public boolean areManyAndSmall() {
        return strata() >= MANY && meanSize() < SMALL && informative().count() >= MANY;
    }

    /** Returns whether the strata are so many that a model is better off without their coefficients. */
    public boolean areCostly() {
        return strata() > COSTLY;
    }

    /** Returns a clause on the number and size of the strata. */
    public String sizes() {
        return "the " + Words.count(informative().count(), "stratum", "strata")
                + " with both cases and non-cases average " + Words.about(meanSize()) + " subjects";
    }

    /** Returns why no model can compare cases with non-cases, if none can. */
    public Optional<String> noContrast() {
        if (informative().findAny().isPresent()) {
            return Optional.empty();
        }
        if (rarer() > 0) {
            return Optional.of("No stratum has both cases and non-cases.");
        }
        return Optional.of(cases[0] == 0 ? "There are no cases." : "Every subject is a case.");
    }

    /** Returns why a binomial model with a coefficient for each stratum is invalid, if it is. */
    public Optional<String> obstacleToStratumEffects() {
        if (areManyAndSmall() && meanSize() < TINY) {
            return Optional.of(bias());
        }
        return tooMany();
    }

    /** Returns why the strata cannot have a coefficient each in any model, if they cannot. */
    public Optional<String> tooMany() {
        return strata() <= ModelFormula.MAX_STRATA
                ? Optional.empty()
                : Optional.of("There are " + Words.grouped(strata()) + " strata, and at most "
                        + Words.grouped(ModelFormula.MAX_STRATA) + " can have a coefficient each.");
    }

    /** Returns the warning for such a model where it is only somewhat biased. */
    public Optional<Warning> biasWarning() {
        return areManyAndSmall() ? Optional.of(new Warning(Warning.SMALL_COUNTS, bias())) : Optional.empty();
    }

    private String bias() {
        return "A coefficient for each stratum exaggerates the effect, since " + sizes()
                + ". A method that is conditional on the strata does not.";
    }

    @Override
    public void add(Batch batch) {
        double[] isCase = outcome.hasLevels() ? outcome.values(batch) : new double[batch.size()];
        double[] counts = response.multiples(batch);
        if (strata == null) {
            // Unweighted counts are whole, so the difference is exact.
            double found = Matrices.dot(counts, isCase);
            cases[0] += found;
            nonCases[0] += Matrices.sum(counts) - found;
            return;
        }
        double[] stratum = strata.values(batch);
        for (int i = 0; i < isCase.length; i++) {
            cases[(int) stratum[i]] += counts[i] * isCase[i];
            nonCases[(int) stratum[i]] += counts[i] * (1 - isCase[i]);
        }
    }

    @Override
    public void merge(Margins other) {
        CrossProducts.merge(cases, other.cases);
        CrossProducts.merge(nonCases, other.nonCases);
    }
}
