package dev.fourfold.cohort.incidence;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.matrix.Inverse;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.Response;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Link;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.Optional;

/**
 * Compares the cases y of each cell with the number m that a Poisson model expects: Pearson's sum of (y - m)&sup2;/m, the
 * deviance 2&Sigma;(y ln(y/m) - y + m), and the number of cells with too few for either to be chi-square.
 */
final class FittedCounts implements Accumulator<FittedCounts> {
    private static final long serialVersionUID = 1;

    /** So few cases are expected only on the way to an infinite coefficient. */
    private static final double VANISHED = 1e-9;

    private final ModelMatrix matrix;
    private final Link link;
    private final Response response;
    private final double[] coefficients;
    private long cells;
    private long small;
    private long vanished;
    private double pearson;
    private double deviance;

    private FittedCounts(ModelMatrix matrix, Link link, Response response, double[] coefficients) {
        this.matrix = matrix;
        this.link = link;
        this.response = response;
        this.coefficients = coefficients;
    }

    static FittedCounts of(Glm glm, double[] coefficients) {
        ModelMatrix matrix = glm.matrix();
        Link link = glm.family().link();
        Response response = glm.response();
        return glm.rows().fold(() -> new FittedCounts(matrix, link, response, coefficients));
    }

    Optional<Warning> warning(String estimator) {
        if (small == 0) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                Warning.SMALL_COUNTS,
                "The " + estimator + " model expects fewer than " + Events.FEW + " cases in " + Words.grouped(small)
                        + " of " + Words.count(cells, "cell")
                        + ". Limits that rest on such cells, and tests of fit, may mislead; merging cells helps."));
    }

    /** Returns the tests of fit, if the model leaves the cells any freedom. Those that it fits at 0 are left out. */
    List<TestResult> tests(String estimator, String outcome, Solution solution) {
        long rank = Inverse.of(solution).rank();
        double df = (double) (cells - rank - (solution.status() == Solution.Status.SEPARATED ? vanished : 0));
        return df < 1
                ? List.of()
                : List.of(
                        TestResult.chiSquare("pearson-fit", outcome, pearson, df)
                                .withEstimator(estimator),
                        TestResult.chiSquare("deviance-fit", outcome, Math.max(0, deviance), df)
                                .withEstimator(estimator));
    }

    @Override
    public void add(Batch batch) {
        Block block = matrix.block();
        double[] predictor = new double[Block.ROWS];
        double[] cases = batch.column(response.cases());
        double[] personTime = batch.column(response.size());
        double[] counts = batch.column(response.count());
        for (int from = 0; from < batch.size(); from += Block.ROWS) {
            int rows = block.load(batch, from);
            block.predict(coefficients, predictor);
            for (int i = 0; i < rows; i++) {
                add(cases[from + i], link.inverse(predictor[i]) * personTime[from + i], (long) counts[from + i]);
            }
        }
    }

    private void add(double observed, double expected, long copies) {
        cells += copies;
        small += expected < Events.FEW ? copies : 0;
        vanished += expected < VANISHED ? copies : 0;
        pearson += (double) copies * (observed == 0 ? expected : Math.pow(observed - expected, 2) / expected);
        deviance += 2.0
                * (double) copies
                * ((observed == 0 ? 0 : observed * Math.log(observed / expected)) - observed + expected);
    }

    @Override
    public void merge(FittedCounts other) {
        cells += other.cells;
        small += other.small;
        vanished += other.vanished;
        pearson += other.pearson;
        deviance += other.deviance;
    }
}
