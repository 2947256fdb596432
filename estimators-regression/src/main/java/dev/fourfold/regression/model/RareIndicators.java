package dev.fourfold.regression.model;

import dev.fourfold.data.Batch;
import dev.fourfold.regression.matrix.Inverse;
import java.util.Arrays;
import java.util.List;

/**
 * The part of a {@link Block} that holds yes/no covariates which few subjects have, such as diagnoses and drugs. Each
 * row is a list of those that are not zero, so that products cost the square of that list and not of the columns.
 */
final class RareIndicators {
    private final int[] sources;
    private final int[] positions;
    /** For each row, its columns in ascending order, and their values. */
    private final int[][] columns;

    private final double[][] values;
    private final int[] lengths = new int[Block.ROWS];
    private int size;

    RareIndicators(List<ModelTerm> terms) {
        sources = new int[terms.size()];
        positions = new int[terms.size()];
        for (int t = 0; t < sources.length; t++) {
            sources[t] = terms.get(t).predictors().get(0).column();
            positions[t] = terms.get(t).first();
        }
        // Most models have none, and a small one makes a block for each step.
        columns = new int[terms.isEmpty() ? 0 : Block.ROWS][0];
        values = new double[columns.length][0];
    }

    void load(Batch batch, int from, int rows) {
        size = sources.length == 0 ? 0 : rows;
        Arrays.fill(lengths, 0, size, 0);
        for (int t = 0; t < sources.length; t++) {
            collect(batch.column(sources[t]), from, positions[t]);
        }
    }

    private void collect(double[] source, int from, int column) {
        for (int i = 0; i < size; i++) {
            if (source[from + i] != 0) {
                append(i, column, source[from + i]);
            }
        }
    }

    private void append(int row, int column, double value) {
        int at = lengths[row]++;
        if (at == columns[row].length) {
            columns[row] = Arrays.copyOf(columns[row], 2 * at + 8);
            values[row] = Arrays.copyOf(values[row], 2 * at + 8);
        }
        columns[row][at] = column;
        values[row][at] = value;
    }

    void addPredictions(double[] coefficients, double[] predictor) {
        for (int i = 0; i < size; i++) {
            for (int a = 0; a < lengths[i]; a++) {
                predictor[i] += coefficients[columns[i][a]] * values[i][a];
            }
        }
    }

    void addScore(double[] residuals, double[] score) {
        for (int i = 0; i < size; i++) {
            addRow(i, residuals[i], score, 0);
        }
    }

    void addRow(int row, double multiple, double[] sum, int at) {
        for (int a = 0; a < lengths[row]; a++) {
            sum[at + columns[row][a]] += multiple * values[row][a];
        }
    }

    void forEachInRow(int row, Block.Entries entries) {
        for (int a = 0; a < lengths[row]; a++) {
            entries.accept(columns[row][a], values[row][a]);
        }
    }

    /** Adds their products with each other, and with the other terms, whose entries are given as {@code [term][row]}. */
    void addCrossProducts(int[][] otherColumns, double[][] otherValues, double[] weights, double[][] lower) {
        for (int i = 0; i < size; i++) {
            for (int a = 0; a < lengths[i]; a++) {
                int column = columns[i][a];
                double weighted = weights[i] * values[i][a];
                for (int b = 0; b <= a; b++) {
                    lower[column][columns[i][b]] += weighted * values[i][b];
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
            for (int a = 0; a < lengths[i]; a++) {
                int column = columns[i][a];
                double half = symmetric.get(column, column) * values[i][a] / 2;
                for (int b = 0; b < a; b++) {
                    half += symmetric.get(column, columns[i][b]) * values[i][b];
                }
                for (int t = 0; t < otherColumns.length; t++) {
                    half += symmetric.get(column, otherColumns[t][i]) * otherValues[t][i];
                }
                forms[i] += 2 * half * values[i][a];
            }
        }
    }
}
