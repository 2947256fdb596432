package dev.fourfold.classical.strata;

import dev.fourfold.classical.counts.ContrastEstimator;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.classical.population.Standardization;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Interval;
import dev.fourfold.study.Shape;
import java.util.List;
import java.util.Optional;

/**
 * The risk difference D of {@link MantelHaenszelDifference}, with its variance taken at each value δ that is tested and
 * not at D. The limits solve (D - δ)² (ΣW)² = z² (δ ΣP + ΣQ) (Klingenberg 2014, Stat Med 33:2968-2983).
 *
 * <p>Needs subjects sampled without regard to outcome, and a stratum whose margins allow another table.
 */
public final class KlingenbergDifference extends ContrastEstimator {
    @Override
    public Description describe() {
        return Description.of(
                        "klingenberg", "the Mantel-Haenszel method, with limits that invert a test of each difference")
                .citing("Klingenberg 2014, Stat Med 33:2968-2983")
                .estimates(Measure.RISK_DIFFERENCE, Measure.PREVALENCE_DIFFERENCE)
                .from(Shape.STRATA)
                .correctingFor(Sampling.SUBCOHORT)
                .asDefault();
    }

    /** Just behind the Wald limits, which give way where information is scant. */
    static int rankIn(Request request) {
        return Standardization.rankOfPooling(request) - 1;
    }

    @Override
    protected int rank(Request request) {
        return rankIn(request);
    }

    @Override
    protected List<Tables> comparisons(Request request) {
        return Layers.followed(request).comparisons();
    }

    @Override
    protected Optional<String> obstacle(Request request, Tables tables) {
        return tables.emptyMargin();
    }

    @Override
    protected Estimate compare(Request request, Tables tables) {
        double difference = MantelHaenszelDifference.difference(tables);
        double squaredWeight = Math.pow(MantelHaenszelDifference.weight(tables), 2);
        double slope = MantelHaenszelDifference.varianceSlope(tables) / squaredWeight;
        double atZero = MantelHaenszelDifference.varianceAtZero(tables) / squaredWeight;
        double z = Tails.critical(request.level());
        double shift = z * z * slope / 2;
        double reach = Math.sqrt(shift * shift + z * z * Math.max(0, difference * slope + atZero));
        Interval limits = new Interval(
                difference, Math.max(-1, difference + (shift - reach)), Math.min(1, difference + (shift + reach)));
        double variance = Math.max(request.nullValue() * slope + atZero, Double.MIN_NORMAL);
        Estimate estimate = estimateOf(
                request, tables, limits, Tails.twoSided((difference - request.nullValue()) / Math.sqrt(variance)));
        // The limits do not use Sato's standard error, but comparing subgroups and pooling imputations do.
        double atEstimate = MantelHaenszelDifference.variance(tables);
        return atEstimate > 0 ? estimate.withStdError(Math.sqrt(atEstimate)) : estimate;
    }
}
