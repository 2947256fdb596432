package dev.fourfold.cohort.standardized;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.ModelMatrix;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Each subject's predicted risk at the knots, in each <em>scenario</em>: with everyone at one level of the exposure, or
 * as observed.
 *
 * <p>Let a and b be a subject's hazards of the event and of competing events in an interval. Of those free of both at its
 * start, the share a &phi;(a + b) have the event in it, where &phi;(x) = (1 - e<sup>-x</sup>)/x. So a risk stays between 0
 * and 1 however large the relative risks, and without competing events it is 1 - e<sup>-H</sup>.
 */
final class Predictions implements Serializable {
    private static final long serialVersionUID = 1;

    /** Below this, a series for &phi; is right to rounding. Its formula would cancel, and is slower. */
    private static final double SMALL = 0.25;

    /** The reciprocals of the factorials of 2 to 11. */
    private static final double[] SERIES = {
        1.0 / 2,
        1.0 / 6,
        1.0 / 24,
        1.0 / 120,
        1.0 / 720,
        1.0 / 5040,
        1.0 / 40_320,
        1.0 / 362_880,
        1.0 / 3_628_800,
        1.0 / 39_916_800
    };

    final ModelMatrix matrix;
    final Columns columns;
    final Knots knots;

    /** The level of the exposure in each scenario, or -1 for the observed. */
    final int[] levels;

    /** For the event, and then for competing events if there are any. */
    final double[][] coefficients;

    final double[][] hazards;
    private final int exposure;

    Predictions(ModelMatrix matrix, Columns columns, Knots knots, int exposure, int[] levels, List<CauseModel> models) {
        this.matrix = matrix;
        this.columns = columns;
        this.knots = knots;
        this.exposure = exposure;
        this.levels = levels;
        coefficients = models.stream().map(model -> model.solution.point()).toArray(double[][]::new);
        hazards = models.stream().map(model -> model.hazard).toArray(double[][]::new);
    }

    int causes() {
        return hazards.length;
    }

    int cells() {
        return hazards[0].length;
    }

    /** Returns a batch as it would be in a scenario. */
    Batch in(int scenario, Batch batch) {
        if (levels[scenario] < 0) {
            return batch;
        }
        double[] level = new double[batch.size()];
        Arrays.fill(level, levels[scenario]);
        return batch.withColumn(exposure, level);
    }

    /** Returns the first cell of a row's stratum. */
    int firstCell(Batch batch, int row) {
        return columns.stratum() < 0 ? 0 : ((int) batch.column(columns.stratum())[row]) * knots.size();
    }

    /** A block of rows, which moves from one knot to the next. */
    final class Cursor {
        final Block terms = matrix.block();
        final double[][] relativeRisk = new double[2][Block.ROWS];
        final int[] firstCell = new int[Block.ROWS];
        final double[] risk = new double[Block.ROWS];

        /** The derivatives of the last interval's part of the risk with respect to a and to b. */
        final double[][] slope = new double[2][Block.ROWS];

        /** Each cause's baseline hazard in the last interval. */
        final double[][] baseline = new double[2][Block.ROWS];

        int size;
        private final double[] own = new double[Block.ROWS];
        private final double[] both = new double[Block.ROWS];
        private final double[] phi = new double[Block.ROWS];
        private final double[] phiSlope = new double[Block.ROWS];
        private final double[] survival = new double[Block.ROWS];

        /** Loads rows from one on, at the start of follow-up. */
        void load(Batch batch, int from) {
            size = terms.load(batch, from);
            for (int c = 0; c < causes(); c++) {
                terms.predict(coefficients[c], relativeRisk[c]);
                for (int i = 0; i < size; i++) {
                    relativeRisk[c][i] = Math.exp(relativeRisk[c][i]);
                }
            }
            for (int i = 0; i < size; i++) {
                firstCell[i] = firstCell(batch, from + i);
            }
            Arrays.fill(risk, 0);
            Arrays.fill(survival, 1);
        }

        /** Moves through the interval that ends at a knot. Each loop is simple enough to run on vector instructions. */
        void advance(int knot) {
            for (int c = 0; c < causes(); c++) {
                fillBaseline(hazards[c], knot, baseline[c]);
            }
            // Without a second cause, its relative risks stay 0.
            Arrays.fill(own, 0);
            addProducts(relativeRisk[0], baseline[0], own);
            System.arraycopy(own, 0, both, 0, size);
            addProducts(relativeRisk[1], baseline[1], both);
            findPhi();
            double[] ofEvent = slope[0];
            double[] ofCompeting = slope[1];
            for (int i = 0; i < size; i++) {
                ofCompeting[i] = survival[i] * own[i] * phiSlope[i];
                ofEvent[i] = survival[i] * phi[i] + ofCompeting[i];
            }
            for (int i = 0; i < size; i++) {
                risk[i] += survival[i] * own[i] * phi[i];
                survival[i] *= 1 - both[i] * phi[i];
            }
        }

        /** Adds each row's product of two numbers to its sum. */
        void addProducts(double[] a, double[] b, double[] sums) {
            for (int i = 0; i < size; i++) {
                sums[i] += a[i] * b[i];
            }
        }

        private void fillBaseline(double[] ofCells, int knot, double[] into) {
            if (columns.stratum() < 0) {
                Arrays.fill(into, ofCells[knot]);
                return;
            }
            for (int i = 0; i < size; i++) {
                into[i] = ofCells[firstCell[i] + knot];
            }
        }

        /** With g the sum of (-x)<sup>k</sup>/(k + 2)!, &phi; is 1 - xg and its derivative is g - &phi;. */
        private void findPhi() {
            double[] g = phiSlope;
            Arrays.fill(g, 0);
            for (int k = SERIES.length - 1; k > 0; k -= 2) {
                double higher = SERIES[k];
                double lower = SERIES[k - 1];
                for (int i = 0; i < size; i++) {
                    g[i] = lower - both[i] * (higher - both[i] * g[i]);
                }
            }
            for (int i = 0; i < size; i++) {
                double x = both[i];
                if (x < SMALL) {
                    phi[i] = 1 - x * g[i];
                    phiSlope[i] = g[i] - phi[i];
                } else {
                    double free = Math.exp(-x);
                    phi[i] = (1 - free) / x;
                    phiSlope[i] = (free - phi[i]) / x;
                }
            }
        }
    }
}
