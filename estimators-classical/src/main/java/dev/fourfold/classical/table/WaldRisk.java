package dev.fourfold.classical.table;

import dev.fourfold.classical.counts.ContrastEstimator;
import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.population.Population;
import dev.fourfold.classical.population.Quantity;
import dev.fourfold.classical.population.Risks;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Lift;
import dev.fourfold.study.Shape;

/**
 * Each group's risk, with Wald limits on the logit scale. It serves case-control studies that a known prevalence or
 * known sampling fractions lift: the risk is then that of Bayes' theorem, and its variance that of the counts sampled.
 *
 * <p>Needs both cases and non-cases in the group.
 */
public final class WaldRisk implements Estimator {
    private static final int BEHIND_WILSON = 50;

    @Override
    public Description describe() {
        return Description.of("wald", "the proportion, weighted for any sampling by outcome, with logit Wald limits")
                .estimates(Measure.RISK, Measure.PREVALENCE)
                .from(Shape.TABLE)
                .correctingFor(Sampling.OUTCOME, Sampling.SUBCOHORT)
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        Layer table = Layers.followed(request).crude();
        return Risks.groups(request).stream().anyMatch(level -> hasBoth(table, level))
                ? Risks.assess(request, table, BEHIND_WILSON)
                : Assessment.declined("Every group has an empty cell, so no risk has a logit.");
    }

    @Override
    public Findings estimate(Request request) {
        Layer table = Layers.followed(request).crude();
        Findings.Builder findings = Findings.builder();
        for (int level : Risks.groups(request)) {
            String term = Risks.term(request, level);
            if (!hasBoth(table, level)) {
                findings.warn(
                        ContrastEstimator.LEFT_OUT,
                        "wald gives no " + request.measure().label() + " for " + term + ", which has an empty cell.");
                continue;
            }
            Quantity risk = Population.of(request).risk(0, level);
            // A group that holds everyone has the known prevalence as its risk, with no sampling error.
            boolean given = Risks.count(table, level, 0) + Risks.count(table, level, 1) == table.total()
                    && request.sample().lift().filter(Lift::fromPrevalence).isPresent();
            findings.add(
                    given
                            ? request.estimate(term, risk.value())
                            : request.waldOnLogit(term, risk.value(), risk.stdError()));
        }
        return findings.build();
    }

    private static boolean hasBoth(Layer table, int level) {
        return Risks.count(table, level, 0) > 0 && Risks.count(table, level, 1) > 0;
    }
}
