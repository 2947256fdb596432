package dev.fourfold.causal.weighting;

import dev.fourfold.causal.support.Sums;
import dev.fourfold.data.Batch;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.glm.FittedModel;
import dev.fourfold.regression.glm.Regression;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Augmented inverse probability weighting (Robins, Rotnitzky and Zhao 1994, J Am Stat Assoc 89:846-866). With m the
 * outcome that a logistic or linear model predicts at an exposure, the mean there is [Σgm + Σw(y - m)]/Σg. The second
 * sum is over those who have that exposure, and g is each subject's {@linkplain Estimand#observedShare share} of the
 * target. The variance is that of the influence function, [g(m - mean) + w(y - m)]/Σg.
 *
 * <p>The estimate is consistent if either model is right, and the variance if both are. The overlap population is
 * defined by the propensity model, so for it that model must be right.
 */
public final class Aipw implements Estimator {
    private static final String NAME = "aipw";

    @Override
    public Description describe() {
        return Weighting.describeForMeans(NAME, "augmented inverse probability weighting, which is doubly robust")
                .citing("Robins, Rotnitzky and Zhao 1994, J Am Stat Assoc 89:846-866");
    }

    @Override
    public Assessment assess(Request request) {
        return Weighting.assess(
                request, "It models both the exposure and the outcome, and needs only one to be right.");
    }

    @Override
    public Findings estimate(Request request) {
        Findings.Builder findings =
                Findings.builder().add(Diagnostics.of(request)).add(MarginalMeans.checkCounts(request));
        FittedModel outcome = request.shared(FittedModel.class, Aipw.class, () -> outcomeModel(request));
        Diagnostics.warnOfAliased(outcome, "outcome", findings);
        if (outcome.isSeparated()) {
            findings.warn(
                    Warning.SEPARATION,
                    "The outcome model of aipw predicts some subjects perfectly, so its limits may be too narrow.");
        }
        Terms terms = new Terms(Propensity.of(request), outcome);
        return findings.add(request.shared(MarginalMeans.class, NAME, () -> means(request, terms))
                        .estimates(request))
                .note(
                        terms.propensity().estimand() == Estimand.OVERLAP
                                ? "The propensity model defines the overlap population, so for it aipw is not doubly robust."
                                : "The estimates of aipw hold if either its model of the exposure or that of the outcome is right; its limits assume both.")
                .build();
    }

    private static FittedModel outcomeModel(Context context) {
        Subjects subjects = Propensity.of(context).subjects();
        Regression regression = subjects.regression(context.sample()).withExposure();
        Variable outcome = subjects.outcome();
        return outcome.hasLevels() ? regression.logistic(outcome::values) : regression.linear(outcome::values);
    }

    private static MarginalMeans means(Context context, Terms terms) {
        Subjects subjects = terms.propensity().subjects();
        double[] sums = Sums.over(context.sample().rows(), 1, 3, (batch, sum) -> {
            double[][] values = terms.of(batch);
            for (int i = 0; i < batch.size(); i++) {
                for (int k = 0; k < 3; k++) {
                    sum[0][k] += subjects.total(batch, i) * values[k][i];
                }
            }
        })[0];
        double[] means = {sums[0] / sums[2], sums[1] / sums[2]};
        return MarginalMeans.of(context, means, batch -> {
            double[][] values = terms.of(batch);
            for (int g = 0; g < 2; g++) {
                for (int i = 0; i < batch.size(); i++) {
                    values[g][i] =
                            subjects.source().lift(batch, i) * (values[g][i] - means[g] * values[2][i]) / sums[2];
                }
            }
            return Arrays.copyOf(values, 2);
        });
    }

    private record Terms(Propensity propensity, FittedModel outcome) implements Serializable {
        /** Returns each row's terms of the numerators of groups 0 and 1, and then of their denominator. */
        double[][] of(Batch batch) {
            Subjects subjects = propensity.subjects();
            double[] scores = propensity.scores(batch);
            double[][] terms = {predicted(batch, 0), predicted(batch, 1), new double[scores.length]};
            for (int i = 0; i < scores.length; i++) {
                int own = subjects.group(batch, i);
                double residual = subjects.outcome().values(batch)[i] - terms[own][i];
                terms[2][i] = propensity.estimand().observedShare(own, scores[i]);
                terms[0][i] *= terms[2][i];
                terms[1][i] *= terms[2][i];
                terms[own][i] += propensity.weight(own, scores[i]) * residual;
            }
            return terms;
        }

        private double[] predicted(Batch batch, int group) {
            return outcome.fitted(
                    outcome.withExposure(batch, propensity.subjects().level(group)));
        }
    }
}
