package dev.fourfold.cohort.standardized;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.cohort.riskset.Spans;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.Block;
import dev.fourfold.variance.Influence;
import java.io.Serializable;
import java.util.Arrays;

/** A subject's influence on the mean risks by way of one cause's model: its coefficients and its baseline hazard. */
final class ModelInfluence implements Serializable {
    private static final long serialVersionUID = 1;

    private final Predictions predictions;
    private final MeanRisks means;
    private final int cause;
    private final int eventColumn;

    /** The number of columns up to those of this model's risk sets. */
    private final int width;

    private final Influence scores;

    /** For each scenario and knot with limits, what turns a score into a change of the risk. */
    private final double[][] ofScores;

    private final int[] cellOf;
    private final int[] endSlot;
    private final double[] perEvent;
    private final double[] spared;

    /** The step of the hazard times {@link #perEvent}: times each scenario's term for the interval, and alone. */
    private final Spans expected;

    ModelInfluence(Predictions predictions, MeanRisks means, int cause, CauseModel model) {
        this.predictions = predictions;
        this.means = means;
        this.cause = cause;
        eventColumn = model.riskSets.columns().event();
        width = Columns.width(model.riskSets.rows());
        scores = model.likelihood.scores(model.solution.point());
        cellOf = model.cellOf;
        endSlot = model.endSlot;
        int scenarios = predictions.levels.length;
        int targets = predictions.knots.withLimits.length;
        double[][] inverse = model.solution.covariance();
        ofScores = new double[scenarios * targets][];
        Arrays.setAll(ofScores, t -> Matrices.times(inverse, gradient(model, t / targets, t % targets)));
        perEvent = new double[cellOf.length];
        spared = new double[cellOf.length];
        double[] steps = new double[cellOf.length];
        double[] products = new double[cellOf.length * (scenarios + 1)];
        for (int k = 0; k < cellOf.length; k++) {
            perEvent[k] = model.baseline.perEvent(k);
            spared[k] = model.baseline.spared(k);
            steps[k] = perEvent[k] * model.baseline.step(k);
            for (int s = 0; s <= scenarios && cellOf[k] >= 0; s++) {
                products[k * (scenarios + 1) + s] =
                        steps[k] * (s < scenarios ? means.ofInterval(s, cause, cellOf[k]) : 1);
            }
        }
        expected = new Spans(
                model.riskSets.runs(), scenarios + 1, products, Spans.needsCare(model.riskSets.runs(), steps));
    }

    /** Returns the derivatives of a mean risk with respect to the coefficients, which move the baseline hazard too. */
    private double[] gradient(CauseModel model, int scenario, int target) {
        double[] gradient = means.ofCoefficients(scenario, cause, target);
        int knot = predictions.knots.withLimits[target];
        for (int first = 0; first < predictions.cells(); first += predictions.knots.size()) {
            for (int cell = first; cell <= first + knot; cell++) {
                double ofHazard = means.ofInterval(scenario, cause, cell) - means.ofKnot(scenario, cause, first + knot);
                for (int j = 0; j < gradient.length; j++) {
                    gradient[j] += ofHazard * model.slopes[cell * gradient.length + j];
                }
            }
        }
        return gradient;
    }

    /** Adds the influences to {@code [scenario and knot with limits][row]}. */
    void addTo(Batch wider, double[][] influence) {
        double[][] columns = new double[width][];
        Arrays.setAll(columns, wider::column);
        Batch batch = wider.withColumns(columns);
        Influence.Vectors values = scores.in(batch);
        Block terms = predictions.matrix.block();
        double[] logRisk = new double[Block.ROWS];
        double[] score = new double[scores.size()];
        for (int row = 0; row < batch.size(); row++) {
            if (row % Block.ROWS == 0) {
                terms.load(batch, row);
                terms.predict(predictions.coefficients[cause], logRisk);
            }
            Arrays.fill(score, 0);
            values.add(row, 1, score);
            for (int t = 0; t < influence.length; t++) {
                influence[t][row] += Matrices.dot(ofScores[t], score);
            }
            addThroughBaseline(batch, row, Math.exp(logRisk[row % Block.ROWS]), influence);
        }
    }

    private void addThroughBaseline(Batch batch, int row, double relativeRisk, double[][] influence) {
        int first = (int) RiskSets.first(batch)[row];
        int end = (int) RiskSets.end(batch)[row];
        int[] withLimits = predictions.knots.withLimits;
        int scenarios = predictions.levels.length;
        for (int target = 0; target < withLimits.length; target++) {
            int cell = predictions.firstCell(batch, row) + withLimits[target];
            int to = Math.min(end, endSlot[cell]);
            if (first < to) {
                boolean counted = to == end && batch.column(eventColumn)[row] > 0;
                double observed = counted ? perEvent[to - 1] * (1 + relativeRisk * spared[to - 1]) : 0;
                double residual = observed - relativeRisk * expected.sum(first, to, scenarios);
                for (int s = 0; s < scenarios; s++) {
                    influence[s * withLimits.length + target][row] +=
                            observed * means.ofInterval(s, cause, cellOf[to - 1])
                                    - relativeRisk * expected.sum(first, to, s)
                                    - residual * means.ofKnot(s, cause, cell);
                }
            }
        }
    }
}
