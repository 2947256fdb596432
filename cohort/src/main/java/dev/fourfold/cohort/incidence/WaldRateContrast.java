package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;
import java.util.List;

/**
 * The rate ratio (d1/T1)/(d0/T0) with SE(ln RR) = sqrt(1/d1 + 1/d0), and the rate difference d1/T1 - d0/T0 with
 * variance d1/T1&sup2; + d0/T0&sup2; (Breslow and Day 1987, Statistical Methods in Cancer Research II, chapter 3).
 *
 * <p>Large-sample approximations for unstratified, unmatched data. The ratio needs a case in each group.
 */
public final class WaldRateContrast extends RateContrasts {
    @Override
    public Description describe() {
        return Providers.of("wald", "the contrast of the two groups' rates, with Wald limits")
                .citing(WaldRate.BRESLOW_AND_DAY)
                .estimates(Measure.RATE_RATIO, Measure.RATE_DIFFERENCE)
                .from(Shapes.either(Shape.Adjustment.NONE))
                .asDefault();
    }

    @Override
    Assessment merit(Request request, List<Row> overall) {
        return Assessment.suitable(60, "The groups are independent, and Wald limits hold where cases are many.");
    }

    @Override
    void answer(Request request, Row row, RateFindings answers) {
        Events exposed = row.crude().exposed();
        Events unexposed = row.crude().unexposed();
        double fewest = Math.min(exposed.cases(), unexposed.cases());
        boolean ratio = request.measure().equals(Measure.RATE_RATIO);
        if (ratio && fewest == 0) {
            answers.skip(row.name(), "Wald limits need a case in each group");
            return;
        }
        double value = ratio ? exposed.rate() / unexposed.rate() : exposed.rate() - unexposed.rate();
        double variance =
                ratio ? 1 / exposed.cases() + 1 / unexposed.cases() : exposed.variance() + unexposed.variance();
        answers.addApproximate(
                dated(request, row, request.wald(row.term(), value, Math.sqrt(variance))), row.name(), fewest);
        if (row.overall() && isStratified(request)) {
            answers.findings()
                    .note("Wald's contrast over all of follow-up is crude: it pools the intervals of " + Vocabulary.CUT
                            + ".");
        }
    }
}
