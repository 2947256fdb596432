package dev.fourfold.regression.solver;

import dev.fourfold.regression.matrix.DiagonalBlock;
import dev.fourfold.regression.matrix.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A likelihood in which a contrast has taken the place of one coefficient, so that it can be held fixed. */
final class Substitution implements Likelihood {
    private final Likelihood original;
    private final int position;
    private final double[] contrast;

    /** The replaced coefficient is its successor plus the product of these with the new coefficients. */
    private final double[] shift;

    Substitution(Likelihood original, int position, double[] contrast) {
        this.original = original;
        this.position = position;
        this.contrast = contrast;
        shift = Matrices.plus(new double[contrast.length], -1 / contrast[position], contrast);
        shift[position] = 1 / contrast[position] - 1;
    }

    double[] toNew(double[] coefficients) {
        double[] changed = coefficients.clone();
        changed[position] = Matrices.dot(contrast, coefficients);
        return changed;
    }

    /** Returns the scale of each new coefficient, from those of the old. */
    double[] reference(double[] old) {
        double[] scales = new double[old.length];
        Arrays.setAll(scales, j -> old[j] + shift[j] * shift[j] * old[position]);
        return scales;
    }

    @Override
    public Evaluation at(double[] coefficients) {
        double[] old = coefficients.clone();
        old[position] = 0;
        old[position] = (coefficients[position] - Matrices.dot(contrast, old)) / contrast[position];
        Evaluation value = original.at(old);
        if (!value.isFeasible()) {
            return Evaluation.INFEASIBLE;
        }
        double[] score = Matrices.plus(value.score(), value.score()[position], shift);
        return Evaluation.of(value.logLikelihood(), score, transform(value.compactInformation()))
                .withCurvature(transform(value.curvature()));
    }

    double[][] transform(double[][] matrix) {
        double[] row = Matrices.row(matrix, position);
        DiagonalBlock block = DiagonalBlock.of(matrix);
        if (IntStream.range(block.from(), block.to()).anyMatch(j -> j != position && shift[j] != 0)) {
            // Such a contrast ties the block's columns to each other.
            return transform(DiagonalBlock.expanded(matrix));
        }
        double[][] changed = block.triangle(row.length);
        for (int j = 0; j < row.length; j++) {
            for (int at = 0; at < changed[j].length; at++) {
                int k = at == changed[j].length - 1 ? j : at;
                changed[j][at] =
                        matrix[j][at] + shift[j] * row[k] + shift[k] * row[j] + shift[j] * shift[k] * row[position];
            }
        }
        return changed;
    }
}
