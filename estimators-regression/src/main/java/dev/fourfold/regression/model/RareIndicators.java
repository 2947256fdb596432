package dev.fourfold.regression.model;

import dev.fourfold.data.Batch;
import dev.fourfold.regression.matrix.Inverse;

/**
 * The part of a {@link Block} that holds yes/no covariates which few subjects have, such as diagnoses and drugs. Each
 * row is a list of those that are not zero, so that products cost the square of that list and not of the columns.
 */
final class RareIndicators {
    private final RowLists.Store store;
    /** Where the entries of each of the block's rows start in the two arrays, and where the last ends. */
    private final int[] starts = new int[Block.ROWS + 1];

    private int[] columns = {};
    private double[] values = {};
    private int size;

    RareIndicators(RowLists.Store store) {
        this.store = store;
    }

    void load(Batch batch, int from, int rows) {
        if (!store.isEmpty()) {
            RowLists lists = store.of(batch);
            System.arraycopy(lists.starts(), from, starts, 0, rows + 1);
            columns = lists.columns();
            values = lists.values();
            size = rows;
        }
    }

    void addPredictions(double[] coefficients, double[] predictor) {
        for (int i = 0; i < size; i++) {
            for (int a = starts[i]; a < starts[i + 1]; a++) {
                predictor[i] += coefficients[columns[a]] * values[a];
            }
        }
    }

    void addScore(double[] residuals, double[] score) {
        for (int i = 0; i < size; i++) {
            addRow(i, residuals[i], score, 0);
        }
    }

    void addRow(int row, double multiple, double[] sum, int at) {
        for (int a = starts[row]; a < starts[row + 1]; a++) {
            sum[at + columns[a]] += multiple * values[a];
        }
    }

    void forEachInRow(int row, Block.Entries entries) {
        for (int a = starts[row]; a < starts[row + 1]; a++) {
            entries.accept(columns[a], values[a]);
        }
    }

    /** Adds their products with each other, and with the other terms, whose entries are given as {@code [term][row]}. */
    void addCrossProducts(int[][] otherColumns, double[][] otherValues, double[] weights, double[][] lower) {
        for (int i = 0; i < size; i++) {
            for (int a = starts[i]; a < starts[i + 1]; a++) {
                int column = columns[a];
                double weighted = weights[i] * values[a];
                for (int b = starts[i]; b <= a; b++) {
                    lower[column][columns[b]] += weighted * values[b];
                }
                for (int t = 0; t < otherColumns.length; t++) {
                    int other = otherColumns[t][i];
                    lower[Math.max(column, other)][Math.min(column, other)] += weighted * otherValues[t][i];
                }
            }
        }
    }

    /** Adds the same products' part in each row's x'Vx. */
    void addQuadraticForms(int[][] otherColumns, double[][] otherValues, Inverse symmetric, double[] forms) {
        for (int i = 0; i < size; i++) {
            for (int a = starts[i]; a < starts[i + 1]; a++) {
                int column = columns[a];
                double half = symmetric.get(column, column) * values[a] / 2;
                for (int b = starts[i]; b < a; b++) {
                    half += symmetric.get(column, columns[b]) * values[b];
                }
                for (int t = 0; t < otherColumns.length; t++) {
                    half += symmetric.get(column, otherColumns[t][i]) * otherValues[t][i];
                }
                forms[i] += 2 * half * values[a];
            }
        }
    }
}
