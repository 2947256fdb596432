package dev.fourfold.regression.logistic;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.checks.Cautions;
import dev.fourfold.regression.checks.Margins;
import dev.fourfold.regression.checks.Verdicts;
import dev.fourfold.regression.model.LogisticModel;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.SampledBaseline;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;
import dev.fourfold.text.Words;
import java.util.List;

/**
 * Logistic regression: logit P(case) = α(stratum) + β·exposure + γ·covariates, by maximum likelihood, with exp(β) the
 * odds ratio (Cox 1958, J R Stat Soc B 20:215-242). Sampling on the outcome shifts only the α (Prentice and Pyke 1979,
 * Biometrika 66:403-411).
 *
 * <p>Needs unmatched subjects, who are independent unless clusters are named, and strata that are not many and small.
 */
public final class Logistic implements Estimator {
    static final String NAME = "logistic";
    static final int RANK = Assessment.PREFERRED - 10;

    @Override
    public Description describe() {
        return ModelOptions.withBoth(Description.of(NAME, "logistic regression")
                .citing("Cox 1958, J R Stat Soc B 20:215-242")
                .estimates(Measure.ODDS_RATIO)
                .from(Shape.TABLE, Shape.STRATA, Shape.COVARIATES)
                .taking(Vocabulary.WEIGHT, Vocabulary.CLUSTER, Vocabulary.FORM, Vocabulary.PER)
                .asDefault());
    }

    @Override
    public Assessment assess(Request request) {
        return Verdicts.ofExposureWithStratumEffects(
                request,
                RANK,
                "The subjects are unmatched, so their log odds can be modelled" + Verdicts.strataClause(request));
    }

    @Override
    public Findings estimate(Request request) {
        ModelReport report = report(request);
        List<String> separated = report.separatedEffects();
        // Firth's method takes no weights or clusters, so with those an infinite estimate is the result.
        if (!separated.isEmpty() && !Verdicts.isAskedFor(request, NAME) && !Verdicts.isSurvey(request)) {
            throw new DeclinedException(new Warning(
                    Warning.SEPARATION,
                    "Logistic regression has no finite estimate for " + Words.list(separated)
                            + ", since it predicts some subjects perfectly (separation). Firth's penalized likelihood"
                            + " takes over."));
        }
        ModelMatrix matrix = LogisticModel.ofOutcome(request).matrix();
        Findings.Builder findings = withCautions(request, matrix, report.findings());
        Cautions.smallCounts(request, matrix).ifPresent(findings::add);
        SampledBaseline.note(request.sample()).ifPresent(findings::note);
        return findings.build();
    }

    /** Starts the report of the shared model, which standardization also rests on. */
    public static ModelReport report(Request request) {
        LogisticModel model = LogisticModel.ofOutcome(request);
        return ModelReport.of(request, NAME, model.glm(), model.solution())
                .withBaseline(SampledBaseline.ofOutcome(request.sample(), model.matrix()))
                .withSaturated(Saturation.holds(request, model.matrix(), model.solution()));
    }

    /** Adds the warnings that every model with a coefficient for each stratum shares. */
    static Findings.Builder withCautions(Request request, ModelMatrix matrix, Findings found) {
        Findings.Builder findings = Findings.builder().add(found);
        Margins.of(request).biasWarning().ifPresent(findings::add);
        Cautions.smallLevels(request, matrix).ifPresent(findings::add);
        Cautions.unusedStandard(request).ifPresent(findings::add);
        Cautions.confounding(request).warnings(matrix, found.estimates()).forEach(findings::add);
        return findings;
    }
}
