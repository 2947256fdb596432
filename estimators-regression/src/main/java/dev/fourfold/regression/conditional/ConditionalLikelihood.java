package dev.fourfold.regression.conditional;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.Folds;
import dev.fourfold.regression.model.Matrices;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.OuterProducts;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Likelihood;
import dev.fourfold.variance.Influence;
import dev.fourfold.variance.SamplingUnits;
import java.util.Arrays;

/** The exact conditional likelihood of rows that are grouped by set, evaluated in one fold. */
record ConditionalLikelihood(Rows rows, ModelMatrix matrix, SetColumns columns) implements Likelihood {
    @Override
    public Evaluation at(double[] coefficients) {
        ModelMatrix model = matrix;
        SetColumns layout = columns;
        Sums sums = rows.fold(Folds.sizedFor(model, () -> new Sums(model, layout, coefficients)));
        return Evaluation.of(sums.logLikelihood, sums.score, sums.information);
    }

    /** Returns the covariance of the total score, from the spread among the sets. */
    double[][] scoreProducts(double[] coefficients) {
        ModelMatrix model = matrix;
        SetColumns layout = columns;
        Influence scores = Influence.of(model.size(), batch -> new Sums(model, layout, coefficients).scores(batch));
        return SamplingUnits.rows()
                .counted(layout.setCount().column())
                .clustered(layout.set())
                .adjacent()
                .countingClusters()
                .covariance(rows, scores);
    }

    private static final class Sums implements Accumulator<Sums> {
        private static final long serialVersionUID = 1;
        private final ModelMatrix matrix;
        private final SetColumns columns;
        private final double[] coefficients;
        double logLikelihood;
        final double[] score;
        final double[][] information;

        Sums(ModelMatrix matrix, SetColumns columns, double[] coefficients) {
            this.matrix = matrix;
            this.columns = columns;
            this.coefficients = coefficients;
            score = new double[matrix.size()];
            information = CrossProducts.triangle(matrix.size());
        }

        @Override
        public void add(Batch batch) {
            SetRows rows = evaluate(batch);
            for (int j = 0; j < score.length; j++) {
                score[j] += Matrices.dot(rows.x[j], rows.residual);
            }
            new CrossProducts(score.length, batch.size(), matrix.rows())
                    .add(rows.x, rows.weight, batch.size(), information);
        }

        /** Returns each row's part of the score of one copy of its set, as {@code [coefficient][row]}. */
        double[][] scores(Batch batch) {
            SetRows rows = evaluate(batch);
            double[] setCount = columns.setCount().values(batch);
            double[][] scores = new double[score.length][batch.size()];
            for (int j = 0; j < scores.length; j++) {
                double[] x = rows.x[j];
                Arrays.setAll(scores[j], i -> x[i] * rows.residual[i] / setCount[i]);
            }
            return scores;
        }

        private SetRows evaluate(Batch batch) {
            SetRows rows = new SetRows(batch, matrix, columns, coefficients);
            OuterProducts outer = new OuterProducts(information);
            ManyCases manyCases = new ManyCases(rows, outer);
            double[] setCount = columns.setCount().values(batch);
            for (int start = 0, end; start < batch.size(); start = end) {
                end = batch.groupEnd(columns.set(), start);
                logLikelihood += evaluate(rows, manyCases, start, end, setCount[start]);
            }
            outer.flush();
            return rows;
        }

        private static double evaluate(SetRows rows, ManyCases manyCases, int start, int end, double copies) {
            double cases = 0;
            double subjects = 0;
            for (int i = start; i < end; i++) {
                cases += rows.count[i] * rows.isCase[i];
                subjects += rows.count[i];
            }
            if (cases == 0 || cases == subjects) {
                return 0;
            }
            return cases == 1
                    ? rows.oneCase(start, end, copies)
                    : manyCases.evaluate(start, end, cases, subjects, copies);
        }

        @Override
        public void merge(Sums other) {
            logLikelihood += other.logLikelihood;
            CrossProducts.merge(score, other.score);
            CrossProducts.merge(information, other.information);
        }
    }
}
