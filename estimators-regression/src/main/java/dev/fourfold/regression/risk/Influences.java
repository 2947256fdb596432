package dev.fourfold.regression.risk;

import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.Family;
import dev.fourfold.variance.Influence;

/**
 * Each subject's influence on the scenarios' means. A subject moves a mean by being one of those averaged, and through
 * the coefficients.
 *
 * @param levers for each scenario, the covariance of the coefficients times the gradient of its mean; none to leave out
 *     the influence through the coefficients
 */
record Influences(Scenarios scenarios, Means means, double[][] levers, Family family) implements Influence.Columns {
    @Override
    public double[][] of(Batch batch) {
        Batch[] variants = scenarios.variants(batch);
        double[][] influence = new double[variants.length][batch.size()];
        Block block = scenarios.matrix().block();
        double[] observed = new double[Block.ROWS];
        double[] predictor = new double[Block.ROWS];
        for (int from = 0; from < batch.size(); from += Block.ROWS) {
            int rows = block.load(batch, from);
            block.predict(scenarios.coefficients(), observed);
            for (int s = 0; s < levers.length; s++) {
                block.predict(levers[s], predictor);
                throughCoefficients(batch, from, rows, observed, predictor, influence[s]);
            }
            for (int s = 0; s < variants.length; s++) {
                block.load(variants[s], from);
                block.predict(scenarios.coefficients(), predictor);
                throughMean(s, batch, from, rows, predictor, observed, influence[s]);
            }
        }
        return influence;
    }

    private void throughCoefficients(
            Batch batch, int from, int rows, double[] observed, double[] lever, double[] influence) {
        double[] outcome = scenarios.target().outcome().values(batch);
        Family.Derivatives derivatives = new Family.Derivatives();
        for (int i = 0; i < rows; i++) {
            family.evaluate(observed[i], outcome[from + i], 1, derivatives);
            influence[from + i] += derivatives.score() * lever[i];
        }
    }

    private void throughMean(
            int scenario, Batch batch, int from, int rows, double[] predictor, double[] observed, double[] influence) {
        Target target = scenarios.target();
        double total = means.totalWeight();
        for (int i = 0; i < rows; i++) {
            double share = target.weight(batch, from + i) / total;
            if (share > 0) {
                double value = scenarios.value(predictor[i], observed[i], target.offset(batch, from + i));
                influence[from + i] += share * (value - means.mean(scenario, target.cell(batch, from + i)));
            }
        }
    }
}
