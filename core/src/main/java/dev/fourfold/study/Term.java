package dev.fourfold.study;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One term of an adjustment formula: a variable, or a product of several.
 *
 * @param variables the factors of the product; where the exposure is one, it equals {@link Sample#exposure()}
 */
public record Term(List<Variable> variables) implements Serializable {
    /** The most coefficients that a formula may expand to, unless nearly all are those of one factor. */
    public static final int MAX_COEFFICIENTS = 2000;

    /** Creates a term. */
    public Term {
        variables = List.copyOf(variables);
    }

    /** Returns the name, as in {@code age} or {@code old:male}. The terms that hold the columns of a spline share one. */
    public String name() {
        return variables.stream()
                .map(v -> v.derivation().map(Derivation::term).orElse(v.name()))
                .collect(Collectors.joining(":"));
    }
}
