package dev.fourfold.causal.weighting;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Quantiles;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.Context;
import dev.fourfold.regression.glm.FittedModel;
import dev.fourfold.regression.glm.Regression;
import dev.fourfold.study.Sample;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A logistic model of the exposure on the adjustment, and the weights that follow from it.
 *
 * @param caps the largest weight that each group may have, which is infinite unless weights are truncated
 */
record Propensity(Subjects subjects, FittedModel model, Estimand estimand, double[] caps) implements Serializable {
    /** Returns the model that all the measures and estimators of one analysis share. */
    static Propensity of(Context context) {
        return context.shared(Propensity.class, "", () -> fit(context));
    }

    private static Propensity fit(Context context) {
        Sample sample = context.sample();
        Subjects subjects = Subjects.of(sample);
        FittedModel model = subjects.regression(sample, new Response.Observed(subjects.exposure())::weights)
                .logistic(Regression.valuesOf(subjects.exposure()));
        double[] none = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        Propensity whole = new Propensity(subjects, model, Weighting.estimand(context), none);
        OptionalDouble truncation = Weighting.truncation(context);
        return truncation.isPresent() ? whole.truncatedAt(truncation.getAsDouble(), sample.rows()) : whole;
    }

    /** Each group has its own quantile, since its weights are normalized on their own. */
    private Propensity truncatedAt(double probability, Rows rows) {
        List<Quantiles> groups = IntStream.of(0, 1)
                .mapToObj(
                        group -> Quantiles.of(batch -> weightsOf(group, batch)).counting(subjects.count()::values))
                .toList();
        double[][] quantiles = Quantiles.ofEach(groups, rows, probability);
        return new Propensity(subjects, model, estimand, new double[] {quantiles[0][0], quantiles[1][0]});
    }

    private double[] weightsOf(int group, Batch batch) {
        double[] weights = weights(batch);
        Arrays.setAll(weights, i -> subjects.group(batch, i) == group ? weights[i] : Double.NaN);
        return weights;
    }

    /** Returns each row's probability of being exposed. */
    double[] scores(Batch batch) {
        return model.fitted(batch);
    }

    double[] weights(Batch batch) {
        double[] weights = scores(batch);
        Arrays.setAll(weights, i -> weight(subjects.group(batch, i), weights[i]));
        return weights;
    }

    double weight(int group, double score) {
        return Math.min(caps[group], estimand.weight(group, score));
    }

    boolean isTruncated(int group, double score) {
        return estimand.weight(group, score) > caps[group];
    }

    /** Returns the weight's derivative with respect to the log odds of exposure, taking the caps as fixed. */
    double slope(int group, double score) {
        return isTruncated(group, score) ? 0 : estimand.slope(group, score);
    }
}
