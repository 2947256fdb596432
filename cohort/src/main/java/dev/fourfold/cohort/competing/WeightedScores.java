package dev.fourfold.cohort.competing;

import dev.fourfold.cohort.competing.ExtendedRiskSets.Cursor;
import dev.fourfold.cohort.competing.ExtendedRiskSets.Slots;
import dev.fourfold.cohort.competing.WeightedLikelihood.RowHazard;
import dev.fourfold.cohort.followup.Passes;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.cohort.riskset.Spans;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.ModelMatrix;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Each subject's influence on the score, in Fine and Gray's two parts. The first is the usual score residual. The second
 * allows for G being estimated: a subject moves ln G from a moment u on, and that moves the score by -q(u), where q sums
 * the residuals from u on of all who had a competing event before u.
 */
final class WeightedScores implements Serializable {
    private static final long serialVersionUID = 1;

    private final Slots slots;
    private final Observation observation;
    private final ModelMatrix matrix;
    private final double[] coefficients;
    private final double[] means;
    private final RowHazard hazard;
    private final RowHazard hazardMeans;

    /** The vector q of each moment in turn, with one spare element after each. */
    private final double[] q;

    private final Spans expectedChange;

    WeightedScores(ExtendedRiskSets riskSets, ModelMatrix matrix, double[] coefficients) {
        int terms = matrix.size();
        this.matrix = matrix;
        this.coefficients = coefficients;
        slots = riskSets.slots;
        observation = riskSets.observation;
        Subdistribution model = new Subdistribution(riskSets.rows(), slots, matrix, coefficients);
        means = model.means;
        double[] products = new double[means.length];
        Arrays.setAll(products, at -> means[at] * model.hazard[at / terms]);
        hazard = new RowHazard(slots, model, model.hazard.clone(), 1);
        hazardMeans = new RowHazard(slots, model, products, terms);
        q = Competitors.of(riskSets, matrix, coefficients);
        sumResiduals(riskSets.everyTime);
        double[] change = new double[riskSets.everyTime.size() * terms];
        for (int u = 0; u < riskSets.everyTime.size(); u++) {
            double mean = observation.meanChange(u);
            for (int j = 0; j < terms; j++) {
                change[u * terms + j] = mean * q[u * (terms + 1) + j];
            }
        }
        expectedChange = new Spans(riskSets.everyTime.runs(), terms, change, false);
    }

    /** Turns the sums over each moment's competing events into q. */
    private void sumResiduals(RiskSets everyTime) {
        int terms = matrix.size();
        double[] earlier = new double[terms + 1];
        double[] now = new double[terms + 1];
        int slot = 0;
        for (int u = 0; u < everyTime.size(); u++) {
            if (u > 0 && everyTime.stratum(u) != everyTime.stratum(u - 1)) {
                Arrays.fill(earlier, 0);
            }
            while (slot < slots.size() && slots.moment[slot] < u) {
                slot++;
            }
            boolean hasLater = slot < slots.size() && slots.stratum[slot] == everyTime.stratum(u);
            System.arraycopy(q, u * now.length, now, 0, now.length);
            for (int j = 0; j < terms; j++) {
                q[u * now.length + j] = hasLater
                        ? earlier[j] * hazard.later[slot] - earlier[terms] * hazardMeans.later[slot * terms + j]
                        : 0;
            }
            CrossProducts.merge(earlier, now);
        }
    }

    /** Returns the influence of one subject of unit weight, as {@code [term][row]}. */
    double[][] of(Batch batch) {
        Cursor rows = new Cursor(batch, slots, matrix, coefficients);
        double[] ended = slots.causes.ended(batch);
        double[][] scores = new double[matrix.size()][batch.size()];
        double[] score = new double[matrix.size()];
        for (int row = 0; row < batch.size(); row++) {
            if (row % Block.ROWS == 0) {
                rows.load(row);
            }
            Arrays.fill(score, 0);
            addResidual(rows, row % Block.ROWS, row, score);
            addThroughWeights((int) rows.firstMoment[row], (int) rows.endMoment[row], 1 - ended[row], score);
            for (int j = 0; j < score.length; j++) {
                scores[j][row] = score[j];
            }
        }
        return scores;
    }

    private void addResidual(Cursor rows, int i, int row, double[] score) {
        rows.terms.addRow(i, rows.event[row] - rows.risk[i] * hazard.of(rows, row, 0), score);
        for (int j = 0; j < score.length; j++) {
            score[j] += rows.risk[i] * hazardMeans.of(rows, row, j)
                    - (rows.event[row] > 0 ? means[((int) rows.end[row] - 1) * score.length + j] : 0);
        }
    }

    private void addThroughWeights(int first, int end, double censored, double[] score) {
        if (first >= end) {
            return;
        }
        double loss = censored * observation.lossByCensoring(end - 1);
        double gain = observation.gainByJoining(first);
        int width = score.length + 1;
        for (int j = 0; j < score.length; j++) {
            score[j] +=
                    loss * q[(end - 1) * width + j] - gain * q[first * width + j] + expectedChange.sum(first, end, j);
        }
    }

    /** For each moment, the sums over its competing events of relative risk over G, times each term and alone. */
    private static final class Competitors implements Accumulator<Competitors> {
        private static final long serialVersionUID = 1;

        private final Slots slots;
        private final ModelMatrix matrix;
        private final double[] coefficients;
        private final double[] sums;

        Competitors(Slots slots, ModelMatrix matrix, double[] coefficients, int size) {
            this.slots = slots;
            this.matrix = matrix;
            this.coefficients = coefficients;
            sums = new double[size];
        }

        static double[] of(ExtendedRiskSets riskSets, ModelMatrix matrix, double[] coefficients) {
            Slots slots = riskSets.slots;
            int size = riskSets.everyTime.size() * (matrix.size() + 1);
            return riskSets.rows()
                    .fold(Passes.holding(size, () -> new Competitors(slots, matrix, coefficients, size)))
                    .sums;
        }

        @Override
        public void add(Batch batch) {
            Cursor rows = new Cursor(batch, slots, matrix, coefficients);
            double[] vector = new double[matrix.size() + 1];
            for (int row = 0; row < batch.size(); row++) {
                if (row % Block.ROWS == 0) {
                    rows.load(row);
                }
                if (rows.staying[row] > 0) {
                    double risk = rows.weight[row] * rows.staying[row] * rows.risk[row % Block.ROWS];
                    Arrays.fill(vector, 0);
                    rows.terms.addRow(row % Block.ROWS, risk, vector);
                    vector[vector.length - 1] = risk;
                    for (int j = 0; j < vector.length; j++) {
                        sums[((int) rows.endMoment[row] - 1) * vector.length + j] += vector[j];
                    }
                }
            }
        }

        @Override
        public void merge(Competitors other) {
            CrossProducts.merge(sums, other.sums);
        }
    }
}
