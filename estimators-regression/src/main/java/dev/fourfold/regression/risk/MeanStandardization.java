package dev.fourfold.regression.risk;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.checks.Margins;
import dev.fourfold.regression.linear.Linear;
import dev.fourfold.regression.model.LeastSquares;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.variance.SamplingUnits;

/**
 * Model-based standardization of an outcome that is a number: a group's mean is that of the values which the linear
 * model predicts with everyone put in that group (Lane and Nelder 1982, Biometrics 38:613-621).
 *
 * <p>Needs what {@link Linear} does, and a population to average over. Unless the exposure has modifiers, the difference
 * is that model's coefficient.
 */
public final class MeanStandardization implements Estimator {
    @Override
    public Description describe() {
        return ModelOptions.withVariance(
                Description.of(Standardization.NAME, "standardization of the means that a linear model predicts")
                        .citing("Lane and Nelder 1982, Biometrics 38:613-621")
                        .estimates(Measure.MEAN, Measure.MEAN_DIFFERENCE)
                        .from(Linear.shapes())
                        .taking(Vocabulary.WEIGHT, Vocabulary.CLUSTER, Vocabulary.FORM, Vocabulary.PER)
                        .asDefault());
    }

    @Override
    public Assessment assess(Request request) {
        Sample sample = request.sample();
        boolean modified = sample.exposure()
                .filter(x -> sample.terms().stream()
                        .anyMatch(term -> term.variables().contains(x)))
                .isPresent();
        return Standardization.obstacle(request)
                .or(() -> Target.obstacle(sample))
                .or(() -> Margins.of(request).tooMany())
                .map(Assessment::declined)
                .orElseGet(() -> modified
                        ? Assessment.suitable(
                                Assessment.PREFERRED, "The exposure has modifiers, and it averages over them.")
                        : Assessment.suitable(
                                Linear.RANK - 10,
                                "A linear model predicts every subject's outcome at each"
                                        + " level of the exposure, and they can be averaged."));
    }

    @Override
    public Findings estimate(Request request) {
        LeastSquares fit = Linear.fit(request);
        OutcomeModel model =
                new OutcomeModel(fit.glm(), fit.solution(), SamplingUnits.of(request.sample()), Findings.NONE);
        ModelReport report = ModelReport.of(request, Linear.NAME, fit);
        return Findings.builder()
                .add(StandardizedEstimates.of(request, Standardization.NAME, model, report))
                .add(report.modelFindings())
                .build();
    }
}
