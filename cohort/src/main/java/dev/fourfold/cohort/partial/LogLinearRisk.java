package dev.fourfold.cohort.partial;

import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.ModelMatrix;

/** The relative risk exp(x'&beta;) of Cox's model. */
public record LogLinearRisk(ModelMatrix matrix) implements RelativeRisk {
    @Override
    public int size() {
        return matrix.size();
    }

    @Override
    public boolean isLogLinear() {
        return true;
    }

    @Override
    public Loaded at(double[] coefficients) {
        Block block = matrix.block();
        return new Loaded() {
            @Override
            public int load(Batch batch, int from, double[] logRisk) {
                int rows = block.load(batch, from);
                block.predict(coefficients, logRisk);
                return rows;
            }

            @Override
            public void addRow(int row, double multiple, double[] sum, int at) {
                block.addRow(row, multiple, sum, at);
            }

            @Override
            public void forEachInRow(int row, Block.Entries entries) {
                block.forEachInRow(row, entries);
            }

            @Override
            public void addScore(double[] residuals, double[] score) {
                block.addScore(residuals, score);
            }

            @Override
            public void addCrossProducts(double[] weights, double[][] lower) {
                block.addCrossProducts(weights, lower);
            }
        };
    }
}
