package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;

/**
 * The directly standardized rate &Sigma; w d/T with variance &Sigma; (w/T)&sup2; d, where the weights w add up to 1
 * (Breslow and Day 1987, Statistical Methods in Cancer Research II, chapter 2).
 *
 * <p>A large-sample approximation. Each group needs person-time in every stratum that has weight.
 */
public final class WaldStandardizedRate extends DirectRates {
    @Override
    public Description describe() {
        return Providers.of("wald", "direct standardization, with Wald limits")
                .citing(WaldRate.BRESLOW_AND_DAY)
                .estimates(Measure.STANDARDIZED_RATE)
                .from(Standardization.shapes());
    }

    @Override
    Assessment merit() {
        return Assessment.suitable(50, "Wald limits approximate the gamma ones where cases are many.");
    }

    @Override
    void answer(Request request, Sum sum, RateFindings answers) {
        if (sum.cases() == 0) {
            answers.skip(sum.term(), "Wald limits need a case");
        } else {
            Estimate wald = RateFindings.waldAboveZero(request, sum.term(), sum.rate(), sum.variance());
            answers.addApproximate(wald, sum.term(), sum.cases());
        }
    }
}
