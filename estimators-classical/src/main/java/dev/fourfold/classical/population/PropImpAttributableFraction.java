package dev.fourfold.classical.population;

import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.proportions.RatioOfProportions;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.math.Roots;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Levin's population attributable fraction, 1 - 1 / (1 + p(RR - 1)), where p is the share exposed. Its limits are the
 * most extreme values that Wilson's limits for p and Koopman's for RR give, when the squares of their two normal
 * deviates add up to z² (Newcombe 2011, Propagating imprecision). So they exclude 0 just when Koopman's exclude 1.
 *
 * <p>Needs no confounding, a sample of the whole population, and a case. Empty cells do no harm.
 */
public final class PropImpAttributableFraction implements Estimator {
    private static final double ACCURACY = 1e-12;

    @Override
    public Description describe() {
        return Description.of("propimp", "Levin's formula, with score limits for the share exposed and the risk ratio")
                .citing("Newcombe 2011, Propagating imprecision")
                .estimates(Measure.POPULATION_ATTRIBUTABLE_FRACTION)
                .from(Shape.TABLE)
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        if (Layers.of(request).comparisons().isEmpty()) {
            return Assessment.declined(AttributableFractions.NOTHING_TO_COMPARE);
        }
        TwoByTwo table = table(request);
        if (table.exposed().total() == 0 || table.unexposed().total() == 0) {
            return Assessment.declined("It needs subjects both at the reference level and off it.");
        }
        if (table.cases() == 0 || table.nonCases() == 0) {
            return Assessment.declined(table.cases() == 0 ? "There are no cases." : "Every subject is a case.");
        }
        // Ahead of the Wald limits where a count is small, and otherwise behind them.
        AttributableFractions.Cell scarcest =
                AttributableFractions.scarcest(AttributableFractions.cells(request, Layers.of(request)));
        return scarcest.assess(Assessment.PREFERRED + (scarcest.isSmall() ? 1 : -1));
    }

    /** Returns all the other levels together against the reference level. */
    private static TwoByTwo table(Request request) {
        Layer crude = Layers.of(request).crude();
        int reference = request.sample().exposure().orElseThrow().reference();
        long cases = crude.count(reference, 1);
        long nonCases = crude.count(reference, 0);
        return TwoByTwo.exposed(crude.columnTotal(1) - cases, crude.columnTotal(0) - nonCases)
                .unexposed(cases, nonCases);
    }

    @Override
    public Findings estimate(Request request) {
        Variable exposure = request.sample().exposure().orElseThrow();
        TwoByTwo table = table(request);
        Quantity remaining =
                Population.of(request).riskRatio(Population.CRUDE, exposure.reference(), Population.EVERYONE);
        double z = Tails.critical(request.level());
        double nullValue = request.nullValue();
        double fraction = 1 - remaining.value();
        Estimate estimate = request.estimate(exposure.name(), fraction)
                .withLimits(
                        Math.min(fraction, limit(table, -z)), table.c() == 0 ? 1 : Math.max(fraction, limit(table, z)))
                .withPValue(Tails.twoSided(deviate(table, nullValue / (1 - nullValue))), nullValue);
        // The limits do not use the standard error, but comparing subgroups and pooling imputations do.
        return Findings.of(List.of(table.a() * table.c() > 0 ? estimate.withStdError(remaining.stdError()) : estimate));
    }

    /** Searches on the scale of -ln(1 - fraction), which has no bounds. */
    private static double limit(TwoByTwo table, double z) {
        return -Math.expm1(-Roots.ofIncreasing(t -> deviate(table, Math.expm1(t)) - z, 0, 0.25, ACCURACY));
    }

    /** Returns the signed root of the least sum of the two squared score statistics, given the excess p(RR - 1). */
    private static double deviate(TwoByTwo table, double excess) {
        double exposed = table.a() + table.b();
        double subjects = exposed + table.c() + table.d();
        UnivariateFunction squares = p -> Math.pow(exposed - subjects * p, 2) / (subjects * p * (1 - p))
                + Math.pow(RatioOfProportions.score(table, 1 + excess / p), 2);
        // A risk ratio cannot be negative.
        double least = Math.max(0, -excess);
        double observed = exposed / subjects;
        double minimum = new BrentOptimizer(ACCURACY, Double.MIN_NORMAL)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(squares),
                        GoalType.MINIMIZE,
                        new SearchInterval(least, 1, observed > least ? observed : (least + 1) / 2))
                .getValue();
        return Math.copySign(Math.sqrt(minimum), excess - observed * (RatioOfProportions.of(table) - 1));
    }
}
