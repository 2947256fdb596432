package dev.fourfold.variance;

import dev.fourfold.data.Batch;
import java.io.Serializable;

/**
 * How far each subject moves some estimates: to first order, their error is the sum of these vectors over the subjects,
 * each times its sampling weight. For a mean it is (y − mean)/Σw. A model may give scores, and multiply their covariance
 * by the inverse information on both sides.
 *
 * <p>The values are those of one subject of a row, before its count and its weight, which {@link SamplingUnits} applies.
 * An influence travels to a cluster, so it must capture nothing but serializable values.
 *
 * @since 0.2.0
 */
public interface Influence extends Serializable {
    /** Returns the number of estimates. */
    int size();

    /** Returns the values of a batch's rows. One thread reads them, in passes that go from the first row to the last. */
    Vectors in(Batch batch);

    /** Returns the influence whose values a function computes for each batch. */
    static Influence of(int size, Columns columns) {
        return new ColumnInfluence(size, columns);
    }

    /** Computes the influence values of a whole batch. */
    @FunctionalInterface
    interface Columns extends Serializable {
        /** Returns the values as {@code [estimate][row]}. */
        double[][] of(Batch batch);
    }

    /** The influence values of one batch, in a form that need not store their zeros. */
    @FunctionalInterface
    interface Vectors {
        /** Adds a multiple of one row's vector to a sum, which has an element for each estimate. */
        void add(int row, double multiple, double[] sum);

        /**
         * Adds the outer product of each row's vector, times that row's multiple, to a lower triangle whose row j has
         * j + 1 elements, or is {@linkplain SamplingUnits#lowerCovariance shorter}. Override it where there is a faster way than row by row.
         */
        default void addProducts(double[] multiples, double[][] lower) {
            double[] vector = new double[lower.length];
            for (int row = 0; row < multiples.length; row++) {
                if (multiples[row] != 0) {
                    add(row, 1, vector);
                    UnitSums.moveProduct(vector, multiples[row], lower);
                }
            }
        }
    }
}
