package dev.fourfold.regression.logistic;

import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.checks.Cautions;
import dev.fourfold.regression.checks.Verdicts;
import dev.fourfold.regression.model.LogisticModel;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.SampledBaseline;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Shape;
import dev.fourfold.text.Words;

/**
 * The retrospective model: logit P(exposed) = α(stratum) + β·case + γ·covariates, with exp(β) the odds ratio (Prentice
 * 1976). It has the estimate and standard error of {@link Logistic} when the covariates are
 * saturated (Breslow and Powers 1978). Sampling on the exposure shifts only the α.
 *
 * <p>Needs an exposure with two levels, and the same conditions as the model of the outcome.
 */
public final class ExposureLogistic implements Estimator {
    private static final String NAME = "exposure-logistic";

    @Override
    public Description describe() {
        return ModelOptions.withBoth(Description.of(NAME, "logistic regression of the exposure on the outcome")
                .citing("Prentice 1976")
                .estimates(Measure.ODDS_RATIO)
                .from(Shape.TABLE, Shape.STRATA, Shape.COVARIATES));
    }

    @Override
    public Assessment assess(Request request) {
        return LogisticModel.obstacleToExposureModel(request.sample())
                .map(Assessment::declined)
                .orElseGet(() -> Verdicts.withStratumEffects(
                        request,
                        0,
                        "The exposure has two levels, so its log odds can be modelled"
                                + Verdicts.strataClause(request)));
    }

    @Override
    public Findings estimate(Request request) {
        LogisticModel model = LogisticModel.ofExposure(request);
        ModelMatrix matrix = model.matrix();
        boolean saturated = Saturation.holds(request, matrix, model.solution());
        ModelReport report = ModelReport.of(request, NAME, model.glm(), model.solution())
                .withBaseline(SampledBaseline.shiftedBy(Sampling.EXPOSURE, request.sample(), matrix))
                .withSaturated(saturated);
        Findings found = report.findings();
        Findings.Builder findings = Logistic.withCautions(request, matrix, found);
        Cautions.smallCounts(request, matrix).ifPresent(findings::add);
        if (request.design().sampling() == Sampling.EXPOSURE) {
            findings.note("Sampling on the exposure has shifted the intercept of " + NAME + ".");
        }
        return findings.note(
                        saturated
                                ? "The covariates are saturated, so " + NAME + " and logistic give the same odds ratio."
                                : "The covariates are not saturated, so " + NAME + " and logistic are different models."
                                        + difference(request, found.estimates().get(0)))
                .build();
    }

    /** Returns a sentence on how far the two models differ, if both were asked for. */
    private static String difference(Request request, Estimate own) {
        if (!Verdicts.isAskedFor(request, Logistic.NAME)) {
            return "";
        }
        Solution other = LogisticModel.ofOutcome(request).solution();
        if (!other.status().isMaximum()) {
            return "";
        }
        return Logistic.report(request).effects().stream()
                .filter(effect -> effect.term().equals(own.term()) && other.isEstimable(effect.weights()))
                .map(effect ->
                        own.value() / Math.exp(other.contrast(effect.weights()).value()) - 1)
                .filter(Double::isFinite)
                .map(excess -> " For " + own.term() + ", the odds ratio of " + NAME + " is "
                        + Words.about(100 * Math.abs(excess)) + "% " + (excess > 0 ? "higher." : "lower."))
                .findFirst()
                .orElse("");
    }
}
