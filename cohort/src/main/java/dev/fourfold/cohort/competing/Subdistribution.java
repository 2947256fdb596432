package dev.fourfold.cohort.competing;

import dev.fourfold.cohort.competing.ExtendedRiskSets.Cursor;
import dev.fourfold.cohort.competing.ExtendedRiskSets.Slots;
import dev.fourfold.cohort.followup.Passes;
import dev.fourfold.cohort.riskset.SlotSums;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.ModelMatrix;
import java.util.Arrays;

/**
 * The extended risk sets at given coefficients: the weighted partial likelihood, the steps of the baseline
 * subdistribution hazard, and the means of the terms. Those still followed are summed from the last slot backwards, and
 * those with a competing event from the first forwards (Kawaguchi and others 2021, J Comput Graph Stat 30:685-693).
 */
final class Subdistribution {
    final double logLikelihood;
    final double[] hazard;

    /** The mean of each term, for each slot in turn. */
    final double[] means;

    private final Slots slots;

    Subdistribution(Rows rows, Slots slots, ModelMatrix matrix, double[] coefficients) {
        this.slots = slots;
        int terms = matrix.size();
        Sums sums = Sums.of(rows, slots, matrix, coefficients);
        hazard = new double[slots.size()];
        means = new double[slots.size() * terms];
        double[] staying = new double[terms + 1];
        double total = sums.logRiskOfEvents;
        for (int k = 0; k < hazard.length && Double.isFinite(total); k++) {
            double kept = slots.continuesStratum(k) ? 1 : 0;
            for (int j = 0; j <= terms; j++) {
                staying[j] = kept * staying[j] + sums.startStaying[k * (terms + 1) + j];
            }
            double risk = sums.followed.weight(k) + slots.chance[k] * staying[terms];
            for (int j = 0; j < terms; j++) {
                means[k * terms + j] = (sums.followed.get(k, j) + slots.chance[k] * staying[j]) / risk;
            }
            hazard[k] = slots.events[k] / risk;
            total -= slots.events[k] * Math.log(risk);
        }
        logLikelihood = total;
    }

    /** Returns for each slot the sum of G times a vector over it and the later slots of its stratum. */
    double[] fromEachSlotOn(double[] vectors, int width) {
        double[] sums = new double[vectors.length];
        for (int k = slots.size() - 1; k >= 0; k--) {
            boolean more = slots.continuesStratum(k + 1);
            for (int at = k * width; at < (k + 1) * width; at++) {
                sums[at] = slots.chance[k] * vectors[at] + (more ? sums[at + width] : 0);
            }
        }
        return sums;
    }

    /** The sums of relative risk times each term, and of relative risk alone. */
    private static final class Sums implements Accumulator<Sums> {
        private static final long serialVersionUID = 1;

        final SlotSums followed;

        /** Over those for whom a slot is the first after their competing event, each divided by G then. */
        final double[] startStaying;

        double logRiskOfEvents;
        private final Slots slots;
        private final ModelMatrix matrix;
        private final double[] coefficients;

        Sums(Slots slots, ModelMatrix matrix, double[] coefficients, boolean careful) {
            this.slots = slots;
            this.matrix = matrix;
            this.coefficients = coefficients;
            followed = new SlotSums(slots.runs, matrix.size() + 1, careful);
            startStaying = new double[slots.size() * (matrix.size() + 1)];
        }

        static Sums of(Rows rows, Slots slots, ModelMatrix matrix, double[] coefficients) {
            long numbers = 2L * slots.size() * (matrix.size() + 1);
            Sums quick = rows.fold(Passes.holding(numbers, () -> new Sums(slots, matrix, coefficients, false)));
            if (!Double.isFinite(quick.logRiskOfEvents) || quick.followed.finish()) {
                return quick;
            }
            Sums careful = rows.fold(Passes.holding(2 * numbers, () -> new Sums(slots, matrix, coefficients, true)));
            careful.followed.finish();
            return careful;
        }

        @Override
        public void add(Batch batch) {
            Cursor rows = new Cursor(batch, slots, matrix, coefficients);
            double[] vector = new double[matrix.size() + 1];
            for (int from = 0; from < batch.size(); from += Block.ROWS) {
                int size = rows.load(from);
                for (int i = 0; i < size; i++) {
                    add(rows, i, from + i, vector);
                }
            }
        }

        private void add(Cursor rows, int i, int row, double[] vector) {
            double risk = rows.weight[row] * rows.risk[i];
            int end = (int) rows.end[row];
            Arrays.fill(vector, 0);
            rows.terms.addRow(i, risk, vector);
            vector[vector.length - 1] = risk;
            // A relative risk that overflows spoils the likelihood, whether or not its row has an event.
            logRiskOfEvents += rows.weight[row] * rows.event[row] * rows.logRisk[i] + 0 * risk;
            if (rows.first[row] < end) {
                followed.add((int) rows.first[row], end, vector);
            }
            for (int j = 0; rows.staying[row] > 0 && j < vector.length; j++) {
                startStaying[end * vector.length + j] += rows.staying[row] * vector[j];
            }
        }

        @Override
        public void merge(Sums other) {
            followed.merge(other.followed);
            CrossProducts.merge(startStaying, other.startStaying);
            logRiskOfEvents += other.logRiskOfEvents;
        }
    }
}
