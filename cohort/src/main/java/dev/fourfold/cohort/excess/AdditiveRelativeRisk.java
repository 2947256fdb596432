package dev.fourfold.cohort.excess;

import static java.util.Objects.requireNonNull;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.RepeatedEvents;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.cohort.followup.SmallStrata;
import dev.fourfold.cohort.hazards.HazardModels;
import dev.fourfold.cohort.partial.PartialLikelihood;
import dev.fourfold.cohort.relativerisk.RelativeRiskFunction;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Findings;
import java.util.List;

/**
 * The model h(t) = h0(t) (1 + &beta;z) exp(x'&gamma;) for exposure z and adjustment x, fitted by partial likelihood, with
 * profile limits (Prentice and Self 1983, Ann Stat 11:804-813). An exposure with levels has a &beta; for each.
 * Grouped person-time has a baseline rate for each stratum or set in place of h0, and the Poisson likelihood.
 *
 * <p>The likelihood need not be concave, and ends where 1 + &beta;z reaches 0. The global maximum is reported, with a
 * warning if it lies on that boundary or at infinity. Wald limits are poor here, and are not offered.
 */
public final class AdditiveRelativeRisk implements Estimator {
    @Override
    public Description describe() {
        return PartialLikelihood.withTies(
                        Providers.of(ExcessAnalysis.NAME, "the additive relative risk model, with profile limits"))
                .withOption("interval", "profile")
                .citing("Prentice and Self 1983, Ann Stat 11:804-813")
                .estimates(Measure.EXCESS_RELATIVE_RISK)
                .from(Shapes.anyIndividual())
                .from(Shapes.anyGrouped())
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        Assessment merit = HazardModels.ifExposed(
                request,
                Assessment.suitable(Assessment.PREFERRED, "It makes the relative risk linear in the exposure."));
        return request.sample().exit().isPresent()
                ? RepeatedEvents.qualify(request, ExcessAnalysis.NAME, merit)
                : SmallStrata.qualify(request, merit);
    }

    @Override
    public Findings estimate(Request request) {
        ExcessAnalysis.Outcome outcome =
                ExcessAnalysis.run(request.sample(), RelativeRiskFunction.additive(), List.of(), request.nullValue());
        Findings.Builder findings = Findings.builder().add(outcome.fit()).add(outcome.remarks());
        outcome.limits()
                .forEach((term, limits) -> findings.add(request.estimate(term, limits.value())
                        .withLimits(limits.lower(), limits.upper())
                        .withStdError(outcome.fit().coefficient(term).stdError())
                        .withPValue(requireNonNull(outcome.pValues().get(term)), request.nullValue())));
        if (!request.sample().terms().isEmpty()) {
            findings.note("In " + ExcessAnalysis.NAME + ", the exposure's coefficient is an excess relative risk, and"
                    + " those of the adjustment, products with the exposure included, are log "
                    + (request.sample().exit().isPresent() ? "hazard" : "rate") + " ratios.");
        }
        return HazardModels.withoutCuts(request.settings(), ExcessAnalysis.NAME, findings.build());
    }
}
