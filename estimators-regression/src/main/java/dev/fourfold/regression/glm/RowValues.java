package dev.fourfold.regression.glm;

import dev.fourfold.data.Batch;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Computes a number for each row of a batch: a response, a term or a weight. It travels to a cluster, so it must capture
 * nothing but serializable values, such as variables and {@linkplain FittedModel fitted models}.
 *
 * @since 0.2.0
 */
@FunctionalInterface
public interface RowValues extends Serializable {
    /** Returns one value for each row. Nobody writes to the array, so it may be a column of the batch. */
    double[] in(Batch batch);

    /**
     * Returns a variable's numbers. For one with two levels they are 0 at its reference level, and 1 at the other.
     *
     * @throws DeclinedException if the variable has any other number of levels, which are no numbers
     */
    static RowValues of(Variable variable) {
        if (variable.hasLevels() && variable.levels().size() != 2) {
            throw new DeclinedException(variable.name() + " must be a number or have two levels, and it has "
                    + Words.count(variable.levels().size(), "level") + ".");
        }
        return variable.hasLevels() && variable.reference() == 1
                ? batch -> Arrays.stream(variable.values(batch))
                        .map(level -> 1 - level)
                        .toArray()
                : variable::values;
    }
}
