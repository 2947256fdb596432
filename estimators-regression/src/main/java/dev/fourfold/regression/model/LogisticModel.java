package dev.fourfold.regression.model;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;

/**
 * A logistic model of a sample that is fitted once in an analysis, however many providers ask for it. The solution is
 * that of the sample as drawn, with no correction for the sampling.
 */
public record LogisticModel(Glm glm, Solution solution) {
    /** Returns the model of the outcome, given the exposure, the adjustment and the strata. */
    public static LogisticModel ofOutcome(Context context) {
        Sample sample = context.sample();
        return context.shared(LogisticModel.class, "outcome", () -> {
            Glm glm = Glm.of(sample, Families.LOGISTIC);
            return new LogisticModel(glm, glm.fit(sample));
        });
    }

    /**
     * Returns the model of the exposure, in which the outcome takes the exposure's place.
     *
     * @throws DeclinedException if there is an {@link #obstacleToExposureModel obstacle}
     */
    public static LogisticModel ofExposure(Context context) {
        Sample sample = context.sample();
        obstacleToExposureModel(sample).ifPresent(obstacle -> {
            throw new DeclinedException(obstacle);
        });
        return context.shared(LogisticModel.class, "exposure", () -> {
            Variable exposure = sample.exposure().orElseThrow();
            ModelFormula formula = ModelFormula.of(sample).exposure(Predictor.of(sample.outcome()));
            int column = exposure.column();
            Response response = Response.of(column).withCount(sample.count().column());
            Rows rows =
                    exposure.reference() == 0 ? sample.rows() : sample.rows().map(batch -> flip(batch, column));
            Glm glm = new Glm(rows, formula.over(rows), Families.LOGISTIC, response);
            return new LogisticModel(glm, glm.fit(sample.settings().progress()));
        });
    }

    /** Returns why the exposure cannot be the response of a logistic model, if it cannot. */
    public static Optional<String> obstacleToExposureModel(Sample sample) {
        Variable exposure = sample.exposure().orElse(null);
        if (exposure == null || exposure.levels().size() != 2) {
            return Optional.of("A model for the odds of exposure needs an exposure with two levels.");
        }
        return functionOfExposure(sample)
                .map(function -> "The exposure is the response of this model, so " + function.name()
                        + " cannot be a term. Write a product with the exposure as a:b.");
    }

    /** Returns a variable of the adjustment that is computed from the exposure, such as {@code I(dose^2)}. */
    public static Optional<Variable> functionOfExposure(Sample sample) {
        return sample.exposure()
                .flatMap(exposure -> sample.terms().stream()
                        .flatMap(term -> term.variables().stream())
                        .filter(v -> !v.equals(exposure) && !Collections.disjoint(v.sources(), exposure.sources()))
                        .findFirst());
    }

    private static Batch flip(Batch batch, int column) {
        return batch.withColumn(
                column,
                Arrays.stream(batch.column(column)).map(level -> 1 - level).toArray());
    }

    /** Returns the model's matrix. */
    public ModelMatrix matrix() {
        return glm.matrix();
    }
}
