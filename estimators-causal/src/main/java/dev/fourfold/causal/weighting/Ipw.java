package dev.fourfold.causal.weighting;

import dev.fourfold.causal.support.Sums;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Findings;

/**
 * Inverse probability weighting: each group's mean is Σwy/Σw, with weights w from a logistic model of the exposure. The
 * variance is the sandwich of the stacked estimating equations of the means and that model (Lunceford and Davidian 2004,
 * Stat Med 23:2937-2960). A subject's influence on a mean μ is [w(y - μ) + D'b]/Σw, where b is their influence on the
 * model's coefficients and D the derivative of Σw(y - μ) with respect to those.
 *
 * <p>Needs every confounder in a model that is right, and a chance of either exposure for all of the target population.
 */
public final class Ipw implements Estimator {
    static final String NAME = "ipw";

    @Override
    public Description describe() {
        return Weighting.describeForMeans(
                        NAME, "inverse probability weighting, with a variance that allows for the propensity model")
                .citing("Lunceford and Davidian 2004, Stat Med 23:2937-2960");
    }

    @Override
    public Assessment assess(Request request) {
        return Weighting.assess(request, "It weights the groups to be alike, and needs no model of the outcome.");
    }

    @Override
    public Findings estimate(Request request) {
        return Findings.builder()
                .add(Diagnostics.of(request))
                .add(Diagnostics.ofProducts(request.sample()))
                .add(MarginalMeans.checkCounts(request))
                .add(request.shared(MarginalMeans.class, NAME, () -> means(request))
                        .estimates(request))
                .build();
    }

    private static MarginalMeans means(Context context) {
        Propensity propensity = Propensity.of(context);
        Subjects subjects = propensity.subjects();
        Rows rows = context.sample().rows();
        double[][] sums = Sums.over(rows, 2, 2, (batch, sum) -> {
            double[] weights = propensity.weights(batch);
            for (int i = 0; i < weights.length; i++) {
                double weight = subjects.total(batch, i) * weights[i];
                sum[0][subjects.group(batch, i)] += weight;
                sum[1][subjects.group(batch, i)] += weight * subjects.outcome().values(batch)[i];
            }
        });
        double[] totals = sums[0];
        double[] means = {sums[1][0] / totals[0], sums[1][1] / totals[1]};
        double[][] derivatives = derivatives(rows, propensity, means);
        return MarginalMeans.of(context, subjects.outcome().hasLevels(), means, batch -> {
            double[] weights = propensity.weights(batch);
            double[][] ofModel = propensity.model().influence(batch);
            double[][] influence = new double[2][weights.length];
            for (int i = 0; i < weights.length; i++) {
                int own = subjects.group(batch, i);
                double residual = subjects.outcome().values(batch)[i] - means[own];
                influence[own][i] = subjects.source().lift(batch, i) * weights[i] * residual;
                for (int g = 0; g < 2; g++) {
                    for (int j = 0; j < ofModel.length; j++) {
                        influence[g][i] += derivatives[g][j] * ofModel[j][i];
                    }
                    influence[g][i] /= totals[g];
                }
            }
            return influence;
        });
    }

    /** Returns D for each group. */
    private static double[][] derivatives(Rows rows, Propensity propensity, double[] means) {
        Subjects subjects = propensity.subjects();
        return Sums.over(rows, 2, propensity.model().terms().size(), (batch, sums) -> {
            double[] scores = propensity.scores(batch);
            double[][] design = propensity.model().modelMatrix(batch);
            for (int i = 0; i < scores.length; i++) {
                int group = subjects.group(batch, i);
                double residual = subjects.outcome().values(batch)[i] - means[group];
                double change = subjects.total(batch, i) * propensity.slope(group, scores[i]) * residual;
                for (int j = 0; j < design.length; j++) {
                    sums[group][j] += change * design[j][i];
                }
            }
        });
    }
}
