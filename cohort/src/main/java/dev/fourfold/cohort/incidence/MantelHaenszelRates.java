package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.cohort.incidence.RateTable.Pair;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Shape.Adjustment;
import dev.fourfold.text.Words;
import java.util.List;

/**
 * With d1 and d0 cases in person-times T1 and T0 that add up to T in each stratum, the rate ratio R/S, where R =
 * &Sigma; d1 T0/T and S = &Sigma; d0 T1/T, with Var(ln RR) = &Sigma; (d1 + d0) T1 T0/T&sup2; / RS; and the rate
 * difference (R - S) / &Sigma; T1 T0/T (Greenland and Robins 1985, Biometrics 41:55-68).
 *
 * <p>Holds in few large strata and in many sparse ones. It is not offered for individual follow-up in matched sets,
 * where each subject's person-time depends on the outcome and would bias it, nor by default in many small strata.
 */
public final class MantelHaenszelRates extends RateContrasts {
    @Override
    public Description describe() {
        return Providers.of("mantel-haenszel", "the Mantel-Haenszel method for person-time")
                .citing("Greenland and Robins 1985, Biometrics 41:55-68")
                .estimates(Measure.RATE_RATIO, Measure.RATE_DIFFERENCE)
                .from(Shapes.either(Adjustment.NONE, Adjustment.STRATA))
                .from(Shapes.grouped(Adjustment.SETS))
                .asDefault();
    }

    @Override
    Assessment merit(Request request, List<Row> overall) {
        if (!isStratified(request)) {
            return Assessment.declined("There are no strata or intervals to pool.");
        }
        for (Row row : request.measure().equals(Measure.RATE_RATIO) ? overall : List.<Row>of()) {
            Pair total = RateTable.pooled(row.pairs());
            if (total.cases() > 0 && fewest(total) < Events.FEW) {
                String problem = "Where both groups have person-time, one side of " + row.term() + " has only "
                        + Words.count((long) fewest(total), "case") + ".";
                return fewest(total) == 0 && overall.size() == 1
                        ? Assessment.declined(problem)
                        : Assessment.usable(Assessment.PREFERRED, new Warning(Warning.SMALL_COUNTS, problem));
            }
        }
        return Assessment.suitable(
                Assessment.PREFERRED, "It compares the groups within strata, however sparse each one is.");
    }

    private static double fewest(Pair pair) {
        return Math.min(pair.exposed().cases(), pair.unexposed().cases());
    }

    @Override
    void answer(Request request, Row row, RateFindings answers) {
        double r = 0;
        double s = 0;
        double weight = 0;
        double ratioSpread = 0;
        double differenceSpread = 0;
        for (Pair pair : row.pairs()) {
            double share1 = pair.exposed().personTime() / pair.personTime();
            double share0 = pair.unexposed().personTime() / pair.personTime();
            r += pair.exposed().cases() * share0;
            s += pair.unexposed().cases() * share1;
            weight += share1 * share0 * pair.personTime();
            ratioSpread += pair.cases() * share1 * share0;
            differenceSpread +=
                    pair.exposed().cases() * share0 * share0 + pair.unexposed().cases() * share1 * share1;
        }
        boolean ratio = request.measure().equals(Measure.RATE_RATIO);
        if (ratio && (r == 0 || s == 0)) {
            answers.skip(row.name(), "the Mantel-Haenszel method needs a case in each group, which exact does not");
            return;
        }
        Estimate estimate = ratio
                ? request.wald(row.term(), r / s, Math.sqrt(ratioSpread / (r * s)))
                : request.wald(row.term(), (r - s) / weight, Math.sqrt(differenceSpread) / weight);
        answers.addApproximate(dated(request, row, estimate), row.name(), fewest(RateTable.pooled(row.pairs())));
        remarkOnAdjustment(request, row, estimate, answers);
    }
}
