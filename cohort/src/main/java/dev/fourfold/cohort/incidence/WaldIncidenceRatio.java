package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;

/**
 * Observed cases O over expected cases E = &Sigma; T &times; standard rate, with SE(ln O/E) = 1/sqrt(O) (Breslow and Day
 * 1987, Statistical Methods in Cancer Research II, chapter 2).
 *
 * <p>A large-sample approximation, which takes the standard rates to be free of sampling error.
 */
public final class WaldIncidenceRatio extends IndirectRatios {
    @Override
    public Description describe() {
        return Providers.of("wald", "indirect standardization, with Wald limits")
                .citing(WaldRate.BRESLOW_AND_DAY)
                .estimates(Measure.STANDARDIZED_INCIDENCE_RATIO)
                .from(Standardization.shapes())
                .asAsymmetric();
    }

    @Override
    Assessment merit() {
        return Assessment.suitable(50, "Wald limits approximate the exact ones where cases are many.");
    }

    @Override
    void answer(Request request, String term, Events observedOfExpected, RateFindings answers) {
        double observed = observedOfExpected.cases();
        if (observed == 0) {
            answers.skip(term, "Wald limits need a case");
        } else {
            answers.addApproximate(
                    request.wald(term, observedOfExpected.rate(), 1 / Math.sqrt(observed)), term, observed);
        }
    }
}
