package dev.fourfold.study;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Values;
import java.io.Serializable;

/**
 * How a variable of a formula follows from one continuous variable, so that it can be worked out at new values.
 *
 * @see Variable#derivation
 * @since 0.2.0
 */
public final class Derivation implements Serializable {
    private static final long serialVersionUID = 1;

    private final String term;
    private final Variable argument;
    private final Values function;
    private final boolean isLinear;

    private Derivation(String term, Variable argument, Values function, boolean isLinear) {
        this.term = term;
        this.argument = argument;
        this.function = function;
        this.isLinear = isLinear;
    }

    /**
     * Returns the derivation of a variable that belongs to a {@link #term}.
     *
     * @param function computes the variable from a batch whose only column holds values of the argument
     * @param isLinear whether that function returns its argument unchanged
     */
    public static Derivation of(String term, Variable argument, Values function, boolean isLinear) {
        return new Derivation(term, argument, function, isLinear);
    }

    /** Returns the term as the formula spells it. The columns of a spline are several variables that share one. */
    public String term() {
        return term;
    }

    /** Returns the variable that it is a function of. */
    public Variable argument() {
        return argument;
    }

    /** Returns whether it equals its argument, as the first column of a spline does. */
    public boolean isLinear() {
        return isLinear;
    }

    /** Returns the variable's value at a value of the argument. It is not finite where the function is undefined. */
    public double at(double value) {
        return at(new double[] {value})[0];
    }

    /** Returns the variable's value at each of several. */
    public double[] at(double[] values) {
        return function.of(Batch.of(0, values.length, values));
    }
}
