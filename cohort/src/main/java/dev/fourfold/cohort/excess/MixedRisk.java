package dev.fourfold.cohort.excess;

import dev.fourfold.cohort.partial.RelativeRisk;
import dev.fourfold.cohort.relativerisk.RelativeRiskFunction;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.Predictor;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The relative risk r(z'&beta;) exp(x'&gamma;), where z is some columns of a model matrix and x is the others. */
final class MixedRisk implements RelativeRisk {
    private static final long serialVersionUID = 1;

    private final ModelMatrix matrix;
    private final RelativeRiskFunction function;
    private final int[] inner;

    /** What undoes the centring of each inner column, since r, unlike exp, depends on where 0 lies. */
    private final double[] shifts;

    /** The positions of the terms that the inner columns make up, and the shift of each. */
    private final int[] innerTerms;

    private final double[] innerShifts;

    MixedRisk(ModelMatrix matrix, RelativeRiskFunction function, int[] inner, int batchWidth) {
        this.matrix = matrix.withWholeColumns();
        this.function = function;
        this.inner = inner;
        double[][] atZero = matrix.columns(Batch.of(0, 1, new double[batchWidth][1]));
        shifts = Arrays.stream(inner)
                .mapToDouble(
                        j -> matrix.termOf(j).predictors().stream().anyMatch(Predictor::isFactor) ? 0 : -atZero[j][0])
                .toArray();
        int[] firsts = IntStream.range(0, inner.length)
                .filter(a -> matrix.termOf(inner[a]).first() == inner[a])
                .toArray();
        innerTerms = Arrays.stream(firsts)
                .map(a -> matrix.terms().indexOf(matrix.termOf(inner[a])))
                .toArray();
        innerShifts = Arrays.stream(firsts).mapToDouble(a -> shifts[a]).toArray();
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

    private final class Gradients extends Loaded {
        private final double[] within = new double[size()];
        private final double[] outer;
        /** The inner terms' values in the block, which are turned from z into the gradient. */
        private final double[][] innerValues = new double[innerTerms.length][];

        private final double[][] z = new double[inner.length][Block.ROWS];
        private final double[] predictor = new double[Block.ROWS];
        /** The second derivative of ln r. */
        private final double[] secondDerivative = new double[Block.ROWS];

        private int rows;

        Gradients(double[] coefficients) {
            super(matrix.block());
            outer = coefficients.clone();
            for (int j : inner) {
                within[j] = coefficients[j];
                outer[j] = 0;
            }
            Arrays.setAll(innerValues, t -> block.valuesOf(innerTerms[t]));
        }

        @Override
        public int load(Batch batch, int from, double[] logRisk) {
            rows = block.load(batch, from);
            for (int t = 0; t < innerValues.length; t++) {
                for (int i = 0; i < rows; i++) {
                    innerValues[t][i] += innerShifts[t];
                }
            }
            for (int a = 0; a < inner.length; a++) {
                block.column(inner[a], z[a]);
            }
            block.predict(outer, logRisk);
            block.predict(within, predictor);
            for (int i = 0; i < rows; i++) {
                logRisk[i] += differentiate(i);
            }
            return rows;
        }

        private double differentiate(int i) {
            double risk = function.value(predictor[i]);
            double slope = function.slope(predictor[i]) / risk;
            secondDerivative[i] = function.curvature(predictor[i]) / risk - slope * slope;
            for (double[] values : innerValues) {
                values[i] *= slope;
            }
            return risk > 0 ? Math.log(risk) : Double.NaN;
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
