package dev.fourfold.regression.conditional;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.LikelihoodSums;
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
        return LikelihoodSums.evaluate(rows, model, (batch, sums) -> {
            SetRows sets = new SetRows(batch, model, layout, coefficients);
            double height = evaluateSets(batch, sets, layout, sums.information());
            sums.add(height, sets.x, sets.residual, sets.weight, batch.size());
        });
    }

    /** Returns the covariance of the total score, from the spread among the sets. */
    double[][] scoreProducts(double[] coefficients) {
        ModelMatrix model = matrix;
        SetColumns layout = columns;
        Influence scores = Influence.of(model.size(), batch -> scores(batch, model, layout, coefficients));
        return SamplingUnits.rows()
                .counted(layout.setCount().column())
                .clustered(layout.set())
                .adjacent()
                .countingClusters()
                .covariance(rows, scores);
    }

    /** Returns each row's part of the score of one copy of its set, as {@code [coefficient][row]}. */
    private static double[][] scores(Batch batch, ModelMatrix matrix, SetColumns columns, double[] coefficients) {
        SetRows rows = new SetRows(batch, matrix, columns, coefficients);
        evaluateSets(batch, rows, columns, CrossProducts.triangle(matrix.size()));
        double[] setCount = columns.setCount().values(batch);
        double[][] scores = new double[matrix.size()][batch.size()];
        for (int j = 0; j < scores.length; j++) {
            double[] x = rows.x[j];
            Arrays.setAll(scores[j], i -> x[i] * rows.residual[i] / setCount[i]);
        }
        return scores;
    }

    /** Fills in the rows' residuals and weights, adds the rest of the information, and returns the log-likelihood. */
    private static double evaluateSets(Batch batch, SetRows rows, SetColumns columns, double[][] information) {
        OuterProducts outer = new OuterProducts(information);
        ManyCases manyCases = new ManyCases(rows, outer);
        double[] setCount = columns.setCount().values(batch);
        double logLikelihood = 0;
        for (int start = 0, end; start < batch.size(); start = end) {
            end = batch.groupEnd(columns.set(), start);
            logLikelihood += evaluate(rows, manyCases, start, end, setCount[start]);
        }
        outer.flush();
        return logLikelihood;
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
        return cases == 1 ? rows.oneCase(start, end, copies) : manyCases.evaluate(start, end, cases, subjects, copies);
    }
}
