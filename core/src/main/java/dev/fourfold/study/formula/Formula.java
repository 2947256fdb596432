package dev.fourfold.study.formula;

import java.util.List;
import java.util.stream.Stream;

/**
 * A parsed adjustment formula.
 *
 * @param text what the analyst wrote
 * @param terms the distinct products that it expands to, main effects first
 */
public record Formula(String text, List<List<Expression>> terms) {
    public static final Formula EMPTY = new Formula("", List.of());

    /** Returns the columns that the formula reads. */
    public List<String> columns() {
        return expressions().flatMap(e -> e.columns().stream()).distinct().toList();
    }

    /** Returns the columns that it wraps in {@code factor()}. */
    public List<String> factorColumns() {
        return expressions()
                .filter(Expression::factor)
                .flatMap(e -> e.columns().stream())
                .toList();
    }

    private Stream<Expression> expressions() {
        return terms.stream().flatMap(List::stream).distinct();
    }
}
