package dev.fourfold.regression.model;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.solver.Evaluation;
import java.io.Serializable;

/** The running log-likelihood, score and information of a likelihood that is a sum over batches. */
public final class LikelihoodSums implements Accumulator<LikelihoodSums> {
    private static final long serialVersionUID = 1;

    /** What a batch adds at one value of the coefficients. It may travel to a cluster, so it must hold no rows. */
    public interface Contribution extends Serializable {
        void add(Batch batch, LikelihoodSums sums);
    }

    private final ModelMatrix matrix;
    private final Contribution contribution;
    private double logLikelihood;
    private final double[] score;
    private final double[][] information;

    private LikelihoodSums(ModelMatrix matrix, Contribution contribution) {
        this.matrix = matrix;
        this.contribution = contribution;
        score = new double[matrix.size()];
        information = CrossProducts.triangle(matrix.size());
    }

    /** Evaluates a likelihood in one fold. */
    public static Evaluation evaluate(Rows rows, ModelMatrix matrix, Contribution contribution) {
        LikelihoodSums sums = rows.fold(Folds.sizedFor(matrix, () -> new LikelihoodSums(matrix, contribution)));
        return Evaluation.of(sums.logLikelihood, sums.score, sums.information);
    }

    /**
     * Adds a batch's log-likelihood, X'r to the score and X'WX to the information.
     *
     * @param x the terms, as {@code [coefficient][row]}
     */
    public void add(double height, double[][] x, double[] residuals, double[] weights, int rows) {
        logLikelihood += height;
        for (int j = 0; j < score.length; j++) {
            score[j] += Matrices.dot(x[j], residuals);
        }
        new CrossProducts(score.length, rows, matrix.rows()).add(x, weights, rows, information);
    }

    /** Returns the lower triangle of the information so far, for a part of it that is no sum over rows. */
    public double[][] information() {
        return information;
    }

    @Override
    public void add(Batch batch) {
        contribution.add(batch, this);
    }

    @Override
    public void merge(LikelihoodSums other) {
        logLikelihood += other.logLikelihood;
        CrossProducts.merge(score, other.score);
        CrossProducts.merge(information, other.information);
    }
}
