package dev.fourfold.cohort.excess;

import dev.fourfold.cohort.partial.RelativeRisk;
import dev.fourfold.cohort.relativerisk.RelativeRiskFunction;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.Predictor;
import java.util.Arrays;

/** The relative risk r(z'&beta;) exp(x'&gamma;), where z is some columns of a model matrix and x is the others. */
final class MixedRisk implements RelativeRisk {
    private static final long serialVersionUID = 1;

    private final ModelMatrix matrix;
    private final RelativeRiskFunction function;
    private final int[] inner;

    /** What undoes the centring of each inner column, since r, unlike exp, depends on where 0 lies. */
    private final double[] shifts;

    MixedRisk(ModelMatrix matrix, RelativeRiskFunction function, int[] inner, int batchWidth) {
        this.matrix = matrix;
        this.function = function;
        this.inner = inner;
        double[][] atZero = matrix.columns(Batch.of(0, 1, new double[batchWidth][1]));
        shifts = Arrays.stream(inner)
                .mapToDouble(
                        j -> matrix.termOf(j).predictors().stream().anyMatch(Predictor::isFactor) ? 0 : -atZero[j][0])
                .toArray();
    }

    /** Returns the columns within r. */
    int[] inner() {
        return inner;
    }

    RelativeRiskFunction function() {
        return function;
    }

    /** Returns every column for a batch, the inner ones uncentred. */
    double[][] columns(Batch batch) {
        double[][] columns = matrix.columns(batch);
        for (int a = 0; a < inner.length; a++) {
            double[] column = columns[inner[a]];
            for (int i = 0; i < column.length; i++) {
                column[i] += shifts[a];
            }
        }
        return columns;
    }

    @Override
    public int size() {
        return matrix.size();
    }

    @Override
    public boolean isLogLinear() {
        return false;
    }

    @Override
    public Loaded at(double[] coefficients) {
        return new Gradients(coefficients);
    }

    private final class Gradients implements Loaded {
        private final double[] coefficients;
        private final double[] outer;
        private final double[][] u = new double[size()][Block.ROWS];
        private final double[][] z = new double[inner.length][Block.ROWS];

        /** The second derivative of ln r. */
        private final double[] secondDerivative = new double[Block.ROWS];

        private final CrossProducts products = new CrossProducts(size(), Block.ROWS);
        private double[][] columns = new double[0][];
        private int rows;

        Gradients(double[] coefficients) {
            this.coefficients = coefficients;
            outer = coefficients.clone();
            Arrays.stream(inner).forEach(j -> outer[j] = 0);
        }

        @Override
        public int load(Batch batch, int from, double[] logRisk) {
            columns = from == 0 ? columns(batch) : columns;
            rows = Math.min(Block.ROWS, batch.size() - from);
            Arrays.fill(logRisk, 0);
            for (int j = 0; j < u.length; j++) {
                System.arraycopy(columns[j], from, u[j], 0, rows);
                for (int i = 0; i < rows; i++) {
                    logRisk[i] += outer[j] * u[j][i];
                }
            }
            for (int i = 0; i < rows; i++) {
                logRisk[i] += differentiate(i);
            }
            return rows;
        }

        private double differentiate(int i) {
            double x = 0;
            for (int j : inner) {
                x += coefficients[j] * u[j][i];
            }
            double risk = function.value(x);
            double slope = function.slope(x) / risk;
            secondDerivative[i] = function.curvature(x) / risk - slope * slope;
            for (int a = 0; a < inner.length; a++) {
                z[a][i] = u[inner[a]][i];
                u[inner[a]][i] *= slope;
            }
            return risk > 0 ? Math.log(risk) : Double.NaN;
        }

        @Override
        public void addRow(int row, double multiple, double[] sum) {
            for (int j = 0; j < u.length; j++) {
                sum[j] += multiple * u[j][row];
            }
        }

        @Override
        public void addScore(double[] residuals, double[] score) {
            for (int j = 0; j < u.length; j++) {
                score[j] += dot(residuals, u[j]);
            }
        }

        @Override
        public void addCrossProducts(double[] weights, double[][] lower) {
            products.add(u, weights, rows, lower);
        }

        @Override
        public void addCurvature(double[] residuals, double[][] lower) {
            double[] weighted = new double[rows];
            for (int a = 0; a < inner.length; a++) {
                for (int i = 0; i < rows; i++) {
                    weighted[i] = residuals[i] * secondDerivative[i] * z[a][i];
                }
                for (int b = 0; b <= a; b++) {
                    lower[inner[a]][inner[b]] += dot(weighted, z[b]);
                }
            }
        }

        private double dot(double[] a, double[] b) {
            double sum = 0;
            for (int i = 0; i < rows; i++) {
                sum += a[i] * b[i];
            }
            return sum;
        }
    }
}
