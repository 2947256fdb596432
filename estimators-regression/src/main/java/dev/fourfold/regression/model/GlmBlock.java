package dev.fourfold.regression.model;

import dev.fourfold.data.Batch;

/** A block of a generalized linear model's rows, with each row's derivatives at given coefficients. */
final class GlmBlock {
    final Block x;
    final double[] cases = new double[Block.ROWS];
    final double[] size = new double[Block.ROWS];
    final double[] count = new double[Block.ROWS];

    /** These three are totals over the identical rows that a row stands for. */
    final double[] score = new double[Block.ROWS];

    final double[] expected = new double[Block.ROWS];
    final double[] observed;
    int rows;

    private final Family family;
    private final Response response;
    private final double[] predictor = new double[Block.ROWS];
    private final double[] smallerOdds = new double[Block.ROWS];
    private final Family.Derivatives derivatives = new Family.Derivatives();

    GlmBlock(ModelMatrix matrix, Family family, Response response) {
        this.x = matrix.block();
        this.family = family;
        this.response = response;
        observed = family.isCanonical() ? expected : new double[Block.ROWS];
    }

    /** Loads the rows from one on, and returns their log-likelihood. */
    double evaluate(Batch batch, int from, double[] coefficients) {
        rows = x.load(batch, from);
        x.predict(coefficients, predictor);
        Response.read(batch, response.cases(), 0, from, rows, cases);
        Response.read(batch, response.size(), 1, from, rows, size);
        response.readMultiples(batch, from, rows, count);
        return family == Families.LOGISTIC ? differentiateLogistic() : differentiate();
    }

    private double differentiate() {
        double logLikelihood = 0;
        for (int i = 0; i < rows; i++) {
            double weight = count[i];
            if (weight != 0) {
                logLikelihood += weight * family.evaluate(predictor[i], cases[i], size[i], derivatives);
            }
            score[i] = weight * derivatives.score;
            expected[i] = weight * derivatives.expected;
            observed[i] = weight * derivatives.observed;
        }
        return logLikelihood;
    }

    /** Does the same for the commonest family, with no branch to mispredict and one logarithm for all single subjects. */
    private double differentiateLogistic() {
        // A call in the main loop would make the compiler save and restore every register around it.
        exponentiate();
        double logLikelihood = 0;
        // The product of the 1 + odds, less 1 so that tiny odds keep their digits. It is under 2^ROWS.
        double excess = 0;
        for (int i = 0; i < rows; i++) {
            double sign = Math.copySign(1, predictor[i]);
            double odds = smallerOdds[i];
            double larger = 1 / (1 + odds);
            double subjects = count[i] * size[i];
            double expectedUnlikely = subjects * odds * larger;
            double unlikely = (1 + sign) / 2 * subjects - sign * count[i] * cases[i];
            score[i] = sign * (expectedUnlikely - unlikely);
            expected[i] = expectedUnlikely * larger;

            logLikelihood -= unlikely * sign * predictor[i];
            if (subjects == 1) {
                excess = odds + (1 + odds) * excess;
            } else if (subjects != 0) {
                logLikelihood -= subjects * Families.logOnePlus(odds);
            }
        }
        return logLikelihood - Families.logOnePlus(excess);
    }

    private void exponentiate() {
        for (int i = 0; i < rows; i++) {
            smallerOdds[i] = Math.exp(-Math.abs(predictor[i]));
        }
    }
}
