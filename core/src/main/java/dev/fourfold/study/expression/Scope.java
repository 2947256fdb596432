package dev.fourfold.study.expression;

import dev.fourfold.data.Column;
import dev.fourfold.data.Values;
import java.io.Serializable;
import java.util.List;
import java.util.function.DoublePredicate;

/** All that the compiler may ask about the data. */
public interface Scope {
    /**
     * A column that an expression reads.
     *
     * @param column its type and labels
     * @param values how to get it from a batch
     * @param order its levels as the analyst ordered them, or none
     */
    record Input(Column column, Values values, List<String> order) {}

    /** A condition on a value that is not missing. */
    @FunctionalInterface
    interface ValueTest extends DoublePredicate, Serializable {}

    /** Returns one of the expression's {@link Expression#columns()}. */
    Input input(String name);

    /** Returns whether any row of a column has a value that passes the test. It may cost a pass over the rows. */
    default boolean holds(String name, ValueTest test) {
        return true;
    }

    /** Returns the quantiles that divide some values, which the text describes, into groups of equal size. */
    default double[] cutPoints(String text, Program values, int groups) {
        throw new IllegalStateException("Arithmetic takes no quantiles");
    }

    /** Receives a warning. */
    default void warn(String code, String message) {}
}
