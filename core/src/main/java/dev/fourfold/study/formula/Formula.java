package dev.fourfold.study.formula;

import dev.fourfold.study.expression.Expression;
import java.util.List;
import java.util.stream.Stream;

/**
 * A parsed adjustment formula.
 *
 * @param text what the analyst wrote
 * @param terms the distinct products that it expands to, main effects first
 */
public record Formula(String text, List<List<Regressor>> terms) {
    public static final Formula EMPTY = new Formula("", List.of());

    /** Returns the columns that the formula reads. */
    public List<String> columns() {
        return regressors().flatMap(e -> e.columns().stream()).distinct().toList();
    }

    /** Returns the expressions that are to be columns of their own, which {@link #preparedColumns} names. */
    public List<Expression> prepared() {
        return regressors()
                .filter(Regressor::isPrepared)
                .map(Regressor::expression)
                .toList();
    }

    /** Returns the columns that the coding stage reads. */
    public List<String> preparedColumns() {
        return regressors()
                .flatMap(e -> e.asPrepared().columns().stream())
                .distinct()
                .toList();
    }

    /** Returns the columns that it wraps in {@code factor()}. */
    public List<String> factorColumns() {
        return regressors()
                .filter(Regressor::factor)
                .flatMap(e -> e.asPrepared().columns().stream())
                .toList();
    }

    private Stream<Regressor> regressors() {
        return terms.stream().flatMap(List::stream).distinct();
    }
}
