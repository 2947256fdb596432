package dev.fourfold.cohort.hazards;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Passes;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.cohort.riskset.Runs;
import dev.fourfold.cohort.riskset.SlotSums;
import dev.fourfold.cohort.riskset.Spans;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.OuterProducts;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Likelihood;
import dev.fourfold.variance.Influence;
import java.util.Arrays;

/**
 * Lin and Ying's equations A&beta; = b, as the quadratic that they maximize, so that the shared solver finds aliased
 * terms and contrasts. It is scaled by the crude rate, to be the size of a log-likelihood whatever the unit of time.
 */
final class AdditiveEquations implements Likelihood {
    private final double[][] spread;
    private final double[] excess;
    private final AdditiveScores scores;
    private final double negligible;

    AdditiveEquations(RiskSets riskSets, ModelMatrix matrix) {
        int size = matrix.size();
        Columns columns = riskSets.columns();
        double[] lengths = new double[riskSets.size()];
        double personTime = 0;
        for (int k = 1; k < lengths.length; k++) {
            boolean follows = riskSets.atRisk(k) > 0 && riskSets.stratum(k) == riskSets.stratum(k - 1);
            lengths[k] = follows ? riskSets.time(k) - riskSets.time(k - 1) : 0;
            personTime += lengths[k] * riskSets.atRisk(k);
        }
        Runs runs = riskSets.runs();
        Spans followUp = new Spans(runs, 1, lengths.clone(), false);
        Totals totals = riskSets.rows()
                .fold(Passes.holding(
                        (long) (lengths.length + size) * size, () -> new Totals(matrix, columns, runs, followUp)));
        totals.atRisk.finish();
        double[] means = means(riskSets, totals, lengths);

        double scale = personTime / riskSets.totalEvents();
        spread = scaled(totals.products, scale);
        scores = new AdditiveScores(riskSets, matrix, means, lengths, scale);
        Influence ofEvents = scores.ofEvents();
        excess = riskSets.rows().fold(() -> new Excess(ofEvents, columns)).sum;
        negligible = 1e-11 * personTime * scale;
    }

    /** Returns the mean of the terms in each slot, and takes the means' products out of the totals' own. */
    private static double[] means(RiskSets riskSets, Totals totals, double[] lengths) {
        int size = totals.products.length;
        double[] means = new double[lengths.length * size];
        double[] mean = new double[size];
        OuterProducts products = new OuterProducts(totals.products);
        for (int k = 0; k < lengths.length; k++) {
            for (int j = 0; j < size; j++) {
                mean[j] = riskSets.atRisk(k) > 0 ? totals.atRisk.get(k, j) / riskSets.atRisk(k) : 0;
            }
            System.arraycopy(mean, 0, means, k * size, size);
            products.add(mean, -lengths[k] * riskSets.atRisk(k));
        }
        products.flush();
        return means;
    }

    private static double[][] scaled(double[][] lower, double factor) {
        return Arrays.stream(lower)
                .map(row -> Arrays.stream(row).map(value -> value * factor).toArray())
                .toArray(double[][]::new);
    }

    AdditiveScores scores() {
        return scores;
    }

    @Override
    public Evaluation at(double[] coefficients) {
        double[] score = excess.clone();
        double height = 0;
        for (int j = 0; j < score.length; j++) {
            for (int k = 0; k < score.length; k++) {
                score[j] -= spread[Math.max(j, k)][Math.min(j, k)] * coefficients[k];
            }
            height += coefficients[j] * (excess[j] + score[j]) / 2;
        }
        return Evaluation.of(height, score, spread);
    }

    @Override
    public double negligibleInformation() {
        return negligible;
    }

    /** Sums x over each risk set, and xx' over all follow-up. */
    private static final class Totals implements Accumulator<Totals> {
        private static final long serialVersionUID = 1;

        final SlotSums atRisk;
        final double[][] products;
        private final ModelMatrix matrix;
        private final Columns columns;
        private final Spans followUp;

        Totals(ModelMatrix matrix, Columns columns, Runs runs, Spans followUp) {
            this.matrix = matrix;
            this.columns = columns;
            this.followUp = followUp;
            atRisk = new SlotSums(runs, matrix.size() + 1, false);
            products = CrossProducts.triangle(matrix.size());
        }

        @Override
        public void add(Batch batch) {
            Block block = matrix.block();
            double[] personTime = new double[Block.ROWS];
            double[] vector = new double[matrix.size() + 1];
            for (int from = 0; from < batch.size(); from += Block.ROWS) {
                int rows = block.load(batch, from);
                Arrays.fill(personTime, 0);
                for (int i = 0; i < rows; i++) {
                    int first = (int) RiskSets.first(batch)[from + i];
                    int end = (int) RiskSets.end(batch)[from + i];
                    double count = columns.total(batch, from + i);
                    if (first < end) {
                        personTime[i] = count * followUp.sum(first, end, 0);
                        Arrays.fill(vector, 0);
                        block.addRow(i, count, vector);
                        atRisk.add(first, end, vector);
                    }
                }
                block.addCrossProducts(personTime, products);
            }
        }

        @Override
        public void merge(Totals other) {
            atRisk.merge(other.atRisk);
            CrossProducts.merge(products, other.products);
        }
    }

    /** Sums x less its mean in the risk set over the events. */
    private static final class Excess implements Accumulator<Excess> {
        private static final long serialVersionUID = 1;

        final double[] sum;
        private final Influence terms;
        private final Columns columns;

        Excess(Influence terms, Columns columns) {
            this.terms = terms;
            this.columns = columns;
            sum = new double[terms.size()];
        }

        @Override
        public void add(Batch batch) {
            Influence.Vectors values = terms.in(batch);
            for (int i = 0; i < batch.size(); i++) {
                values.add(i, columns.total(batch, i), sum);
            }
        }

        @Override
        public void merge(Excess other) {
            CrossProducts.merge(sum, other.sum);
        }
    }
}
