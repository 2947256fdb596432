package dev.fourfold.regression.model;

import dev.fourfold.data.Batch;
import dev.fourfold.variance.Influence;

/** Each subject's score in a generalized linear model, computed a block of rows at a time. */
record GlmScores(ModelMatrix matrix, Family family, Response response, double[] coefficients) implements Influence {
    @Override
    public int size() {
        return matrix.size();
    }

    @Override
    public Vectors in(Batch batch) {
        GlmBlock block = new GlmBlock(matrix, family, response.ofOneSubject());
        return new Vectors() {
            private int loaded = -1;

            @Override
            public void add(int row, double multiple, double[] sum) {
                int from = row - row % Block.ROWS;
                load(from);
                block.x.addRow(row - from, multiple * block.score[row - from], sum);
            }

            @Override
            public void addProducts(double[] multiples, double[][] lower) {
                double[] squares = new double[Block.ROWS];
                for (int from = 0; from < batch.size(); from += Block.ROWS) {
                    load(from);
                    for (int i = 0; i < block.rows; i++) {
                        double multiple = multiples[from + i];
                        squares[i] = multiple == 0 ? 0 : multiple * block.score[i] * block.score[i];
                    }
                    block.x.addCrossProducts(squares, lower);
                }
            }

            private void load(int from) {
                if (from != loaded) {
                    block.evaluate(batch, from, coefficients);
                    loaded = from;
                }
            }
        };
    }
}
