package dev.fourfold.classical.population;

import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import java.util.Optional;

/**
 * Directly standardized risks Σ w r, where w is a stratum's share of the standard population and r its risk, with
 * their ratios and differences, and the attributable fraction 1 - (reference level's) / (everyone's). Variances are by
 * the delta method. A risk has Wilson's limits at its effective sample size, and the rest have Wald limits.
 *
 * <p>Needs every level of the exposure in each stratum that has weight, and large strata. It does not need the effect
 * to be the same in all of them.
 */
public final class DirectStandardization implements Estimator {
    /** The estimator's name. */
    public static final String NAME = "direct";

    private static final int BEHIND_POOLING = 40;

    @Override
    public Description describe() {
        return Description.of(NAME, "direct standardization over the strata, with delta-method variances")
                .estimates(Measure.RISK, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE)
                .estimates(Measure.PREVALENCE, Measure.PREVALENCE_RATIO, Measure.PREVALENCE_DIFFERENCE)
                .estimates(Measure.POPULATION_ATTRIBUTABLE_FRACTION)
                .from(Shape.STRATA)
                .correctingFor(Sampling.TOTAL, Sampling.OUTCOME, Sampling.SUBCOHORT)
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        Optional<String> obstacle = obstacle(request);
        if (obstacle.isPresent()) {
            return Assessment.declined(obstacle.get());
        }
        Measure.Scale scale = request.measure().scale();
        // Of a case-cohort study, a ratio hardly depends on which cases are in the subcohort.
        Layers layers = scale == Measure.Scale.RATIO || scale == Measure.Scale.EXCESS
                ? Layers.of(request)
                : Layers.followed(request);
        if (scale != Measure.Scale.PROPORTION && layers.comparisons().isEmpty()) {
            return Assessment.declined("It compares levels of an exposure, and there are not two to compare.");
        }
        boolean unasked = scale != Measure.Scale.PROPORTION
                && request.settings().standard().isEmpty();
        int rank = unasked ? BEHIND_POOLING : Assessment.PREFERRED;
        Assessment counts = scale == Measure.Scale.EXCESS
                ? AttributableFractions.assess(request, layers, rank)
                : Risks.assess(request, layers.crude(), rank);
        return unasked && !request.isExplicit() && counts.verdict() != Assessment.Verdict.DECLINED
                ? Assessment.onRequest("No standard population was named, and pooling the strata is more precise.")
                : counts;
    }

    private static Optional<String> obstacle(Request request) {
        if (request.design().approximates(Measure.RISK_RATIO)) {
            return Optional.of("It weights the risk in each stratum, which the assumption of a rare outcome does not"
                    + " give. Add " + Vocabulary.PREVALENCE + " or " + Vocabulary.SAMPLING_FRACTIONS + ".");
        }
        boolean sampleMixWillDo = request.settings().standard().isPresent()
                && !request.design().isLifted()
                && request.measure().scale() != Measure.Scale.EXCESS;
        return isForPopulation(request.sample()) || sampleMixWillDo
                ? Optional.empty()
                : Optional.of("Subjects were sampled within strata, so a value for all of them needs the strata's sizes"
                        + " in the population. Give those with " + Vocabulary.STANDARD.mention("FILE") + ".");
    }

    private static boolean isForPopulation(Sample sample) {
        return Standardization.showsStratumSizes(sample) || Standardization.isExternal(sample);
    }

    @Override
    public Findings estimate(Request request) {
        Standardization standard = Standardization.of(request);
        Findings.Builder findings = Findings.builder().add(standard.remarks());
        switch (request.measure().scale()) {
            case PROPORTION -> risks(request, standard, findings);
            case EXCESS -> {
                int reference = request.sample().exposure().orElseThrow().reference();
                findings.add(AttributableFractions.estimate(
                        request, standard.relativeRisk(reference).over(standard.relativeRisk(Population.EVERYONE))));
            }
            default ->
                Layers.of(request).comparisons().forEach(tables -> findings.add(contrast(request, standard, tables)));
        }
        return findings.build();
    }

    private static void risks(Request request, Standardization standard, Findings.Builder findings) {
        for (int level : Risks.groups(request)) {
            if (level != Population.EVERYONE || isForPopulation(request.sample())) {
                Quantity risk = level == Population.EVERYONE ? standard.overallRisk() : standard.risk(level);
                String term = Risks.term(request, level);
                double stdError = risk.stdError();
                // A known prevalence has no sampling error, and a lifted risk of 0 or 1 has no size to go by.
                boolean bare = request.design().isLifted() && stdError <= 1e-12 * risk.value();
                findings.add(
                        bare
                                ? request.estimate(term, risk.value())
                                : Risks.weighted(request, term, risk.value(), stdError, standard.effectiveSize(level)));
                if (bare && level != Population.EVERYONE) {
                    findings.warn(
                            Warning.SMALL_COUNTS,
                            "Empty cells leave the risk for " + term + " with no limits. It is not known exactly.");
                }
            }
        }
    }

    private static Estimate contrast(Request request, Standardization standard, Tables tables) {
        Quantity contrast = request.measure().scale() == Measure.Scale.RATIO
                ? standard.relativeRisk(tables.level()).over(standard.relativeRisk(tables.reference()))
                : standard.risk(tables.level()).minus(standard.risk(tables.reference()));
        return Wald.of(request, tables.term(), contrast);
    }
}
