package dev.fourfold.cohort.partial;

import dev.fourfold.cohort.followup.Passes;
import dev.fourfold.cohort.riskset.Spans;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.CrossProducts;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The second pass at given coefficients: the score and the information, with the events of each slot given a weight.
 *
 * <p>Summing each risk set's covariance of u over the events is the same as summing uu' over the rows, each weighted by
 * its expected events, less the products of the means. So the cost for each row is that of X'WX in a regression.
 */
final class Derivatives implements Accumulator<Derivatives> {
    private static final long serialVersionUID = 1;

    /** One weighting of the slots, and the hazard under it. */
    private static final class Weighting implements Serializable {
        private static final long serialVersionUID = 1;

        final double[] weights;
        final double[] spared;
        final Spans hazard;

        Weighting(HazardSteps steps, double[] weights) {
            this.weights = weights;
            spared = steps.spared;
            double[] weighted = new double[weights.length];
            for (int k = 0; k < weighted.length; k++) {
                weighted[k] = weights[k] * steps.hazard[k];
            }
            hazard = new Spans(steps.state.runs, 1, weighted, steps.needsCare);
        }
    }

    private transient ModelState.@Nullable Cursor cursor;
    private final ModelState state;
    private final List<Weighting> weightings;
    private final double[][] score;
    private final double[][][] information;
    private final double[][] curvature;

    private Derivatives(ModelState state, List<Weighting> weightings) {
        int size = state.model.size();
        this.state = state;
        this.weightings = weightings;
        score = new double[weightings.size()][size];
        information = new double[weightings.size()][][];
        Arrays.setAll(information, w -> CrossProducts.triangle(size));
        curvature = CrossProducts.triangle(state.model.isLogLinear() ? 0 : size);
    }

    static Derivatives of(Rows rows, HazardSteps steps, double[]... slotWeights) {
        ModelState state = steps.state;
        List<Weighting> weightings =
                Arrays.stream(slotWeights).map(w -> new Weighting(steps, w)).toList();
        long numbers = (long) state.model.size() * state.model.size() * slotWeights.length;
        Derivatives sums = rows.fold(Passes.holding(numbers, () -> new Derivatives(state, weightings)));
        for (int w = 0; w < slotWeights.length; w++) {
            steps.subtractMeanProducts(slotWeights[w], sums.information[w]);
        }
        return sums;
    }

    double[] score(int weighting) {
        return score[weighting];
    }

    /** Returns the lower triangle of the expected information. */
    double[][] information(int weighting) {
        return information[weighting];
    }

    /** Returns the lower triangle of the observed information under the first weighting, if ln r is not linear. */
    double[][] observed() {
        double[][] observed = CrossProducts.triangle(curvature.length);
        for (int j = 0; j < observed.length; j++) {
            for (int k = 0; k <= j; k++) {
                observed[j][k] = information[0][j][k] - curvature[j][k];
            }
        }
        return observed;
    }

    @Override
    public void add(Batch batch) {
        ModelState.Cursor rows = cursor == null ? state.new Cursor() : cursor;
        cursor = rows;
        double[] expected = new double[Math.min(batch.size(), Block.ROWS)];
        double[] residual = new double[expected.length];
        for (int from = 0; from < batch.size(); from += Block.ROWS) {
            rows.load(batch, from);
            for (int w = 0; w < score.length; w++) {
                expect(rows, weightings.get(w), expected, residual);
                rows.terms.addScore(residual, score[w]);
                rows.terms.addCrossProducts(expected, information[w]);
                if (w == 0) {
                    rows.terms.addCurvature(residual, curvature);
                }
            }
        }
    }

    private static void expect(ModelState.Cursor rows, Weighting weighting, double[] expected, double[] residual) {
        for (int i = 0; i < rows.size; i++) {
            double events = 0;
            double hazard = 0;
            if (rows.first[i] < rows.end[i]) {
                int last = rows.end[i] - 1;
                events = rows.event[i] * weighting.weights[last];
                hazard = weighting.hazard.sum(rows.first[i], rows.end[i], 0) - events * weighting.spared[last];
            }
            expected[i] = rows.total[i] * rows.risk[i] * hazard;
            residual[i] = rows.total[i] * events - expected[i];
        }
    }

    @Override
    public void merge(Derivatives other) {
        CrossProducts.merge(score, other.score);
        CrossProducts.merge(curvature, other.curvature);
        for (int w = 0; w < information.length; w++) {
            CrossProducts.merge(information[w], other.information[w]);
        }
    }
}
