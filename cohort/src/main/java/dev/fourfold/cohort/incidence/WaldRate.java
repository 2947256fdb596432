package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;

/**
 * The rate d/T for d cases in person-time T, with standard error sqrt(d)/T and limits that stop at 0 (Breslow and Day
 * 1987, Statistical Methods in Cancer Research II, chapter 2).
 *
 * <p>A large-sample approximation, which is undefined with no cases.
 */
public final class WaldRate extends GroupRates {
    static final String BRESLOW_AND_DAY = "Breslow and Day 1987, Statistical Methods in Cancer Research II";

    @Override
    public Description describe() {
        return Providers.of("wald", "cases over person-time, with Wald limits")
                .citing(BRESLOW_AND_DAY)
                .estimates(Measure.RATE)
                .from(Shapes.unmatched());
    }

    @Override
    Assessment merit() {
        return Assessment.suitable(50, "Wald limits approximate the exact ones where cases are many.");
    }

    @Override
    void answer(Request request, Row row, RateFindings answers) {
        Events events = row.events();
        if (events.cases() == 0) {
            answers.skip(row.name(), "Wald limits need a case");
        } else {
            Estimate wald = RateFindings.waldAboveZero(request, row.term(), events.rate(), events.variance());
            answers.addApproximate(row.dated().apply(wald), row.name(), events.cases());
        }
    }
}
