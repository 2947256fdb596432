package dev.fourfold.cohort.hazards;

import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.cohort.riskset.Spans;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.variance.Influence;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Each subject's part in Lin and Ying's equations, where m is the mean of the terms x among those at risk. */
final class AdditiveScores {
    private final RiskSets riskSets;
    private final ModelMatrix matrix;
    private final double[] means;
    private final double[] lengths;
    private final double scale;

    /**
     * Prepares the scores, times the equations' scale.
     *
     * @param means m for each slot in turn
     * @param lengths the time from the slot before to each slot
     */
    AdditiveScores(RiskSets riskSets, ModelMatrix matrix, double[] means, double[] lengths, double scale) {
        this.riskSets = riskSets;
        this.matrix = matrix;
        this.means = means;
        this.lengths = lengths;
        this.scale = scale;
    }

    /** Returns x - m at each event, whose squares give the variance where events are independent. */
    Influence ofEvents() {
        return new Scores(matrix, riskSets.columns().event(), means, scale, new double[matrix.size()], null);
    }

    /** Returns the integral of x - m over a subject's observed less its expected events, which may be added up in clusters. */
    Influence ofResiduals(double[] coefficients) {
        int size = matrix.size();
        int width = 2 * size + 2;
        double[] steps = new double[lengths.length * width];
        for (int k = 0; k < lengths.length; k++) {
            double[] mean = Arrays.copyOfRange(means, k * size, (k + 1) * size);
            double crude = riskSets.events(k) > 0 ? riskSets.events(k) / riskSets.atRisk(k) : 0;
            double baseline = crude - lengths[k] * Matrices.dot(mean, coefficients);
            for (int j = 0; j <= size; j++) {
                steps[k * width + 2 * j] = baseline * (j < size ? mean[j] : 1);
                steps[k * width + 2 * j + 1] = lengths[k] * (j < size ? mean[j] : 1);
            }
        }
        Spans integrals = new Spans(riskSets.runs(), width, steps, false);
        return new Scores(matrix, riskSets.columns().event(), means, scale, coefficients, integrals);
    }

    private static final class Scores implements Influence {
        private static final long serialVersionUID = 1;

        private final ModelMatrix matrix;
        private final int eventColumn;
        private final double[] means;
        private final double scale;
        private final double[] coefficients;

        /** For each term's mean and then for 1, its integrals over the baseline hazard and over time. */
        private final @Nullable Spans integrals;

        Scores(
                ModelMatrix matrix,
                int eventColumn,
                double[] means,
                double scale,
                double[] coefficients,
                @Nullable Spans integrals) {
            this.matrix = matrix;
            this.eventColumn = eventColumn;
            this.means = means;
            this.scale = scale;
            this.coefficients = coefficients;
            this.integrals = integrals;
        }

        @Override
        public int size() {
            return matrix.size();
        }

        @Override
        public Vectors in(Batch batch) {
            Block block = matrix.block();
            double[] excessHazard = new double[Block.ROWS];
            int[] loaded = {-1};
            return (row, multiple, sum) -> {
                int i = row % Block.ROWS;
                if (loaded[0] != row - i) {
                    loaded[0] = row - i;
                    block.load(batch, row - i);
                    block.predict(coefficients, excessHazard);
                }
                int first = (int) RiskSets.first(batch)[row];
                int end = (int) RiskSets.end(batch)[row];
                double event = batch.column(eventColumn)[row];
                if (first < end && (event > 0 || integrals != null)) {
                    block.addRow(i, multiple * scale * (event - expected(first, end, size(), excessHazard[i])), sum);
                    for (int j = 0; j < size(); j++) {
                        double observed = event * means[(end - 1) * size() + j];
                        sum[j] += multiple * scale * (expected(first, end, j, excessHazard[i]) - observed);
                    }
                }
            };
        }

        private double expected(int first, int end, int term, double excessHazard) {
            return integrals == null
                    ? 0
                    : integrals.sum(first, end, 2 * term) + excessHazard * integrals.sum(first, end, 2 * term + 1);
        }
    }
}
