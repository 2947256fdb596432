package dev.fourfold.cohort.partial;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.cohort.riskset.Runs;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.Block;
import java.io.Serializable;

/** A model at one value of its coefficients: all that a pass over the rows needs to know. */
final class ModelState implements Serializable {
    private static final long serialVersionUID = 1;

    final RelativeRisk model;
    final double[] coefficients;
    final Columns columns;
    final Runs runs;

    /** For each slot, its place among those whose tied events Efron's method spreads out, or -1. */
    final int[] tie;

    final int ties;

    /** The number of sums at each slot. */
    final int width;

    ModelState(RelativeRisk model, double[] coefficients, RiskSets riskSets, int[] tie, int ties, int width) {
        this.model = model;
        this.coefficients = coefficients;
        this.columns = riskSets.columns();
        this.runs = riskSets.runs();
        this.tie = tie;
        this.ties = ties;
        this.width = width;
    }

    /** Returns whether the sums include the products of the terms, from which the information follows. */
    boolean keepsProducts() {
        return width > model.size() + 1;
    }

    /** A block of rows, with their relative risks. A row that is in no risk set has none. */
    final class Cursor {
        final RelativeRisk.Loaded terms = model.at(coefficients);
        final double[] logRisk = new double[Block.ROWS];
        final double[] risk = new double[Block.ROWS];
        final double[] event = new double[Block.ROWS];

        /** Each row's count times its weight. */
        final double[] total = new double[Block.ROWS];

        final int[] first = new int[Block.ROWS];
        final int[] end = new int[Block.ROWS];
        int size;

        void load(Batch batch, int from) {
            size = terms.load(batch, from, logRisk);
            System.arraycopy(batch.column(columns.event()), from, event, 0, size);
            for (int i = 0; i < size; i++) {
                total[i] = columns.total(batch, from + i);
            }
            exponentiate(RiskSets.first(batch), RiskSets.end(batch), from);
        }

        private void exponentiate(double[] firsts, double[] ends, int from) {
            for (int i = 0; i < size; i++) {
                first[i] = (int) firsts[from + i];
                end[i] = (int) ends[from + i];
                risk[i] = first[i] < end[i] ? Math.exp(logRisk[i]) : 0;
            }
        }
    }
}
