package dev.fourfold.cohort.partial;

import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.Block;
import java.io.Serializable;

/** How a row's relative risk r depends on the coefficients. Below, u is the gradient of ln r. */
public interface RelativeRisk extends Serializable {
    /** Returns the number of coefficients. */
    int size();

    /** Returns whether ln r is linear in the coefficients, so that the observed information is the expected. */
    boolean isLogLinear();

    /** Returns scratch space for one thread. */
    Loaded at(double[] coefficients);

    /** Up to {@link Block#ROWS} rows, at given coefficients. */
    interface Loaded {
        /** Loads the rows from one on, writes ln r for each, and returns how many. It is NaN outside the model. */
        int load(Batch batch, int from, double[] logRisk);

        /** Adds a multiple of one row's u to a vector. */
        default void addRow(int row, double multiple, double[] sum) {
            addRow(row, multiple, sum, 0);
        }

        /** Does the same for a vector that starts at some element of a longer array. */
        void addRow(int row, double multiple, double[] sum, int at);

        /** Passes on the elements of one row's u that may not be zero. */
        void forEachInRow(int row, Block.Entries entries);

        /** Adds the sum of residual &times; u. */
        void addScore(double[] residuals, double[] score);

        /** Adds the sum of weight &times; uu' to a lower triangle. */
        void addCrossProducts(double[] weights, double[][] lower);

        /** Adds the sum of residual &times; the second derivatives of ln r to a lower triangle. */
        default void addCurvature(double[] residuals, double[][] lower) {}
    }
}
