package dev.fourfold.causal.weighting;

import dev.fourfold.causal.support.Sums;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.data.Values;
import dev.fourfold.estimator.Context;
import dev.fourfold.regression.glm.FittedModel;
import dev.fourfold.regression.glm.Regression;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The doubly robust means. With m the outcome that a logistic or linear model predicts at an exposure, the mean there is
 * [Σgm + Σw(y - m)]/Σg. The second sum is over those who have that exposure, and g is each subject's {@linkplain
 * Estimand#observedShare share} of the target. The variance is that of the influence function, [g(m - mean) + w(y -
 * m)]/Σg. Under censoring, w includes the response's weights.
 *
 * @param remarks the warnings about the outcome's model, and what the estimates assume
 */
record AugmentedMeans(MarginalMeans means, Findings remarks) {
    static AugmentedMeans of(Context context, Response response) {
        Propensity propensity = Propensity.of(context);
        Subjects subjects = propensity.subjects();
        Regression regression =
                subjects.regression(context.sample(), response::weights).withExposure();
        FittedModel model =
                response.isBinary() ? regression.logistic(response::values) : regression.linear(response::values);
        Findings.Builder remarks = Findings.builder();
        Diagnostics.warnOfAliased(model, "outcome", remarks);
        if (model.isSeparated()) {
            remarks.warn(
                    Warning.SEPARATION,
                    "The outcome model of aipw predicts some subjects perfectly, so its limits may be too narrow.");
        }
        remarks.note(
                propensity.estimand() == Estimand.OVERLAP
                        ? "The propensity model defines the overlap population, so for it aipw is not doubly robust."
                        : "The estimates of aipw hold if either its model of the exposure or that of the outcome is right; its own limits assume both.");
        return new AugmentedMeans(means(context, new Terms(propensity, response, model)), remarks.build());
    }

    private static MarginalMeans means(Context context, Terms terms) {
        Subjects subjects = terms.propensity().subjects();
        Rows rows = context.sample().rows();
        double[] sums = Sums.over(rows, 1, 3, (batch, sum) -> {
            double[][] values = terms.of(batch);
            for (int i = 0; i < batch.size(); i++) {
                for (int k = 0; k < 3; k++) {
                    sum[0][k] += subjects.total(batch, i) * values[k][i];
                }
            }
        })[0];
        double[] means = {sums[0] / sums[2], sums[1] / sums[2]};
        Values ofCensoring = terms.response().influenceOnSum(rows, batch -> terms.of(batch)[3]);
        return MarginalMeans.of(context, terms.response().isBinary(), means, batch -> {
            double[][] values = terms.of(batch);
            double[] censoring = ofCensoring.of(batch);
            for (int i = 0; i < batch.size(); i++) {
                values[subjects.group(batch, i)][i] += censoring[i];
                for (int g = 0; g < 2; g++) {
                    values[g][i] =
                            subjects.source().lift(batch, i) * (values[g][i] - means[g] * values[2][i]) / sums[2];
                }
            }
            return Arrays.copyOf(values, 2);
        });
    }

    private record Terms(Propensity propensity, Response response, FittedModel model) implements Serializable {
        /** Returns each row's term of the numerators of groups 0 and 1, its g, and its w(y - m). */
        double[][] of(Batch batch) {
            double[] scores = propensity.scores(batch);
            double[] y = response.values(batch);
            double[] observed = response.weights(batch);
            double[][] terms = {predicted(batch, 0), predicted(batch, 1), new double[y.length], new double[y.length]};
            for (int i = 0; i < y.length; i++) {
                int own = propensity.subjects().group(batch, i);
                terms[2][i] = propensity.estimand().observedShare(own, scores[i]);
                terms[3][i] = propensity.weight(own, scores[i]) * observed[i] * (y[i] - terms[own][i]);
                terms[0][i] *= terms[2][i];
                terms[1][i] *= terms[2][i];
                terms[own][i] += terms[3][i];
            }
            return terms;
        }

        private double[] predicted(Batch batch, int group) {
            return model.fitted(model.withExposure(batch, propensity.subjects().level(group)));
        }
    }
}
