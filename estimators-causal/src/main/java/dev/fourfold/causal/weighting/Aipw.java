package dev.fourfold.causal.weighting;

import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Findings;

/**
 * Augmented inverse probability weighting (Robins, Rotnitzky and Zhao 1994, J Am Stat Assoc 89:846-866), whose formula is
 * in {@link AugmentedMeans}.
 *
 * <p>The estimate is consistent if either model is right, and the variance if both are. The overlap population is
 * defined by the propensity model, so for it that model must be right.
 */
public final class Aipw implements Estimator {
    static final String NAME = "aipw";
    static final String REFERENCE = "Robins, Rotnitzky and Zhao 1994, J Am Stat Assoc 89:846-866";
    static final String REASON = "It models both the exposure and the outcome, and needs only one to be right.";

    @Override
    public Description describe() {
        return Weighting.describeForMeans(NAME, "augmented inverse probability weighting, which is doubly robust")
                .citing(REFERENCE);
    }

    @Override
    public Assessment assess(Request request) {
        return Weighting.assess(request, REASON);
    }

    @Override
    public Findings estimate(Request request) {
        Findings.Builder findings =
                Findings.builder().add(Diagnostics.of(request)).add(MarginalMeans.checkCounts(request));
        AugmentedMeans fit = request.shared(
                AugmentedMeans.class,
                "",
                () -> AugmentedMeans.of(
                        request, new Response.Observed(request.sample().outcome())));
        return findings.add(fit.means().estimates(request)).add(fit.remarks()).build();
    }
}
