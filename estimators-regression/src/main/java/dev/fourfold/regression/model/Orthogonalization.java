package dev.fourfold.regression.model;

import dev.fourfold.regression.matrix.Matrices;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Replaces a term's values by what earlier terms leave of them, which changes the coefficients and not the model.
 *
 * <p>The cube of a calendar year is so nearly a combination of the year and its square that X'WX loses the difference
 * in rounding, and so is a product with its square. Taking the combination out of each row first keeps it, as centring
 * the year by hand would.
 *
 * @param term the term's position among the matrix's terms
 * @param others the positions of earlier terms, which fill their columns in the same pattern
 * @param multiples how much of each is taken out
 * @param constant what is taken out besides
 * @param scale what the remainder is multiplied by
 */
record Orthogonalization(int term, int[] others, double[] multiples, double constant, double scale)
        implements Serializable {
    /** Changes the first rows of {@code values[term][row]}. The earlier terms must not have been changed yet. */
    void apply(double[][] values, int rows) {
        double[] target = values[term];
        for (int k = 0; k < others.length; k++) {
            Matrices.addMultiple(-multiples[k], values[others[k]], rows, target);
        }
        for (int i = 0; i < rows; i++) {
            target[i] = (target[i] - constant) * scale;
        }
    }

    /** Changes a contrast, as a row changes whose constant column holds {@code one}. */
    void apply(List<ModelTerm> terms, double[] weights, double one) {
        for (int offset = 0; offset < terms.get(term).width(); offset++) {
            int column = terms.get(term).first() + offset;
            for (int k = 0; k < others.length; k++) {
                weights[column] -= multiples[k] * weights[terms.get(others[k]).first() + offset];
            }
            weights[column] = (weights[column] - constant * one) * scale;
        }
    }

    /** Returns whether it changes the term at a position, or reads it. */
    boolean involves(int position) {
        return term == position || Arrays.stream(others).anyMatch(other -> other == position);
    }

    Orthogonalization scaledBy(double newScale) {
        return new Orthogonalization(term, others, multiples, constant, newScale);
    }
}
