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
    abstract class Loaded {
        /** Each load leaves the rows' u in it. */
        protected final Block block;

        protected Loaded(Block block) {
            this.block = block;
        }

        /** Loads the rows from one on, writes ln r for each, and returns how many. It is NaN outside the model. */
        public abstract int load(Batch batch, int from, double[] logRisk);

        /** Adds a multiple of one row's u to a vector. */
        public void addRow(int row, double multiple, double[] sum) {
            addRow(row, multiple, sum, 0);
        }

        /** Does the same for a vector that starts at some element of a longer array. */
        public void addRow(int row, double multiple, double[] sum, int at) {
            block.addRow(row, multiple, sum, at);
        }

        /** Passes on the elements of one row's u that may not be zero. */
        public void forEachInRow(int row, Block.Entries entries) {
            block.forEachInRow(row, entries);
        }

        /** Adds the sum of residual &times; u. */
        public void addScore(double[] residuals, double[] score) {
            block.addScore(residuals, score);
        }

        /** Adds the sum of weight &times; uu' to a lower triangle. */
        public void addCrossProducts(double[] weights, double[][] lower) {
            block.addCrossProducts(weights, lower);
        }

        /** Adds the sum of residual &times; the second derivatives of ln r to a lower triangle. */
        public void addCurvature(double[] residuals, double[][] lower) {}
    }
}
