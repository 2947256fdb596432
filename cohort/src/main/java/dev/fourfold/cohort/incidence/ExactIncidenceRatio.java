package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;

/**
 * Observed cases O over expected cases E = &Sigma; T &times; standard rate, with exact Poisson limits for O (Breslow and
 * Day 1987, Statistical Methods in Cancer Research II, chapter 2).
 *
 * <p>Takes the standard rates to be free of sampling error, and to be per unit of the study's person-time.
 */
public final class ExactIncidenceRatio extends IndirectRatios {
    @Override
    public Description describe() {
        return Providers.of("exact", "indirect standardization, with exact Poisson limits")
                .citing(WaldRate.BRESLOW_AND_DAY)
                .estimates(Measure.STANDARDIZED_INCIDENCE_RATIO)
                .from(Standardization.shapes())
                .asAsymmetric()
                .asDefault();
    }

    @Override
    Assessment merit() {
        return Assessment.suitable(Assessment.PREFERRED, "Exact Poisson limits hold for any number of cases.");
    }

    @Override
    void answer(Request request, String term, Events observedOfExpected, RateFindings answers) {
        answers.add(ExactRate.exact(request, term, observedOfExpected));
    }
}
