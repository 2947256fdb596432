package dev.fourfold.regression.linear;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.checks.Cautions;
import dev.fourfold.regression.checks.Margins;
import dev.fourfold.regression.checks.Verdicts;
import dev.fourfold.regression.model.LeastSquares;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.Response;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.text.Words;
import java.util.List;

/**
 * Linear regression: mean = α(stratum) + β·exposure + γ·covariates, by least squares, with β the mean difference. Limits
 * use Student's t on the subjects less the coefficients, so two groups alone give the pooled t test.
 *
 * <p>Needs unmatched subjects who were not sampled by their outcome. Unless the variance is robust or linearized, it also
 * needs errors that are independent, and have one variance.
 */
public final class Linear implements Estimator {
    /** The estimator's name. */
    public static final String NAME = "linear";

    /** Its rank among the defaults. */
    public static final int RANK = Assessment.PREFERRED - 10;

    /** Returns the shapes that a linear model takes. */
    public static List<Shape> shapes() {
        return Shape.of(
                Shape.Layout.MEASUREMENTS, Shape.Adjustment.NONE, Shape.Adjustment.STRATA, Shape.Adjustment.COVARIATES);
    }

    /** Returns the model of a sample's outcome, which is fitted once in an analysis. */
    public static LeastSquares fit(Context context) {
        Sample sample = context.sample();
        return context.shared(
                LeastSquares.class,
                "",
                () -> LeastSquares.fit(
                        sample.rows(), ModelFormula.of(sample).over(sample.rows()), Response.of(sample)));
    }

    @Override
    public Description describe() {
        return ModelOptions.withVariance(Description.of(NAME, "linear regression")
                .estimates(Measure.MEAN_DIFFERENCE)
                .from(shapes())
                .taking(Vocabulary.WEIGHT, Vocabulary.CLUSTER, Vocabulary.FORM, Vocabulary.PER)
                .asDefault());
    }

    @Override
    public Assessment assess(Request request) {
        if (request.sample().exposure().isEmpty()) {
            return Assessment.declined(Verdicts.NO_EXPOSURE);
        }
        return Margins.of(request)
                .tooMany()
                .map(Assessment::declined)
                .orElseGet(() -> Assessment.suitable(
                        RANK, "The outcome is a number, so its mean can be modelled" + Verdicts.strataClause(request)));
    }

    @Override
    public Findings estimate(Request request) {
        LeastSquares fit = fit(request);
        Findings.Builder findings =
                Findings.builder().add(ModelReport.of(request, NAME, fit).findings());
        Cautions.unusedStandard(request).ifPresent(findings::add);
        if (!Verdicts.isSurvey(request)) {
            findings.note("The residual standard deviation of " + NAME + " is "
                    + Words.about(Math.sqrt(fit.residualVariance())) + ", and its limits use Student's t on "
                    + Words.count((long) fit.residualDf(), "degree") + " of freedom.");
        }
        return findings.build();
    }
}
