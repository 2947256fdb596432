package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Interval;
import dev.fourfold.study.Shape.Adjustment;
import java.util.List;

/**
 * Given a stratum's cases, the exposed ones are binomial with odds RR &times; T1/T0. The estimate is the conditional
 * maximum of the likelihood, the limits are central, and the p-value doubles the smaller tail, all from the exact
 * distribution of the exposed cases summed over strata (Breslow and Day 1987, Statistical Methods in Cancer Research
 * II, chapter 3).
 *
 * <p>Holds for any counts, and is conservative for small ones. In strata it takes the ratio to be the same in each.
 */
public final class ExactRateRatio extends RateContrasts {
    @Override
    public Description describe() {
        return Providers.of("exact", "the exact binomial method, conditional on the number of cases")
                .citing(WaldRate.BRESLOW_AND_DAY)
                .estimates(Measure.RATE_RATIO)
                .from(Shapes.either(Adjustment.NONE, Adjustment.STRATA))
                .from(Shapes.grouped(Adjustment.SETS))
                .asDefault();
    }

    @Override
    Assessment merit(Request request, List<Row> overall) {
        return Assessment.suitable(
                isStratified(request) ? 90 : Assessment.PREFERRED, "Exact limits hold for any number of cases.");
    }

    @Override
    void answer(Request request, Row row, RateFindings answers) {
        ExposedCases cases = new ExposedCases(row.pairs());
        Interval limits = cases.ratio(request.level());
        Estimate estimate = request.estimate(row.term(), limits.value())
                .withLimits(limits.lower(), limits.upper())
                .withStdError(cases.logStdError())
                .withPValue(cases.pValue(request.nullValue()), request.nullValue());
        answers.addRatio(dated(request, row, estimate), row.name());
        remarkOnAdjustment(request, row, estimate, answers);
    }
}
