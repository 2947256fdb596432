package dev.fourfold.cohort.standardized;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.CrossProducts;
import java.util.Arrays;

/**
 * The mean predicted risk F of each scenario at each knot, with its derivatives.
 *
 * <p>A cause's hazard in interval m changes that interval's part of the risk, and scales down all the later parts. So
 * for a subject with relative risk r, the derivative of F(j) is r (slope(m) + F(m)) - r F(j). Summing those two terms
 * apart gives the derivative for every pair of m and j at a cost that is linear in the knots.
 */
final class MeanRisks implements Accumulator<MeanRisks> {
    private static final long serialVersionUID = 1;

    private final Predictions predictions;
    private double total;

    /** By scenario and knot. */
    private final double[][] risks;

    /** The two terms, by scenario and cause, and then by cell. The second is kept only at the knots with limits. */
    private final double[][] ofInterval;

    private final double[][] ofKnot;

    /** The derivatives for the coefficients, by scenario, cause and knot with limits, and then by coefficient. */
    private final double[][] ofCoefficients;

    MeanRisks(Predictions predictions) {
        this.predictions = predictions;
        int pairs = predictions.levels.length * predictions.causes();
        risks = new double[predictions.levels.length][predictions.knots.size()];
        ofInterval = new double[pairs][predictions.cells()];
        ofKnot = new double[pairs][predictions.cells()];
        ofCoefficients = new double[pairs * predictions.knots.withLimits.length][predictions.matrix.size()];
    }

    /** Returns the sum of the subjects' weights. */
    double total() {
        return total;
    }

    double risk(int scenario, int knot) {
        return Math.min(1, risks[scenario][knot] / total);
    }

    double ofInterval(int scenario, int cause, int cell) {
        return ofInterval[pair(scenario, cause)][cell] / total;
    }

    double ofKnot(int scenario, int cause, int cell) {
        return ofKnot[pair(scenario, cause)][cell] / total;
    }

    /** Returns the derivatives at one of the knots with limits, with the baseline hazard held fixed. */
    double[] ofCoefficients(int scenario, int cause, int target) {
        return Arrays.stream(sumsOfCoefficients(scenario, cause, target))
                .map(sum -> sum / total)
                .toArray();
    }

    private double[] sumsOfCoefficients(int scenario, int cause, int target) {
        return ofCoefficients[pair(scenario, cause) * predictions.knots.withLimits.length + target];
    }

    private int pair(int scenario, int cause) {
        return scenario * predictions.causes() + cause;
    }

    @Override
    public void add(Batch batch) {
        Predictions.Cursor rows = predictions.new Cursor();
        double[] weights = new double[batch.size()];
        Arrays.setAll(weights, i -> predictions.columns.total(batch, i));
        total += Matrices.sum(weights);
        for (int scenario = 0; scenario < risks.length; scenario++) {
            Batch changed = predictions.in(scenario, batch);
            for (int from = 0; from < batch.size(); from += Block.ROWS) {
                rows.load(changed, from);
                addBlock(scenario, rows, Arrays.copyOfRange(weights, from, from + rows.size));
            }
        }
    }

    private void addBlock(int scenario, Predictions.Cursor rows, double[] weight) {
        int[] withLimits = predictions.knots.withLimits;
        Terms[] terms = new Terms[predictions.causes()];
        Arrays.setAll(terms, cause -> new Terms(rows, cause, weight));
        for (int knot = 0, target = 0; knot < predictions.knots.size(); knot++) {
            rows.advance(knot);
            risks[scenario][knot] += Matrices.dot(weight, rows.risk);
            boolean hasLimits = target < withLimits.length && withLimits[target] == knot;
            for (int c = 0; c < terms.length; c++) {
                terms[c].addInterval(knot, ofInterval[pair(scenario, c)]);
                if (hasLimits) {
                    terms[c].addKnot(knot, ofKnot[pair(scenario, c)], sumsOfCoefficients(scenario, c, target));
                }
            }
            target += hasLimits ? 1 : 0;
        }
    }

    /** One cause's terms for a block of rows. */
    private final class Terms {
        private final Predictions.Cursor rows;
        private final int cause;

        /** Weight times relative risk. */
        private final double[] scale;

        private final double[] term;

        /** A coefficient multiplies all of a subject's hazards, so its derivative sums the terms times the baseline. */
        private final double[] overIntervals;

        private final double[] overKnot;

        Terms(Predictions.Cursor rows, int cause, double[] weight) {
            this.rows = rows;
            this.cause = cause;
            scale = new double[rows.size];
            term = new double[rows.size];
            overIntervals = new double[rows.size];
            overKnot = new double[rows.size];
            rows.addProducts(weight, rows.relativeRisk[cause], scale);
        }

        void addInterval(int knot, double[] cells) {
            double[] slope = rows.slope[cause];
            for (int i = 0; i < term.length; i++) {
                term[i] = scale[i] * (slope[i] + rows.risk[i]);
            }
            addToCells(knot, cells);
            rows.addProducts(rows.baseline[cause], term, overIntervals);
            rows.addProducts(rows.baseline[cause], scale, overKnot);
        }

        void addKnot(int knot, double[] cells, double[] coefficients) {
            Arrays.setAll(term, i -> scale[i] * rows.risk[i]);
            addToCells(knot, cells);
            Arrays.setAll(term, i -> overIntervals[i] - overKnot[i] * rows.risk[i]);
            rows.terms.addScore(term, coefficients);
        }

        private void addToCells(int knot, double[] cells) {
            if (predictions.columns.stratum() < 0) {
                cells[knot] += Matrices.sum(term);
                return;
            }
            for (int i = 0; i < term.length; i++) {
                cells[rows.firstCell[i] + knot] += term[i];
            }
        }
    }

    @Override
    public void merge(MeanRisks other) {
        total += other.total;
        CrossProducts.merge(risks, other.risks);
        CrossProducts.merge(ofInterval, other.ofInterval);
        CrossProducts.merge(ofKnot, other.ofKnot);
        CrossProducts.merge(ofCoefficients, other.ofCoefficients);
    }
}
