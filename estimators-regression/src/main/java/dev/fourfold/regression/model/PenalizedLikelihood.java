package dev.fourfold.regression.model;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Progress;
import dev.fourfold.regression.matrix.Inverse;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.matrix.SolverAccess;
import dev.fourfold.regression.solver.Cholesky;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Likelihood;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Link;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A logistic log-likelihood plus half the log determinant of its information I = X'WX. Each evaluation is two folds:
 * one for I, and one for the derivatives of the penalty, which need its inverse V.
 *
 * <p>With q = x'Vx and w = p(1 - p), the penalty's score is ½Σ q w′ x. Minus its Hessian is ½tr(VTⱼVTₖ) - ½Σ q w″ xx',
 * where Tⱼ = Σ w′ xⱼ xx'. That takes a matrix of cross products for each coefficient, so large models use Σ q w² xx' in
 * its place, which is exact when the model is saturated. It changes the number of steps, and not where they end.
 */
public final class PenalizedLikelihood implements Likelihood {
    /** The most products that the exact Hessian may take in one evaluation. */
    private static final double AFFORDABLE = 2e8;

    private static final int MAX_EXACT_SIZE = 60;
    private static final long WORTH_A_PLAIN_FIT = 100_000;

    /** A subject whose leverage qw is less adds too small a share to the information's curvature to save a step. */
    private static final double NEGLIGIBLE_LEVERAGE = 1e-3;

    private final Glm glm;
    private final int rank;
    private final boolean exact;

    /** Puts the determinant in the data's own units, which only adds a constant. */
    private final double units;

    private PenalizedLikelihood(Glm glm, double[] start) {
        this.glm = glm;
        int size = start.length;
        Evaluation first = glm.at(start);
        Cholesky factor = Cholesky.of(SolverAccess.information(first));
        rank = factor.rank();
        // At the start all subjects have one risk, so the intercept's information gives their number.
        double risk = Link.LOGIT.inverse(start[0]);
        double subjects = SolverAccess.information(first)[0][0] / (risk * (1 - risk));
        exact = size <= MAX_EXACT_SIZE && subjects * Math.pow(size, 3) / 2 < AFFORDABLE;
        units = IntStream.range(0, size)
                .filter(factor::isKept)
                .mapToDouble(j -> glm.matrix().levels().contains(j)
                        ? 0
                        : -Math.log(glm.matrix().weightsOf(j)[j]))
                .sum();
    }

    /** Fits a logistic model by Firth's method. */
    public static Solution fit(Glm glm, Progress progress) {
        double[] start = glm.start();
        Newton newton = Newton.withDefaults().withProgress(progress);
        PenalizedLikelihood penalized = new PenalizedLikelihood(glm, start);
        return nearMaximum(glm)
                .map(near -> newton.maximize(penalized, near))
                .filter(solution -> solution.status() == Solution.Status.CONVERGED)
                .orElseGet(() -> newton.maximize(penalized, start));
    }

    /** Returns the plain estimates if the data pin every one down, since the penalty then hardly moves them. */
    private static Optional<double[]> nearMaximum(Glm glm) {
        return glm.matrix().rows() < WORTH_A_PLAIN_FIT
                ? Optional.empty()
                : Optional.of(glm.fit()).filter(WarmStart::isPinnedDown).map(Solution::point);
    }

    @Override
    public Evaluation at(double[] coefficients) {
        Evaluation plain = glm.at(coefficients);
        Cholesky factor = Cholesky.of(SolverAccess.information(plain));
        if (!plain.isFeasible() || factor.rank() < rank || !factor.isPositive()) {
            return Evaluation.INFEASIBLE;
        }
        Inverse inverse = new Inverse(factor, SolverAccess.information(plain));
        Penalty.Recipe recipe = new Penalty.Recipe(glm.matrix(), glm.response(), coefficients, inverse, exact);
        Penalty penalty = glm.rows().fold(Folds.inParts(glm.matrix().compactParts(), () -> new Penalty(recipe)));
        CrossProducts.merge(penalty.score, plain.score());
        CrossProducts.merge(penalty.curvature, SolverAccess.information(plain));
        addTraces(inverse, penalty.slopes, penalty.curvature);
        double height = plain.logLikelihood() + factor.logDeterminant() / 2 + units;
        return Evaluation.of(height, penalty.score, SolverAccess.information(plain))
                .withCurvature(penalty.curvature);
    }

    private static void addTraces(Inverse inverse, double[][][] slopes, double[][] curvature) {
        for (int j = 0; j < slopes.length; j++) {
            double[][] both = Matrices.sandwich(inverse.toArray(), slopes[j]);
            for (int k = 0; k <= j; k++) {
                for (int a = 0; a < both.length; a++) {
                    for (int b = 0; b <= a; b++) {
                        curvature[j][k] += both[a][b] * slopes[k][a][b] * (a == b ? 0.5 : 1);
                    }
                }
            }
        }
    }

    private static final class Penalty implements Accumulator<Penalty> {
        private static final long serialVersionUID = 1;

        record Recipe(ModelMatrix matrix, Response response, double[] coefficients, Inverse inverse, boolean exact)
                implements Serializable {}

        private final Recipe recipe;
        final double[] score;
        final double[][] curvature;

        /** The derivative of the information with respect to each coefficient; none unless the Hessian is exact. */
        final double[][][] slopes;

        Penalty(Recipe recipe) {
            this.recipe = recipe;
            int size = recipe.matrix().size();
            score = new double[size];
            curvature = recipe.matrix().levels().triangle(size);
            slopes = new double[recipe.exact() ? size : 0][][];
            Arrays.setAll(slopes, j -> CrossProducts.triangle(size));
        }

        @Override
        public void add(Batch batch) {
            Block block = recipe.matrix().block();
            double[][] columns = recipe.exact() ? recipe.matrix().columns(batch) : new double[0][];
            double[] counts = recipe.response().totals(batch);
            double[] predictor = new double[Block.ROWS];
            double[] forms = new double[Block.ROWS];
            double[] slope = new double[Block.ROWS];
            double[] weights = new double[Block.ROWS];
            for (int from = 0; from < batch.size(); from += Block.ROWS) {
                int rows = block.load(batch, from);
                block.predict(recipe.coefficients(), predictor);
                block.quadraticForms(recipe.inverse(), forms);
                boolean curved = recipe.exact();
                for (int i = 0; i < rows; i++) {
                    double odds = Math.exp(-Math.abs(predictor[i]));
                    double w = odds / ((1 + odds) * (1 + odds));
                    slope[i] = counts[from + i] * w * Math.copySign((1 - odds) / (1 + odds), -predictor[i]);
                    weights[i] = counts[from + i] * forms[i] * w * (recipe.exact() ? 3 * w - 0.5 : w);
                    curved |= forms[i] * w > NEGLIGIBLE_LEVERAGE;
                    forms[i] *= slope[i] / 2;
                }
                block.addScore(forms, score);
                if (curved) {
                    block.addCrossProducts(weights, curvature);
                }
                for (int j = 0; j < slopes.length; j++) {
                    for (int i = 0; i < rows; i++) {
                        weights[i] = slope[i] * columns[j][from + i];
                    }
                    block.addCrossProducts(weights, slopes[j]);
                }
            }
        }

        @Override
        public void merge(Penalty other) {
            CrossProducts.merge(score, other.score);
            CrossProducts.merge(curvature, other.curvature);
            for (int j = 0; j < slopes.length; j++) {
                CrossProducts.merge(slopes[j], other.slopes[j]);
            }
        }
    }
}
