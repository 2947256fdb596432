package dev.fourfold.regression.risk;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.Response;
import java.util.Arrays;

/** The weighted mean of the predictions in each scenario, and its gradient with respect to the coefficients. */
final class Means implements Accumulator<Means> {
    private static final long serialVersionUID = 1;

    private final Scenarios scenarios;
    private final Response response;
    private final double[] weight;
    private final double[][] sums;
    private final double[][] gradients;

    Means(Scenarios scenarios, Response response) {
        this.scenarios = scenarios;
        this.response = response;
        weight = new double[scenarios.target().cells()];
        sums = new double[scenarios.size()][weight.length];
        gradients = new double[scenarios.size()][scenarios.matrix().size()];
    }

    double totalWeight() {
        return Arrays.stream(weight).sum();
    }

    double mean(int scenario) {
        return Arrays.stream(sums[scenario]).sum() / totalWeight();
    }

    /** Returns the mean within one of the target's cells. */
    double mean(int scenario, int cell) {
        return weight[cell] == 0 ? 0 : sums[scenario][cell] / weight[cell];
    }

    double[] gradient(int scenario) {
        double total = totalWeight();
        return Arrays.stream(gradients[scenario]).map(sum -> sum / total).toArray();
    }

    @Override
    public void add(Batch batch) {
        double[] count = response.multiples(batch);
        Batch[] variants = scenarios.variants(batch);
        Block observed = scenarios.matrix().block();
        Block changed = scenarios.matrix().block();
        double[] asObserved = new double[Block.ROWS];
        double[] predictor = new double[Block.ROWS];
        for (int from = 0; from < batch.size(); from += Block.ROWS) {
            int rows = observed.load(batch, from);
            observed.predict(scenarios.coefficients(), asObserved);
            for (int s = 0; s < variants.length; s++) {
                changed.load(variants[s], from);
                changed.predict(scenarios.coefficients(), predictor);
                double[] slopes = addPredictions(s, batch, count, from, rows, predictor, asObserved);
                changed.addScore(slopes, gradients[s]);
                if (scenarios.relative()) {
                    Arrays.setAll(slopes, i -> -slopes[i]);
                    observed.addScore(slopes, gradients[s]);
                }
            }
        }
    }

    /** Adds a block's predictions, and returns their weighted slopes. */
    private double[] addPredictions(
            int scenario, Batch batch, double[] count, int from, int rows, double[] predictor, double[] observed) {
        Target target = scenarios.target();

        double[] slopes = new double[rows];
        for (int i = 0; i < rows; i++) {
            double share = count[from + i] * target.weight(batch, from + i);
            if (share > 0) {
                double value = scenarios.value(predictor[i], observed[i], target.offset(batch, from + i));
                int cell = target.cell(batch, from + i);
                weight[cell] += scenario == Scenarios.OBSERVED ? share : 0;
                sums[scenario][cell] += share * value;
                slopes[i] = share * scenarios.slope(value);
            }
        }
        return slopes;
    }

    @Override
    public void merge(Means other) {
        CrossProducts.merge(weight, other.weight);
        CrossProducts.merge(sums, other.sums);
        CrossProducts.merge(gradients, other.gradients);
    }
}
