package dev.fourfold.regression.risk;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.result.Warning;
import dev.fourfold.text.Words;
import java.util.Optional;

/** The highest risk that a model of the log risk predicts for any subject. */
final class HighestRisk implements Accumulator<HighestRisk> {
    private static final long serialVersionUID = 1;

    /** A group in which everyone is a case may be fitted at 1 plus rounding. */
    private static final double ROUNDING = 1e-9;

    private final ModelMatrix matrix;
    private final double[] coefficients;
    private double logRisk = Double.NEGATIVE_INFINITY;

    private HighestRisk(ModelMatrix matrix, double[] coefficients) {
        this.matrix = matrix;
        this.coefficients = coefficients;
    }

    /** Returns the warning that a model predicts a risk above 1, if it does. */
    static Optional<Warning> warning(String estimator, OutcomeModel model) {
        ModelMatrix matrix = model.glm().matrix();
        double[] coefficients = model.solution().point();
        double highest = model.glm().rows().fold(() -> new HighestRisk(matrix, coefficients)).logRisk;
        return highest <= ROUNDING
                ? Optional.empty()
                : Optional.of(
                        new Warning(
                                "risk-above-one",
                                "The " + estimator + " model predicts risks above 1 for some subjects, up to "
                                        + Words.about(100 * Math.exp(highest))
                                        + "%, so it does not fit them. Its ratio is at best an average; standardization keeps every risk below 1."));
    }

    @Override
    public void add(Batch batch) {
        Block block = matrix.block();
        double[] predictor = new double[Block.ROWS];
        for (int from = 0; from < batch.size(); from += Block.ROWS) {
            int rows = block.load(batch, from);
            block.predict(coefficients, predictor);
            for (int i = 0; i < rows; i++) {
                logRisk = Math.max(logRisk, predictor[i]);
            }
        }
    }

    @Override
    public void merge(HighestRisk other) {
        logRisk = Math.max(logRisk, other.logRisk);
    }
}
