package dev.fourfold.regression.model;

import dev.fourfold.data.Batch;
import dev.fourfold.regression.matrix.DiagonalBlock;
import dev.fourfold.regression.matrix.Inverse;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.variance.Influence;
import dev.fourfold.variance.SamplingUnits;
import java.util.Arrays;

/**
 * The sandwich covariance of a generalized linear model with a factor of many levels.
 *
 * <p>With the levels {@linkplain Inverse#addEliminated eliminated}, a score s moves coefficient j by eⱼsⱼ + hⱼ·w, where
 * w has an element for each of the few other columns, and e is zero for those. So the covariance of (w, s of the levels)
 * gives any element. Two levels' scores are needed together only for the covariance of those two levels, which past
 * {@link DiagonalBlock#MAX_EXPANDED} levels is left out.
 */
final class WideSandwich implements CoefficientCovariance {
    private final Inverse inverse;
    private final DiagonalBlock block;
    private final int border;
    private final boolean complete;
    /** The lower triangle of the covariance of (w, s of the levels). */
    private final double[][] scores;
    /** For each coefficient, h. */
    private final double[][] levers;
    /** For each coefficient, its covariance with w. */
    private final double[][] withBorder;

    WideSandwich(Glm glm, double[] coefficients, Inverse inverse, SamplingUnits units) {
        this.inverse = inverse;
        block = inverse.block();
        border = inverse.size() - block.width();
        complete = block.width() <= DiagonalBlock.MAX_EXPANDED;
        Influence eliminated = new Eliminated(
                new Glm.Recipe(glm.matrix(), glm.family(), glm.response().ofOneSubject(), coefficients), inverse);
        scores = units.lowerCovariance(glm.rows(), eliminated, complete ? inverse.size() : border);
        levers = new double[inverse.size()][];
        Arrays.setAll(levers, inverse::withBorder);
        withBorder = new double[inverse.size()][border];
        for (int j = 0; j < levers.length; j++) {
            for (int b = 0; b < border; b++) {
                for (int c = 0; c < border; c++) {
                    withBorder[j][b] += scores[Math.max(b, c)][Math.min(b, c)] * levers[j][c];
                }
            }
            if (block.contains(j)) {
                Matrices.addMultiple(inverse.reciprocal(j), scores[placeOf(j)], border, withBorder[j]);
            }
        }
    }

    private int placeOf(int level) {
        return border + level - block.from();
    }

    @Override
    public boolean isComplete(int column) {
        return complete || !block.contains(column);
    }

    @Override
    public double between(int first, int second) {
        int j = Math.min(first, second);
        int k = Math.max(first, second);
        double covariance = Matrices.dot(withBorder[j], levers[k]);
        if (block.contains(k)) {
            double[] ofLevel = scores[placeOf(k)];
            double withLevel = Matrices.dot(levers[j], ofLevel, border);
            if (block.contains(j)) {
                double both = j == k ? ofLevel[ofLevel.length - 1] : complete ? ofLevel[placeOf(j)] : Double.NaN;
                withLevel += inverse.reciprocal(j) * both;
            }
            covariance += inverse.reciprocal(k) * withLevel;
        }
        return covariance;
    }

    /** Each subject's (w, s of the levels). */
    private record Eliminated(Glm.Recipe recipe, Inverse inverse) implements Influence {
        @Override
        public int size() {
            return inverse.size();
        }

        @Override
        public Vectors in(Batch batch) {
            GlmBlock rows = recipe.block();
            DiagonalBlock block = inverse.block();
            int border = size() - block.width();
            return new Vectors() {
                private int loaded = -1;

                @Override
                public void add(int row, double multiple, double[] sum) {
                    int i = load(row);
                    double score = multiple * rows.score[i];
                    rows.x.forEachInRow(i, (column, value) -> {
                        inverse.addEliminated(column, score * value, sum);
                        if (block.contains(column)) {
                            sum[border + column - block.from()] += score * value;
                        }
                    });
                }

                @Override
                public void addProducts(double[] multiples, double[][] lower) {
                    OuterProducts products = new OuterProducts(Arrays.copyOf(lower, border));
                    double[] w = new double[border];
                    for (int row = 0; row < multiples.length; row++) {
                        int i = load(row);
                        double square = multiples[row] == 0 ? 0 : multiples[row] * rows.score[i] * rows.score[i];
                        Arrays.fill(w, 0);
                        rows.x.forEachInRow(i, (column, value) -> inverse.addEliminated(column, value, w));
                        products.add(w, square);
                        rows.x.forEachInRow(i, (column, value) -> {
                            if (block.contains(column)) {
                                double[] ofLevel = lower[border + column - block.from()];
                                Matrices.addMultiple(square * value, w, border, ofLevel);
                                ofLevel[ofLevel.length - 1] += square * value * value;
                            }
                        });
                    }
                    products.flush();
                }

                /** Returns a row's place in its block, which it loads if need be. */
                private int load(int row) {
                    int from = row - row % Block.ROWS;
                    if (from != loaded) {
                        rows.evaluate(batch, from, recipe.coefficients());
                        loaded = from;
                    }
                    return row - from;
                }
            };
        }
    }
}
