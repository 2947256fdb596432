package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Estimate;

/**
 * The directly standardized rate y = &Sigma; w d/T. The lower limit is a quantile of the gamma distribution with mean y
 * and variance v = &Sigma; (w/T)&sup2; d. The upper adds one case of the greatest weight m = max w/T, for mean y + m and
 * variance v + m&sup2; (Fay and Feuer 1997, Stat Med 16:791-801).
 *
 * <p>Holds for few cases and unequal weights. Each group needs person-time in every stratum that has weight.
 */
public final class GammaStandardizedRate extends DirectRates {
    @Override
    public Description describe() {
        return Providers.of("gamma", "direct standardization, with Fay and Feuer's gamma limits")
                .citing("Fay and Feuer 1997, Stat Med 16:791-801")
                .estimates(Measure.STANDARDIZED_RATE)
                .from(Standardization.shapes())
                .asDefault();
    }

    @Override
    Assessment merit() {
        return Assessment.suitable(Assessment.PREFERRED, "Gamma limits hold for few cases and unequal weights.");
    }

    @Override
    void answer(Request request, Sum sum, RateFindings answers) {
        double tail = (1 - request.level()) / 2;
        double mean = sum.rate() + sum.largestStep();
        double highScale = (sum.variance() + sum.largestStep() * sum.largestStep()) / mean;
        double lowScale = sum.variance() / sum.rate();
        boolean none = sum.cases() == 0;
        double tested = request.nullValue();
        Estimate estimate = request.estimate(sum.term(), sum.rate())
                .withLimits(
                        none ? 0 : lowScale * Tails.gammaLower(tail, sum.rate() / lowScale),
                        highScale * Tails.gammaUpper(tail, mean / highScale))
                .withStdError(none ? Double.NaN : Math.sqrt(sum.variance()));
        if (tested >= 0) {
            double below = none ? 1 : Tails.gammaBelow(tested / lowScale, sum.rate() / lowScale);
            double above = Tails.gammaAbove(tested / highScale, mean / highScale);
            estimate = estimate.withPValue(Math.min(1, 2 * Math.min(below, above)), tested);
        }
        answers.add(estimate);
    }
}
