package dev.fourfold.classical.table;

import dev.fourfold.classical.counts.ContrastEstimator;
import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.classical.population.Population;
import dev.fourfold.classical.population.Quantity;
import dev.fourfold.classical.proportions.Binomial;
import dev.fourfold.classical.proportions.DifferenceOfProportions;
import dev.fourfold.classical.proportions.RatioOfProportions;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Interval;
import dev.fourfold.study.Shape;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The difference of two risks from a case-control study, by the method of variance estimates recovery (Zou and Donner
 * 2008, Stat Med 27:1693-1702). A limit lies sqrt(x² + y² - 2rxy) from it, where x and y are the distances from the two
 * risks to their own score limits, and r is their correlation by the delta method. The p-value inverts the limits.
 *
 * <p>A level's odds are a known multiple of its cases over its controls. With known sampling fractions that ratio has
 * Wilson's limits. With a known prevalence it is a ratio of two proportions, and has Koopman's. Needs no empty cell.
 */
public final class MoverDifference extends ContrastEstimator {
    @Override
    public Description describe() {
        return Description.of("mover", "the difference of the weighted risks, with limits from each one's score limits")
                .citing("Zou and Donner 2008, Stat Med 27:1693-1702")
                .estimates(Measure.RISK_DIFFERENCE)
                .from(Shape.TABLE)
                .correctingFor(Sampling.OUTCOME)
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        return request.design().isLifted()
                ? super.assess(request)
                : Assessment.declined("It is for samples of cases and controls. Here newcombe is the same method.");
    }

    @Override
    protected Optional<String> obstacle(Request request, Tables tables) {
        return tables.emptyCell();
    }

    /** Ahead of the Wald limits where those are doubtful, and otherwise behind them. */
    @Override
    protected int rank(Request request) {
        boolean sparse =
                comparisons(request).stream().anyMatch(tables -> tables.leastRoom() < WaldDifference.FEW_WHEN_LIFTED);
        return FALLBACK + (sparse ? 1 : -1);
    }

    @Override
    protected Estimate compare(Request request, Tables tables) {
        Population population = Population.of(request);
        Quantity difference = population.riskDifference(0, tables.level(), tables.reference());
        double stdError = difference.stdError();
        double one = population.risk(0, tables.level()).stdError();
        double other = population.risk(0, tables.reference()).stdError();
        double correlation = (one * one + other * other - stdError * stdError) / (2 * one * other);
        DoubleUnaryOperator shift = z -> {
            double x = distance(request, tables.level(), z);
            double y = distance(request, tables.reference(), -z);
            return Math.copySign(Math.sqrt(x * x + y * y - 2 * correlation * x * y), z);
        };
        double z = Tails.critical(request.level());
        double value = difference.value();
        Interval limits = new Interval(
                value, Math.max(-1, value + shift.applyAsDouble(-z)), Math.min(1, value + shift.applyAsDouble(z)));
        double pValue = DifferenceOfProportions.invert(shift, request.nullValue() - value);
        return estimateOf(request, tables, limits, pValue).withStdError(stdError);
    }

    /** Returns how far a level's risk is from its score limit, which is the upper one if z is positive. */
    private static double distance(Request request, int level, double z) {
        Layer sampled = Layers.of(request).crude();
        long cases = sampled.count(level, 1);
        long controls = sampled.count(level, 0);
        double factor;
        if (request.sample().lift().orElseThrow().fromPrevalence()) {
            TwoByTwo shares = TwoByTwo.exposed(cases, sampled.columnTotal(1) - cases)
                    .unexposed(controls, sampled.columnTotal(0) - controls);
            factor = RatioOfProportions.ratioWithScore(shares, -z) / RatioOfProportions.of(shares);
        } else {
            factor = Binomial.wilsonOdds((double) cases, (double) controls, z) * (double) controls / (double) cases;
        }
        double risk = Population.of(request).risk(0, level).value();
        return Math.abs(risk * factor / (1 - risk + risk * factor) - risk);
    }
}
