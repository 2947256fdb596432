package dev.fourfold.cohort.hazards;

import dev.fourfold.cohort.followup.Clusters;
import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Dependence;
import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.cohort.partial.PartialLikelihood;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.variance.SamplingUnits;

/**
 * The proportional hazards model h(t) = h0(t) exp(x'&beta;), fitted by partial likelihood (Cox 1972, J R Stat Soc B
 * 34:187-220), with ties by the method of Efron (1977, J Am Stat Assoc 72:557-565) or of Breslow (1974, Biometrics
 * 30:89-99). Each stratum or matched set has its own h0. With cuts, the exposure has its own effect in each interval.
 *
 * <p>Needs entry and censoring that say nothing of the hazard, given the terms. Its limits are large-sample ones.
 */
public final class Cox implements Estimator {
    static final String NAME = "cox";

    @Override
    public Description describe() {
        return PartialLikelihood.withTies(
                        ModelOptions.withBoth(Providers.weighted(NAME, "Cox's proportional hazards model")))
                .citing("Cox 1972, J R Stat Soc B 34:187-220")
                .taking(Vocabulary.FORM, Vocabulary.PER)
                .estimates(Measure.HAZARD_RATIO)
                .from(Shapes.anyIndividual())
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        return HazardModels.ifExposed(
                request,
                Assessment.suitable(
                        Assessment.PREFERRED,
                        "It compares each case with those still at risk, and assumes nothing of the baseline hazard."));
    }

    @Override
    public Findings estimate(Request request) {
        Sample sample = request.sample();
        boolean isLikelihood = !Dependence.rulesOutLikelihood(request);
        if (request.settings().cuts().isEmpty() || (isLikelihood && !ModelOptions.wantsRobust(request, false))) {
            return new CoxAnalysis(
                            request,
                            NAME,
                            new CoxData(sample.rows(), Columns.of(sample), SamplingUnits.of(sample), isLikelihood))
                    .run();
        }
        try (Clusters clusters = Clusters.of(sample)) {
            CoxData data = new CoxData(clusters.rows(), Columns.of(sample), clusters.units(), isLikelihood);
            return new CoxAnalysis(request, NAME, data).run();
        }
    }
}
