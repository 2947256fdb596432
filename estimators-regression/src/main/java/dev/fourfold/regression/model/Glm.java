package dev.fourfold.regression.model;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Progress;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Likelihood;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.study.Sample;
import dev.fourfold.variance.Influence;
import dev.fourfold.variance.SamplingUnits;
import java.io.Serializable;
import java.util.Optional;

/**
 * The likelihood of a generalized linear model (Nelder and Wedderburn 1972, J R Stat Soc A 135:370-384), evaluated in
 * one fold. Standard errors use the expected information, and steps the observed.
 *
 * <pre>{@code
 * Solution solution = Glm.of(sample, Families.POISSON).fit();
 * }</pre>
 */
public record Glm(Rows rows, ModelMatrix matrix, Family family, Response response) implements Likelihood {
    private static final long WORTH_SAMPLING = 100_000;
    private static final int ROWS_THAT_INFORM_A_SCORE = 3 * Block.ROWS;

    /** What a pass reads and forms. */
    private enum Pass {
        WHOLE,
        /** The first block of each batch. */
        SAMPLE,
        /** Every row, but the information of only the first few blocks of each batch. */
        SCORE
    }

    /** Returns a sample's model of its outcome, given the exposure, the adjustment and the strata. */
    public static Glm of(Sample sample, Family family) {
        return new Glm(sample.rows(), ModelFormula.of(sample).over(sample.rows()), family, Response.of(sample));
    }

    /** Returns the same model over other rows with the same columns, such as a subset. */
    public Glm over(Rows others) {
        return new Glm(others, matrix, family, response);
    }

    /** Fits the model, starting from the mean of all rows. */
    public Solution fit() {
        return fit(Progress.NONE);
    }

    /** Fits the model, and reports each step. */
    public Solution fit(Progress progress) {

        Totals totals = totals();
        double[] start = start(totals);
        return fitFrom(warmStart(start, totals), progress)
                .orElseGet(() -> Newton.withDefaults().withProgress(progress).maximize(this, start));
    }

    /** Fits a model {@linkplain #of of a sample}. In a scan of exposures it starts from the fit of the adjustment. */
    public Solution fit(Sample sample) {
        Progress progress = sample.settings().progress();
        return fitFrom(AdjustmentFit.startFor(sample, this), progress).orElseGet(() -> fit(progress));
    }

    /** Returns the fit from a point near the maximum, unless it calls for the care of a start from nothing. */
    private Optional<Solution> fitFrom(Optional<double[]> near, Progress progress) {
        return near.map(start -> Newton.withDefaults().withProgress(progress).maximize(this, start))
                .filter(solution -> solution.status() == Solution.Status.CONVERGED);
    }

    private Optional<double[]> warmStart(double[] start, Totals totals) {
        // A sample would miss some of a wide factor's levels.
        if (totals.rows < WORTH_SAMPLING
                || matrix.levels().width() > 0
                || rows.isDistributed()
                || !family.isCanonical()) {
            return Optional.empty();
        }
        return new WarmStart(
                        at -> evaluate(at, Pass.SAMPLE),
                        totals.rows,
                        at -> sums(at, Pass.SCORE).slope(totals.rows))
                .from(start);
    }

    /** Returns coefficients that give every row the overall mean. */
    public double[] start() {
        return start(totals());
    }

    private double[] start(Totals totals) {
        double[] start = new double[matrix.size()];
        if (matrix.hasIntercept()) {
            if (!(totals.size > 0)) {
                throw new DeclinedException("There are no subjects to fit the model to.");
            }
            start[0] = family.start(totals.cases, totals.size);
        }
        return start;
    }

    private Totals totals() {
        Response columns = response;
        return rows.fold(() -> new Totals(columns));
    }

    @Override
    public Evaluation at(double[] coefficients) {
        return evaluate(coefficients, Pass.WHOLE);
    }

    private Sums sums(double[] coefficients, Pass pass) {
        Recipe recipe = new Recipe(matrix, family, response, coefficients);
        SpareBlocks blocks = new SpareBlocks(recipe);
        return rows.fold(Folds.inParts(matrix.compactParts(), () -> new Sums(recipe, pass, blocks)));
    }

    private Evaluation evaluate(double[] coefficients, Pass pass) {
        Sums sums = sums(coefficients, pass);
        Evaluation evaluation = Evaluation.of(sums.logLikelihood, sums.score, sums.expected);
        return family.isCanonical() ? evaluation : evaluation.withCurvature(sums.observed);
    }

    /** Returns the score of each row's subjects, from which {@link SamplingUnits} form the filling of a sandwich. */
    public Influence scores(double[] coefficients) {
        return new GlmScores(matrix, family, response, coefficients);
    }

    /** What a fold needs, which is all but the rows. */
    record Recipe(ModelMatrix matrix, Family family, Response response, double[] coefficients) implements Serializable {
        GlmBlock block() {
            return new GlmBlock(matrix, family, response);
        }
    }

    private static final class Sums implements Accumulator<Sums> {
        private static final long serialVersionUID = 1;
        private final Recipe recipe;
        private final Pass pass;
        private final SpareBlocks blocks;
        double logLikelihood;
        long informing;
        final double[] score;
        final double[][] expected;
        final double[][] observed;

        Sums(Recipe recipe, Pass pass, SpareBlocks blocks) {
            this.blocks = blocks;
            this.pass = pass;
            this.recipe = recipe;
            int size = recipe.matrix().size();
            score = new double[size];
            expected = recipe.matrix().levels().triangle(size);
            observed = recipe.matrix().levels().triangle(recipe.family().isCanonical() ? 0 : size);
        }

        @Override
        public void add(Batch batch) {
            GlmBlock block = blocks.borrow();
            int end = pass == Pass.SAMPLE ? Math.min(batch.size(), Block.ROWS) : batch.size();
            for (int from = 0; from < end && Double.isFinite(logLikelihood); from += Block.ROWS) {
                logLikelihood += block.evaluate(batch, from, recipe.coefficients());
                block.x.addScore(block.score, score);
                if (pass != Pass.SCORE || from < ROWS_THAT_INFORM_A_SCORE) {
                    informing += block.rows;
                    block.x.addCrossProducts(block.expected, expected);
                }
                if (observed.length > 0) {
                    block.x.addCrossProducts(block.observed, observed);
                }
            }
            blocks.giveBack(block);
        }

        @Override
        public void merge(Sums other) {
            logLikelihood += other.logLikelihood;
            informing += other.informing;
            CrossProducts.merge(score, other.score);
            CrossProducts.merge(expected, other.expected);
            CrossProducts.merge(observed, other.observed);
        }

        WarmStart.Slope slope(long rows) {
            return new WarmStart.Slope(score, expected, (double) informing / (double) rows);
        }
    }

    private static final class Totals implements Accumulator<Totals> {
        private static final long serialVersionUID = 1;
        private final Response response;
        double cases;
        double size;
        long rows;

        Totals(Response response) {
            this.response = response;
        }

        @Override
        public void add(Batch batch) {
            double[] multiples = response.multiples(batch);
            cases += Matrices.dot(batch.column(response.cases()), multiples);
            size += response.size() < 0
                    ? Matrices.sum(multiples)
                    : Matrices.dot(batch.column(response.size()), multiples);
            rows += batch.size();
        }

        @Override
        public void merge(Totals other) {
            cases += other.cases;
            size += other.size;
            rows += other.rows;
        }
    }
}
