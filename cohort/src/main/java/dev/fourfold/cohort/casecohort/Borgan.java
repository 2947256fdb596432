package dev.fourfold.cohort.casecohort;

import dev.fourfold.cohort.followup.Clusters;
import dev.fourfold.cohort.hazards.CoxAnalysis;
import dev.fourfold.cohort.hazards.CoxData;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.variance.SamplingUnits;

/**
 * Cox's model for a case-cohort study of a cohort whose size is known, by estimator II of Borgan et al. (2000, Lifetime
 * Data Anal 6:39-58). Every case has weight 1 for all its follow-up, and each of a sampling stratum's m non-cases stands
 * for w = M/m, where the cohort has M. The variance of the score is the information plus, for each stratum, w(w - 1)m
 * times the covariance of its non-cases' score residuals.
 *
 * <p>The sampling strata enter the weights alone, so the estimate is that of the whole cohort's model. It needs the
 * cases' terms for all their follow-up, and every case of the cohort.
 */
public final class Borgan implements Estimator {
    private static final String NAME = "borgan";

    @Override
    public Description describe() {
        return CaseCohortHazards.describe(
                        NAME, "Cox's model with the non-cases weighted up to the cohort (Borgan's estimator II)")
                .citing("Borgan et al. 2000, Lifetime Data Anal 6:39-58")
                .taking(Vocabulary.COHORT_SIZE);
    }

    @Override
    public Assessment assess(Request request) {
        return CaseCohortHazards.assess(
                request,
                request.settings().stated().has(Vocabulary.COHORT_SIZE)
                        ? Assessment.suitable(
                                Assessment.PREFERRED, "The cohort's size lets it use all of each case's follow-up.")
                        : Assessment.declined(
                                "It needs the size of the whole cohort, from " + Vocabulary.COHORT_SIZE + "."));
    }

    @Override
    public Findings estimate(Request request) {
        Sample sample = request.sample();
        try (Clusters clusters = Clusters.of(sample)) {
            SubcohortWeights weights = new SubcohortWeights(sample, clusters);
            SamplingUnits nonCases = weights.ofNonCases();
            CoxData data =
                    new CoxData(weights.rows(), weights.columns(), weights.ofSubjects(), false, (likelihood, point) -> {
                        double[][] covariance =
                                nonCases.covariance(likelihood.riskSets().rows(), likelihood.scores(point));
                        double[][] information = likelihood.at(point).information();
                        for (int j = 0; j < information.length; j++) {
                            Matrices.addMultiple(1, information[j], j + 1, covariance[j]);
                        }
                        return covariance;
                    });
            Findings.Builder findings = Findings.builder()
                    .add(new CoxAnalysis(request, NAME, data).run())
                    .note(weights.note());
            if (!sample.flow().exclusions().isEmpty()) {
                findings.warn(
                        "cohort-size",
                        "Rows were left out, and borgan takes the cases that remain for all the cases among "
                                + Vocabulary.COHORT_SIZE
                                + " subjects. Unless that is the size of the part of the cohort"
                                + " that is analysed, the non-cases weigh too much. "
                                + Vocabulary.ESTIMATOR.mention("prentice") + " needs no size.");
            }
            return findings.build();
        }
    }
}
