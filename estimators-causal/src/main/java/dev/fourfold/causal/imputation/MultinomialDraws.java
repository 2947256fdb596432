package dev.fourfold.causal.imputation;

import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.solver.Cholesky;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Newton;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws levels from a multinomial logistic model, which for two levels is the logistic one. A weak normal prior keeps
 * the posterior proper where predictors are collinear, or predict a level perfectly.
 */
final class MultinomialDraws implements Conditional {
    /** The prior's standard deviation is 3 for a log odds ratio, per level or per standard deviation of a number. */
    private static final double PRECISION = 1 / 9.0;

    private static final double PRECISION_OF_CONSTANT = 1 / 100.0;

    /** Newton's method leaves an error near the square of its step, so one this short needs no second. */
    private static final double SHORT_STEP = 0.1;

    private static final double LONGEST_STEP = 3;
    private static final double LARGEST_EXPONENT = 500;

    private final Predictor target;

    /** The chance of each level but the first, in each row. */
    private final double[][] chances;

    private final double[] work;
    private double[] mode = new double[0];

    MultinomialDraws(Predictor target) {
        this.target = target;
        chances = new double[target.rowOfLevel.length - 1][target.values.length];
        work = new double[target.values.length];
    }

    @Override
    public int[] donors(double[][] design, int[] recipients, SplittableRandom random) {
        if (chances.length == 0) {
            int[] only = new int[recipients.length];
            Arrays.fill(only, target.rowOfLevel[0]);
            return only;
        }
        Cholesky information = fit(design);
        double[] drawn = Conditional.drawn(mode, information, 1, random);
        double[] odds = new double[chances.length];
        int[] chosen = new int[recipients.length];
        for (int k = 0; k < chosen.length; k++) {
            double total = 1;
            for (int a = 0; a < odds.length; a++) {
                odds[a] = odds(Products.combineRow(design, drawn, a * design.length, recipients[k]));
                total += odds[a];
            }
            double rest = random.nextDouble() * total - 1;
            int level = 0;
            while (rest >= 0 && level < odds.length) {
                rest -= odds[level++];
            }
            chosen[k] = target.rowOfLevel[level];
        }
        return chosen;
    }

    /** Moves to the posterior's mode, which shifts little from one cycle to the next, and returns the information. */
    private Cholesky fit(double[][] design) {
        if (mode.length != chances.length * design.length) {
            // The first cycle had fewer predictors, whose coefficients are still a good start.
            double[] earlier = mode;
            int width = earlier.length / chances.length;
            mode = new double[chances.length * design.length];
            IntStream.range(0, chances.length)
                    .forEach(a -> System.arraycopy(earlier, a * width, mode, a * design.length, width));
        }
        double[] point = mode.clone();
        for (double longest = LONGEST_STEP; ; ) {
            Evaluation here = evaluate(design, point, false);
            Cholesky information = Cholesky.of(here.information());
            double[] step = information.solve(here.score());
            double length = Arrays.stream(step).map(Math::abs).max().orElseThrow();
            if (!(length < longest)) {
                return searchForMode(design);
            }
            Arrays.setAll(point, j -> point[j] + step[j]);
            if (length < SHORT_STEP) {
                mode = point;
                return information;
            }
            longest = length / 2;
        }
    }

    /** Where plain steps do not shrink quickly, the solver's guarded ones take over, at several times the cost. */
    private Cholesky searchForMode(double[][] design) {
        var solution = Newton.withDefaults().maximize(point -> evaluate(design, point, true), mode);
        if (!solution.status().isMaximum()) {
            throw new DeclinedException(
                    "The model that imputes '" + target.name + "' did not converge. Use fewer columns.");
        }
        mode = solution.point();
        return Cholesky.of(evaluate(design, mode, false).information());
    }

    private static double odds(double logOdds) {
        return Math.exp(Math.min(logOdds, LARGEST_EXPONENT));
    }

    /** Returns the derivatives of the log posterior, and if asked its value, which costs a logarithm for each row. */
    private Evaluation evaluate(double[][] design, double[] point, boolean withValue) {
        int width = design.length;
        double value = predict(design, point, withValue);
        double[] score = new double[point.length];
        double[][] information = new double[point.length][point.length];
        for (int a = 0; a < chances.length; a++) {
            double[] own = chances[a];
            for (int i = 0; i < work.length; i++) {
                work[i] = target.observed[i] * ((target.values[i] == a + 1 ? 1 : 0) - own[i]);
            }
            System.arraycopy(Products.withEach(design, work), 0, score, a * width, width);
            for (int b = 0; b <= a; b++) {
                double same = a == b ? 1 : 0;
                double[] other = chances[b];
                for (int i = 0; i < work.length; i++) {
                    work[i] = target.observed[i] * own[i] * (same - other[i]);
                }
                double[][] block = Products.weighted(design, work);
                for (int j = 0; j < width; j++) {
                    System.arraycopy(block[j], 0, information[a * width + j], b * width, width);
                    System.arraycopy(block[j], 0, information[b * width + j], a * width, width);
                }
            }
        }
        for (int j = 0; j < point.length; j++) {
            double precision = j % width == 0 ? PRECISION_OF_CONSTANT : PRECISION;
            value -= precision * point[j] * point[j] / 2;
            score[j] -= precision * point[j];
            information[j][j] += precision;
        }
        return Evaluation.of(value, score, information);
    }

    /** Fills in the chances of the rows that have a value, and returns their log-likelihood if it is wanted. */
    private double predict(double[][] design, double[] point, boolean withValue) {
        for (int a = 0; a < chances.length; a++) {
            Products.combine(design, point, a * design.length, chances[a]);
        }
        double logLikelihood = 0;
        for (int i = 0; i < work.length; i++) {
            if (target.observed[i] > 0) {
                int level = (int) target.values[i];
                double own = level == 0 ? 0 : Math.min(chances[level - 1][i], LARGEST_EXPONENT);
                double total = 1;
                for (double[] chance : chances) {
                    chance[i] = odds(chance[i]);
                    total += chance[i];
                }
                for (double[] chance : chances) {
                    chance[i] /= total;
                }
                logLikelihood += withValue ? own - Math.log(total) : 0;
            }
        }
        return logLikelihood;
    }
}
