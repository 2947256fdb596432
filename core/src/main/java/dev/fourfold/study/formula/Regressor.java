package dev.fourfold.study.formula;

import dev.fourfold.study.expression.Expression;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One variable of a formula: a column or an expression, perhaps as a factor or a spline.
 *
 * @param factor whether it was written {@code factor(x)}
 * @param spline what follows it in {@code spline(x, ...)}: the number of knots, or the knots; else nothing
 */
public record Regressor(Expression expression, boolean factor, List<Double> spline) {
    /** Returns the variable that is just this column. */
    public static Regressor column(String name) {
        return new Regressor(Expression.column(name), false, List.of());
    }

    /** Returns whether this is a column, or a factor of one. */
    public boolean isColumn() {
        return expression.isColumn() && spline.isEmpty();
    }

    /**
     * Returns whether the expression is computed as a definition is, before rows are judged complete. All but plain
     * arithmetic is, since it may read labels, fill in a missing value, or make categories.
     */
    public boolean isPrepared() {
        return !expression.isArithmetic() || (factor && !expression.isColumn());
    }

    /** Returns this as the coding stage sees it, where an expression that was prepared is a column named by its text. */
    public Regressor asPrepared() {
        return isPrepared() ? new Regressor(Expression.column(expression.toString()), factor, spline) : this;
    }

    /** Returns the spline of this expression with these numbers, or with none the expression itself. */
    public Regressor withSpline(List<Double> numbers) {
        return new Regressor(expression, factor, List.copyOf(numbers));
    }

    /** Returns the columns that it reads. */
    public List<String> columns() {
        return expression.columns();
    }

    /** Returns the printed name, with each column spelt by the function. */
    public String name(UnaryOperator<String> columnName) {
        String plain = expression.name(columnName);
        return spline.isEmpty()
                ? plain
                : spline.stream().map(Words::exactly).collect(Collectors.joining(", ", "spline(" + plain + ", ", ")"));
    }

    // Spelt out because the generated methods cost tens of milliseconds to link.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Regressor that
                && expression.equals(that.expression)
                && factor == that.factor
                && spline.equals(that.spline);
    }

    @Override
    public int hashCode() {
        return expression.hashCode();
    }
}
