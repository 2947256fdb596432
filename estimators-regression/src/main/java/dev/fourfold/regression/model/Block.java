package dev.fourfold.regression.model;

import dev.fourfold.data.Batch;
import dev.fourfold.regression.matrix.Inverse;
import dev.fourfold.regression.matrix.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Up to {@link #ROWS} rows of a model matrix, few enough to stay in the cache while every product is formed. A term
 * with many columns is kept as the one entry of each row that is not zero, so a factor costs the same however many
 * levels it has, and {@link RareIndicators} are kept as lists.
 *
 * <pre>{@code
 * for (int from = 0; from < batch.size(); from += Block.ROWS) {
 *     block.load(batch, from);
 *     block.predict(coefficients, predictor);
 *     ...
 *     block.addCrossProducts(weights, information);
 * }
 * }</pre>
 */
public final class Block {
    /** The most rows in a block. */
    public static final int ROWS = 256;

    private final ModelTerm[] terms;
    private final int dense;
    private final double[][] values;
    private final int[][] columns;
    private final RareIndicators rare;
    private final CrossProducts products;
    private final List<Orthogonalization> orthogonalizations;

    /** The same values, in the order of the matrix's terms. Rare indicators have none. */
    private final double[][] byTerm;

    /** Scratch space, with an element for each term of one column. */
    private final double[] multiples;

    private int size;

    Block(ModelMatrix matrix) {
        List<ModelTerm> ordered = new ArrayList<>();

        int single = 0;
        for (ModelTerm term : matrix.terms()) {
            if (!term.isRare()) {
                ordered.add(term.width() == 1 ? single++ : ordered.size(), term);
            }
        }
        rare = new RareIndicators(matrix.rareLists());
        terms = ordered.toArray(new ModelTerm[0]);
        dense = single;
        multiples = new double[dense];
        values = new double[terms.length][ROWS];
        columns = new int[terms.length][ROWS];
        orthogonalizations = matrix.orthogonalizations();
        byTerm = new double[matrix.terms().size()][];
        for (int t = 0, narrow = 0, wide = dense; t < byTerm.length; t++) {
            ModelTerm term = matrix.terms().get(t);
            byTerm[t] = term.isRare() ? new double[0] : values[term.width() == 1 ? narrow++ : wide++];
        }
        int[] denseColumns = new int[dense];
        for (int t = 0; t < dense; t++) {
            denseColumns[t] = terms[t].first();

            Arrays.fill(columns[t], denseColumns[t]);
        }
        products = new CrossProducts(denseColumns, ROWS, Kernels.forMatrix(matrix.rows(), dense));
    }

    /** Loads as many of a batch's rows as fit, starting at one, and returns how many. */
    public int load(Batch batch, int from) {
        size = Math.min(ROWS, batch.size() - from);
        for (int t = 0; t < terms.length; t++) {
            terms[t].fill(batch, from, size, columns[t], values[t]);
        }
        rare.load(batch, from, size);
        for (Orthogonalization step : orthogonalizations) {
            step.apply(byTerm, size);
        }
        return size;
    }

    /** Returns the array that each load fills with the values of the term at a position among the matrix's terms. */
    public double[] valuesOf(int term) {
        return byTerm[term];
    }

    /** Writes one column of a matrix {@linkplain ModelMatrix#withWholeColumns with whole columns}. */
    public void column(int column, double[] into) {
        for (int t = 0; t < terms.length; t++) {
            if (terms[t].first() <= column && column < terms[t].first() + terms[t].width()) {
                for (int i = 0; i < size; i++) {
                    into[i] = columns[t][i] == column ? values[t][i] : 0;
                }
            }
        }
    }

    /** Writes Xβ for each row. */
    public void predict(double[] coefficients, double[] predictor) {
        Arrays.fill(predictor, 0, size, 0);
        for (int t = 0; t < dense; t++) {
            multiples[t] = coefficients[terms[t].first()];
        }
        Matrices.addMultiples(multiples, values, dense, size, predictor);
        for (int t = dense; t < terms.length; t++) {
            gather(coefficients, columns[t], values[t], predictor);
        }
        rare.addPredictions(coefficients, predictor);
    }

    /** Adds X'r to a vector with an element for each column. */
    public void addScore(double[] residuals, double[] score) {
        for (int t = 0; t < dense; t++) {
            score[terms[t].first()] += Matrices.dot(values[t], residuals, size);
        }
        for (int t = dense; t < terms.length; t++) {
            scatter(residuals, columns[t], values[t], score);
        }
        rare.addScore(residuals, score);
    }

    /** Adds a multiple of one row to a vector with an element for each column. */
    public void addRow(int row, double multiple, double[] sum) {
        addRow(row, multiple, sum, 0);
    }

    /** Does the same for a vector that starts at some element of a longer array. */
    public void addRow(int row, double multiple, double[] sum, int at) {
        for (int t = 0; t < terms.length; t++) {
            sum[at + columns[t][row]] += multiple * values[t][row];
        }
        rare.addRow(row, multiple, sum, at);
    }

    /** Receives the entries of a row. */
    @FunctionalInterface
    public interface Entries {
        void accept(int column, double value);
    }

    /** Passes on the entries of one row that may not be zero. */
    public void forEachInRow(int row, Entries entries) {
        for (int t = 0; t < terms.length; t++) {
            entries.accept(columns[t][row], values[t][row]);
        }
        rare.forEachInRow(row, entries);
    }

    /** Adds X'WX to the lower triangle of a matrix, which may leave out the zeros among {@link ModelMatrix#levels}. */
    public void addCrossProducts(double[] weights, double[][] lower) {
        products.add(values, weights, size, lower);
        for (int t = dense; t < terms.length; t++) {
            for (int u = 0; u < t; u++) {
                scatterProducts(t, u, weights, lower);
            }
            scatterSquares(columns[t], values[t], weights, lower);
        }
        rare.addCrossProducts(columns, values, weights, lower);
    }

    /** Writes x'Vx for each row x. With the covariance for V, it is the variance of the linear predictor. */
    public void quadraticForms(Inverse symmetric, double[] forms) {
        Arrays.fill(forms, 0, size, 0);
        double[] half = new double[size];
        for (int t = 0; t < terms.length; t++) {
            Arrays.fill(half, 0);
            if (t < dense) {
                for (int u = 0; u <= t; u++) {
                    multiples[u] = (u == t ? 1 : 2) * symmetric.get(columns[t][0], columns[u][0]);
                }
                Matrices.addMultiples(multiples, values, t + 1, size, half);
            } else {
                for (int u = 0; u <= t; u++) {
                    for (int i = 0; i < size; i++) {
                        half[i] += (u == t ? 1 : 2) * symmetric.get(columns[t][i], columns[u][i]) * values[u][i];
                    }
                }
            }
            addProducts(half, values[t], forms);
        }
        rare.addQuadraticForms(columns, values, symmetric, forms);
    }

    private void addProducts(double[] a, double[] b, double[] sum) {
        for (int i = 0; i < size; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    private void gather(double[] coefficients, int[] column, double[] value, double[] sum) {
        for (int i = 0; i < size; i++) {
            sum[i] += coefficients[column[i]] * value[i];
        }
    }

    private void scatter(double[] residuals, int[] column, double[] value, double[] score) {
        for (int i = 0; i < size; i++) {
            score[column[i]] += residuals[i] * value[i];
        }
    }

    private void scatterSquares(int[] column, double[] value, double[] weights, double[][] lower) {
        for (int i = 0; i < size; i++) {
            double[] row = lower[column[i]];
            row[Math.min(column[i], row.length - 1)] += weights[i] * value[i] * value[i];
        }
    }

    private void scatterProducts(int t, int u, double[] weights, double[][] lower) {
        boolean later = terms[t].first() > terms[u].first();
        int[] row = columns[later ? t : u];
        int[] column = columns[later ? u : t];
        double[] a = values[t];
        double[] b = values[u];
        for (int i = 0; i < size; i++) {
            lower[row[i]][column[i]] += weights[i] * a[i] * b[i];
        }
    }
}
