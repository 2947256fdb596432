package dev.fourfold.study;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Values;
import java.io.Serializable;

/**
 * How a variable of a formula follows from one continuous variable, so that it can be worked out at new values.
 *
 * @param term the term as the formula spells it. The columns of a spline are several variables that share one.
 * @param argument the variable that it is a function of
 * @param function computes it from a batch whose only column holds values of the argument
 * @param isLinear whether it equals its argument, as the first column of a spline does
 * @since 0.2.0
 */
public record Derivation(String term, Variable argument, Values function, boolean isLinear) implements Serializable {
    /** Returns the variable's value at a value of the argument. It is not finite where the function is undefined. */
    public double at(double value) {
        return at(new double[] {value})[0];
    }

    /** Returns the variable's value at each of several. */
    public double[] at(double[] values) {
        return function.of(Batch.of(0, values.length, values));
    }
}
