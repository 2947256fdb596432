package dev.fourfold.cohort.rates;

import dev.fourfold.design.Measure;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Contrast;
import dev.fourfold.result.Result;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Rates in cells that share no follow-up, so that their counts of cases are independent Poisson variables. Immutable.
 *
 * <pre>{@code
 * Rates rates = Rates.of(analysis);
 * Interval fortyToSixty = rates.combine(r -> r.from() >= 40 && r.to() <= 60 ? r.to() - r.from() : 0).interval(0.95);
 * }</pre>
 *
 * @param cells the cells that have person-time, by stratum, then interval, then level of the exposure
 */
public record Rates(List<Rate> cells) {
    /** Creates the rates of these cells. */
    public Rates {
        cells = List.copyOf(cells);
    }

    /**
     * Returns the rates of an analysis of follow-up.
     *
     * @throws NotEstimableException if the analysis has none
     */
    public static Rates of(Result analysis) {
        return analysis.findings().details(Rates.class).stream()
                .findFirst()
                .orElseThrow(
                        () -> new NotEstimableException(
                                Reason.NO_VALID_ESTIMATOR,
                                Measure.RATE.name(),
                                "The analysis has no rates.",
                                "Analyse unmatched follow-up with no weights, clusters or repeated events, under a design that identifies rates."));
    }

    /**
     * Returns the sum of c &times; d/T over the cells, with variance the sum of (c/T)&sup2; &times; d, for d cases in
     * person-time T. Its limits are Wald's, which need enough cases for the sum to be near normal.
     *
     * @param weight gives each cell's c, which is 0 to leave the cell out
     */
    public Contrast combine(ToDoubleFunction<Rate> weight) {
        double sum = 0;
        double variance = 0;
        for (Rate rate : cells) {
            double perCase = weight.applyAsDouble(rate) / rate.personTime();
            sum += perCase * rate.cases();
            variance += perCase * perCase * rate.cases();
        }
        return new Contrast(sum, Math.sqrt(variance));
    }
}
