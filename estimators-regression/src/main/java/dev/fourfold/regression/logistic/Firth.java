package dev.fourfold.regression.logistic;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.checks.Verdicts;
import dev.fourfold.regression.model.Families;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.PenalizedLikelihood;
import dev.fourfold.regression.model.SampledBaseline;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Link;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;

/**
 * Logistic regression penalized by Jeffreys's prior: it maximizes ln L + ½ ln det I, where I is the information (Firth
 * 1993, Biometrika 80:27-38). The estimates are always finite, and free of first-order bias. Limits and tests are those
 * of the penalized profile likelihood (Heinze and Schemper 2002, Stat Med 21:2409-2419); standard errors come from I.
 *
 * <p>Needs independent, unmatched subjects, and strata that are not many and small.
 */
public final class Firth implements Estimator {
    private static final String NAME = "firth";

    @Override
    public Description describe() {
        return ModelOptions.withInterval(Description.of(NAME, "Firth's penalized logistic regression")
                .citing("Firth 1993, Biometrika 80:27-38; Heinze and Schemper 2002, Stat Med 21:2409-2419")
                .estimates(Measure.ODDS_RATIO)
                .from(Shape.TABLE, Shape.STRATA, Shape.COVARIATES)
                .taking(Vocabulary.FORM, Vocabulary.PER)
                .asDefault());
    }

    @Override
    public Assessment assess(Request request) {
        return Verdicts.ofExposureWithStratumEffects(
                request,
                Logistic.RANK - 10,
                "The subjects are unmatched, and the penalty keeps estimates finite where logistic regression cannot.");
    }

    @Override
    public Findings estimate(Request request) {
        Sample sample = request.sample();
        Glm glm = Glm.of(sample, Families.LOGISTIC);
        ModelMatrix matrix = glm.matrix();
        Solution solution = PenalizedLikelihood.fit(glm, request.settings().progress());
        Findings found = ModelReport.of(request, NAME, Link.LOGIT, matrix, solution)
                .penalized()
                .withBaseline(SampledBaseline.ofOutcome(sample, matrix))
                .withSaturated(Saturation.holds(request, matrix, solution))
                .findings();
        Findings.Builder findings = Logistic.withCautions(request, matrix, found);
        SampledBaseline.note(sample).ifPresent(findings::note);
        return findings.build();
    }
}
