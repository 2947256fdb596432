package dev.fourfold.regression.solver;

import dev.fourfold.regression.matrix.DiagonalBlock;
import dev.fourfold.regression.matrix.SolverAccess;

/** A log-likelihood and its derivatives at one point. The arrays are not copied, and must not be changed. */
public final class Evaluation {
    /** A point outside the model, such as one with a risk above 1. The solver steps back from it. */
    public static final Evaluation INFEASIBLE = of(Double.NEGATIVE_INFINITY, new double[0], new double[0][]);

    static {
        SolverAccess.grantInformation(Evaluation::compactInformation);
    }

    private final double logLikelihood;
    private final double[] score;
    private final double[][] information;
    private final double[][] curvature;

    private Evaluation(double logLikelihood, double[] score, double[][] information, double[][] curvature) {
        if (information.length != score.length || curvature.length != score.length) {
            throw new IllegalArgumentException("The information must have a row for each element of the score");
        }
        this.logLikelihood = logLikelihood;
        this.score = score;
        this.information = information;
        this.curvature = curvature;
    }

    /**
     * Returns an evaluation.
     *
     * @param score the first derivatives
     * @param information the observed or expected information, whose inverse is the covariance. Only the lower
     *     triangle, {@code [j][k]} with k &le; j, is read.
     */
    public static Evaluation of(double logLikelihood, double[] score, double[][] information) {
        return new Evaluation(logLikelihood, score, information, information);
    }

    /**
     * Returns this evaluation with minus the second derivatives, where they differ from the information. Steps use
     * them wherever they are positive definite, which makes convergence quadratic.
     */
    public Evaluation withCurvature(double[][] observed) {
        return new Evaluation(logLikelihood, score, information, observed);
    }

    /** Returns the log-likelihood. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** Returns the first derivatives. */
    public double[] score() {
        return score;
    }

    /** Returns the information, of which only the lower triangle need be filled. */
    public double[][] information() {
        return DiagonalBlock.expanded(information);
    }

    /** Returns the information as it was given, which may be {@linkplain DiagonalBlock compact}. */
    double[][] compactInformation() {
        return information;
    }

    double[][] curvature() {
        return curvature;
    }

    /** Returns whether the point lies within the model, and nothing has overflowed. */
    public boolean isFeasible() {
        boolean finite = Double.isFinite(logLikelihood);
        for (int j = 0; j < score.length; j++) {
            finite &= Double.isFinite(score[j]) && Double.isFinite(DiagonalBlock.diagonal(information, j));
        }
        return finite;
    }
}
