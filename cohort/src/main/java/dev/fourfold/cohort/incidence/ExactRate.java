package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Interval;

/**
 * The rate d/T for d cases in person-time T, with limits from the quantiles of gamma variables of shapes d and d + 1
 * (Garwood 1936, Biometrika 28:437-442).
 *
 * <p>Takes the cases for a Poisson count, as they are where the hazard is constant within each interval.
 */
public final class ExactRate extends GroupRates {
    @Override
    public Description describe() {
        return Providers.of("exact", "cases over person-time, with exact Poisson limits")
                .citing("Garwood 1936, Biometrika 28:437-442")
                .estimates(Measure.RATE)
                .from(Shapes.unmatched())
                .asDefault();
    }

    @Override
    Assessment merit() {
        return Assessment.suitable(Assessment.PREFERRED, "Exact Poisson limits hold for any number of cases.");
    }

    @Override
    void answer(Request request, Row row, RateFindings answers) {
        answers.add(row.dated().apply(exact(request, row.term(), row.events())));
    }

    static Estimate exact(Request request, String term, Events events) {
        Interval limits = events.exact(request.level());
        boolean ratio = request.measure().scale() == Measure.Scale.RATIO;
        double stdError = ratio ? 1 / Math.sqrt(events.cases()) : Math.sqrt(events.variance());
        return request.estimate(term, limits.value())
                .withLimits(limits.lower(), limits.upper())
                .withStdError(events.cases() == 0 ? Double.NaN : stdError)
                .withPValue(events.exactPValue(request.nullValue()), request.nullValue());
    }
}
