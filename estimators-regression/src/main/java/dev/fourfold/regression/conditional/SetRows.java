package dev.fourfold.regression.conditional;

import dev.fourfold.data.Batch;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.ModelMatrix;

/**
 * One batch of sets at given coefficients. Each set in turn centres its rows and fills in their residuals and weights,
 * so that the score of the whole batch is X'r and its information, or most of it, is X'WX.
 */
final class SetRows {
    final double[][] x;
    final double[] isCase;
    final double[] count;
    final double[] predictor;
    final double[] residual;
    final double[] weight;

    SetRows(Batch batch, ModelMatrix matrix, SetColumns columns, double[] coefficients) {
        x = matrix.columns(batch);
        isCase = columns.outcome().values(batch);
        count = columns.count().values(batch);
        predictor = new double[batch.size()];
        residual = new double[batch.size()];
        weight = new double[batch.size()];
        for (int j = 0; j < x.length; j++) {
            Matrices.addMultiple(coefficients[j], x[j], predictor.length, predictor);
        }
    }

    /** Evaluates copies of a set with one case, whose probabilities are a softmax, and returns their log-likelihood. */
    double oneCase(int start, int end, double copies) {
        // Factoring out the largest term keeps exp from overflowing at a trial step.
        int largest = start;
        int theCase = start;
        for (int i = start; i < end; i++) {
            largest = predictor[i] > predictor[largest] ? i : largest;
            theCase = isCase[i] > 0 ? i : theCase;
        }
        double total = 0;
        for (int i = start; i < end; i++) {
            weight[i] = count[i] * Math.exp(predictor[i] - predictor[largest]);
            total += weight[i];
        }
        centre(start, end, largest, total);
        for (int i = start; i < end; i++) {
            weight[i] *= copies / total;
        }
        // The rows now have a weighted mean of 0, so the score is the case's row alone.
        residual[theCase] = copies;
        return copies * (predictor[theCase] - predictor[largest] - Math.log(total));
    }

    /**
     * Centres a set's rows at their mean under the current weights, which changes no conditional probability. Measuring
     * from one of the rows first makes a column that is constant in the set exactly 0, and not a rounding error.
     */
    void centre(int start, int end, int origin, double totalWeight) {
        double share = totalWeight > 0 ? 1 / totalWeight : 0;
        for (double[] column : x) {
            double base = column[origin];
            double sum = 0;
            for (int i = start; i < end; i++) {
                sum += weight[i] * (column[i] - base);
            }
            double mean = sum * share;
            for (int i = start; i < end; i++) {
                column[i] = column[i] - base - mean;
            }
        }
    }

    /** Writes the sum of a set's rows, each times its multiple. */
    void sum(double[] multiples, int start, int end, double[] total) {
        for (int j = 0; j < x.length; j++) {
            double[] column = x[j];
            double sum = 0;
            for (int i = start; i < end; i++) {
                sum += multiples[i] * column[i];
            }
            total[j] = sum;
        }
    }
}
