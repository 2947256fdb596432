package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.model.Families;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Likelihood;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Poisson regression with the identity link, rate = x'&beta;, whose coefficients are rate differences (Breslow and Day
 * 1987, Statistical Methods in Cancer Research II, chapter 4).
 *
 * <p>Takes the rate to be constant within each cell. It declines where the best fit gives some cell a rate of 0.
 */
public final class AdditivePoisson implements Estimator {
    private static final String NAME = "poisson-additive";

    /** The most coefficients of a model that is fitted only because the rate difference is a usual measure. */
    private static final int MOST_UNASKED = 50;

    /** With more rows than this, a model that was not asked for is given up at the first signs of failure. */
    private static final int MOST_ROWS_TO_PERSIST = 20_000;

    private static final int MOST_OVERSHOOTS = 6;
    private static final String INSIST =
            "To fit it all the same, add " + Vocabulary.MEASURE.mention("rate-difference") + ".";

    @Override
    public Description describe() {
        return ModelOptions.withBoth(Providers.weighted(NAME, "Poisson regression with the identity link"))
                .citing(WaldRate.BRESLOW_AND_DAY)
                .taking(Vocabulary.FORM, Vocabulary.PER)
                .estimates(Measure.RATE_DIFFERENCE)
                .from(Shapes.unmatched())
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        Assessment merit = RateRegression.assess(request);
        return isAsked(request)
                        || merit.verdict() != Assessment.Verdict.SUITABLE
                        || coefficients(request.sample()) <= MOST_UNASKED
                ? merit
                : Assessment.declined("An additive model with over " + MOST_UNASKED
                        + " coefficients is slow, and seldom keeps every rate above 0. " + INSIST);
    }

    private static double coefficients(Sample sample) {
        ToDoubleFunction<Variable> width =
                variable -> Math.max(1, variable.levels().size() - 1);
        double own = Stream.concat(sample.exposure().stream(), sample.strata().stream())
                .mapToDouble(width)
                .sum();
        return own
                + sample.terms().stream()
                        .mapToDouble(term ->
                                term.variables().stream().mapToDouble(width).reduce(1, (a, b) -> a * b))
                        .sum();
    }

    @Override
    public Findings estimate(Request request) {
        return new RateRegression(
                        request,
                        NAME,
                        Families.POISSON_IDENTITY,
                        isAsked(request) || request.sample().flow().rowsUsed() <= MOST_ROWS_TO_PERSIST
                                ? Glm::fit
                                : AdditivePoisson::fitOrGiveUp)
                .run();
    }

    private static boolean isAsked(Request request) {
        return request.isExplicit() || !request.settings().measures().isEmpty();
    }

    /** Steps towards a maximum on the boundary overshoot it again and again, and those towards one inside seldom do. */
    private static Solution fitOrGiveUp(Glm glm) {
        int[] overshoots = {0};
        Likelihood watched = point -> {
            Evaluation value = glm.at(point);
            if (!value.isFeasible() && ++overshoots[0] > MOST_OVERSHOOTS) {
                throw new DeclinedException(
                        "The additive model keeps reaching a rate of 0, and is unlikely to converge. " + INSIST);
            }
            return value;
        };
        return Newton.withDefaults().maximize(watched, glm.start());
    }
}
