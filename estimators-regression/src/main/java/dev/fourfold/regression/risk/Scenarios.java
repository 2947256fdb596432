package dev.fourfold.regression.risk;

import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.ExposureChange;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.result.Link;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The exposures at which every subject's outcome is predicted. The first is the one observed.
 *
 * @param values the others: levels or values that everyone is given, or a distance that everyone is moved
 * @param relative whether to predict each subject's odds relative to those at the observed exposure, and not the risk
 */
record Scenarios(
        ModelMatrix matrix,
        Link link,
        double[] coefficients,
        Target target,
        List<Double> values,
        boolean shifts,
        boolean relative)
        implements Serializable {
    static final int OBSERVED = 0;

    /** Returns the scenarios that some changes of the exposure compare. */
    static Scenarios of(OutcomeModel model, Target target, List<ExposureChange> changes, boolean relative) {
        boolean shifts = changes.stream().anyMatch(change -> change.kind() == ExposureChange.Kind.SHIFT);
        Variable exposure = target.exposure();
        Stream<Double> values = exposure != null && exposure.hasLevels()
                ? IntStream.range(0, exposure.levels().size()).mapToObj(level -> (double) level)
                : changes.stream().flatMap(c -> shifts ? Stream.of(c.to()) : Stream.of(c.from(), c.to()));
        Glm glm = model.glm();
        return new Scenarios(
                glm.matrix(),
                glm.family().link(),
                model.solution().point(),
                target,
                values.distinct().toList(),
                shifts,
                relative);
    }

    /** Returns the scenario of a level, a value or a distance. */
    int of(double value) {
        return shifts && value == 0 ? OBSERVED : 1 + values.indexOf(value);
    }

    int size() {
        return 1 + values.size();
    }

    /** Returns the batch as it would be in each scenario. */
    Batch[] variants(Batch batch) {
        Variable exposure = target.exposure();
        Batch[] variants = new Batch[size()];
        variants[OBSERVED] = batch;
        for (int s = 1; exposure != null && s < variants.length; s++) {
            double[] changed = new double[batch.size()];
            double[] observed = exposure.values(batch);
            double value = values.get(s - 1);
            for (int i = 0; i < changed.length; i++) {
                changed[i] = shifts ? observed[i] + value : value;
            }
            variants[s] = matrix.withExposure(batch, changed);
        }
        return variants;
    }

    /** Returns a subject's prediction, from the linear predictors in a scenario and as observed. */
    double value(double predictor, double observed, double offset) {
        return relative ? Math.exp(predictor - observed) : link.inverse(predictor + offset);
    }

    /** Returns the derivative of a prediction with respect to its linear predictor. */
    double slope(double value) {
        return relative || link == Link.LOG ? value : link == Link.IDENTITY ? 1 : value * (1 - value);
    }
}
