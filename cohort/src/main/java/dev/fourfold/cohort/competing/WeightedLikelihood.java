package dev.fourfold.cohort.competing;

import dev.fourfold.cohort.competing.ExtendedRiskSets.Cursor;
import dev.fourfold.cohort.competing.ExtendedRiskSets.Slots;
import dev.fourfold.cohort.followup.Passes;
import dev.fourfold.cohort.riskset.Spans;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.OuterProducts;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Likelihood;
import java.io.Serializable;

/** The partial likelihood over extended risk sets, with Breslow's method for ties. An evaluation is two passes. */
final class WeightedLikelihood implements Likelihood {
    /** The baseline hazard that each row has been through, while followed and after a competing event. */
    static final class RowHazard implements Serializable {
        private static final long serialVersionUID = 1;

        final double[] later;
        private final Spans followed;
        private final int width;

        /** Takes a vector for each slot in turn: the step of the hazard, or that times the means of the terms. */
        RowHazard(Slots slots, Subdistribution model, double[] steps, int width) {
            this.width = width;
            later = model.fromEachSlotOn(steps, width);
            followed = new Spans(slots.runs, width, steps, Spans.needsCare(slots.runs, model.hazard));
        }

        double of(Cursor rows, int row, int element) {
            int first = (int) rows.first[row];
            int end = (int) rows.end[row];
            return (first < end ? followed.sum(first, end, element) : 0)
                    + (rows.staying[row] > 0 ? rows.staying[row] * later[end * width + element] : 0);
        }
    }

    private final ExtendedRiskSets riskSets;
    private final ModelMatrix matrix;

    WeightedLikelihood(ExtendedRiskSets riskSets, ModelMatrix matrix) {
        riskSets.everyTime.requireEventsAndRoom(2 * (matrix.size() + 1));
        this.riskSets = riskSets;
        this.matrix = matrix;
    }

    @Override
    public Evaluation at(double[] coefficients) {
        Slots slots = riskSets.slots;
        ModelMatrix terms = matrix;
        Subdistribution model = new Subdistribution(riskSets.rows(), slots, terms, coefficients);
        if (!Double.isFinite(model.logLikelihood)) {
            return Evaluation.INFEASIBLE;
        }
        RowHazard hazard = new RowHazard(slots, model, model.hazard.clone(), 1);
        Derivatives sums = riskSets.rows()
                .fold(Passes.holding(
                        (long) terms.size() * terms.size(), () -> new Derivatives(slots, terms, coefficients, hazard)));
        OuterProducts products = new OuterProducts(sums.information);
        double[] mean = new double[terms.size()];
        for (int k = 0; k < slots.size(); k++) {
            System.arraycopy(model.means, k * mean.length, mean, 0, mean.length);
            products.add(mean, -slots.events[k]);
        }
        products.flush();
        return Evaluation.of(model.logLikelihood, sums.score, sums.information);
    }

    @Override
    public double negligibleInformation() {
        return 1e-11 * Matrices.sum(riskSets.slots.events);
    }

    /** The score, and the products of the terms with each row weighted by its expected events. */
    private static final class Derivatives implements Accumulator<Derivatives> {
        private static final long serialVersionUID = 1;

        final double[] score;
        final double[][] information;
        private final Slots slots;
        private final ModelMatrix matrix;
        private final double[] coefficients;
        private final RowHazard hazard;

        Derivatives(Slots slots, ModelMatrix matrix, double[] coefficients, RowHazard hazard) {
            this.slots = slots;
            this.matrix = matrix;
            this.coefficients = coefficients;
            this.hazard = hazard;
            score = new double[matrix.size()];
            information = CrossProducts.triangle(matrix.size());
        }

        @Override
        public void add(Batch batch) {
            Cursor rows = new Cursor(batch, slots, matrix, coefficients);
            double[] expected = new double[Block.ROWS];
            double[] residual = new double[Block.ROWS];
            for (int from = 0; from < batch.size(); from += Block.ROWS) {
                int size = rows.load(from);
                for (int i = 0; i < size; i++) {
                    expected[i] = rows.weight[from + i] * rows.risk[i] * hazard.of(rows, from + i, 0);
                    residual[i] = rows.weight[from + i] * rows.event[from + i] - expected[i];
                }
                rows.terms.addScore(residual, score);
                rows.terms.addCrossProducts(expected, information);
            }
        }

        @Override
        public void merge(Derivatives other) {
            CrossProducts.merge(score, other.score);
            CrossProducts.merge(information, other.information);
        }
    }
}
