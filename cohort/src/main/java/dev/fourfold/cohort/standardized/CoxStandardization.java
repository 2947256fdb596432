package dev.fourfold.cohort.standardized;

import dev.fourfold.cohort.curves.AtTimes;
import dev.fourfold.cohort.curves.Causes;
import dev.fourfold.cohort.curves.Histories;
import dev.fourfold.cohort.curves.NumbersAtRisk;
import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.cohort.partial.PartialLikelihood;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.model.LogisticModel;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape.Adjustment;
import dev.fourfold.text.Words;
import java.util.Optional;

/**
 * A group's risk at a time as the mean of the risks that Cox's model predicts with everyone put in that group (Makuch
 * 1982, J Chronic Dis 35:437-443). Competing events get a model of their own with the same terms (Ozenne and others 2020,
 * Biom J 62:751-763). Each stratum has its own baseline hazards. Limits come from each subject's influence.
 *
 * <p>Needs proportional hazards of each kind of event, covariates that do not change, and entry and censoring that say
 * nothing of the hazards, given the terms.
 */
public final class CoxStandardization implements Estimator {
    @Override
    public Description describe() {
        return PartialLikelihood.withTies(
                        Providers.weighted("standardization", "standardization of the risks that Cox models predict"))
                .citing("Makuch 1982, J Chronic Dis 35:437-443; Ozenne and others 2020, Biom J 62:751-763")
                .estimates(Measure.RISK, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE)
                .from(Shapes.individual(Adjustment.STRATA, Adjustment.COVARIATES))
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        Sample sample = request.sample();
        return AtTimes.obstacle(request)
                .or(() -> Group.obstacleToPooling(sample))
                .or(() -> Histories.of(request).obstacleToPrediction())
                .or(() -> obstacle(sample))
                .map(Assessment::declined)
                .orElse(
                        Assessment.suitable(
                                Assessment.PREFERRED,
                                "Cox models predict every subject's risk at each level of the exposure, and they can be averaged."));
    }

    private static Optional<String> obstacle(Sample sample) {
        if (sample.settings().standard().isPresent()) {
            return Optional.of(
                    "It averages over the subjects, and not over the population of " + Vocabulary.STANDARD + ".");
        }
        if (sample.exposure().isEmpty() && sample.terms().isEmpty()) {
            return Optional.of("There is neither an exposure nor a covariate to model. For a risk in each stratum, make"
                    + " the stratum the exposure.");
        }
        return Group.categories(sample)
                .flatMap(exposure -> LogisticModel.functionOfExposure(sample))
                .map(function -> "It sets everyone's exposure, and cannot work " + function.name()
                        + " out again. Write a product with the exposure as a:b.");
    }

    @Override
    public Findings estimate(Request request) {
        Support support = Support.of(request);
        if (support.times().length == 0) {
            throw new DeclinedException(support.outside().orElseThrow());
        }
        StandardizedCurves curves =
                request.shared(StandardizedCurves.class, "", () -> new StandardizedCurves(request, support));
        Findings.Builder findings = Findings.builder();
        for (double time : support.times()) {
            curves.at(time).estimates(request).forEach(estimate -> findings.add(estimate.withTime(time)));
        }
        support.outside().ifPresent(sentence -> findings.warn("undefined", sentence));
        findings.note("Standardized risks are those that Cox's model predicts with everyone put in each group, averaged"
                + " over all the subjects. They assume proportional hazards"
                + (request.settings().cuts().isEmpty() ? "" : " over all of follow-up, whatever the cuts")
                + (Causes.of(request.sample()).hasCompeting()
                        ? ", for the competing events too, which have a model with the same terms."
                        : ", and are too high if other events compete: name those with " + Vocabulary.COMPETING + "."));
        if (support.start() != 0) {
            findings.note("Standardized risks are for those still free of events at the first entry, at "
                    + Words.about(support.start()) + ".");
        }
        return findings.add(curves.findings())
                .add(NumbersAtRisk.of(request).table())
                .build();
    }
}
