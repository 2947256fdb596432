package dev.fourfold.study.formula;

import static java.util.Objects.requireNonNull;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Values;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One variable of a formula: a column, a factor of one, or arithmetic on several. It is held in postfix order, not as
 * a tree, so that no length of input can exhaust the stack.
 *
 * @param steps the computation
 * @param spelling the pieces of its printed name
 * @param factor whether it was written {@code factor(column)}
 * @param spline what follows it in {@code spline(x, ...)}: the number of knots, or the knots; else nothing
 */
public record Expression(List<Step> steps, List<Step> spelling, boolean factor, List<Double> spline)
        implements Serializable {
    static final List<String> FUNCTIONS = List.of("I", "log", "log2", "log10", "exp", "sqrt", "abs");

    /** A column, a number, an operator or function, or (in a spelling) any other text. */
    record Step(Type type, String text) implements Serializable {
        enum Type {
            COLUMN,
            NUMBER,
            UNARY,
            BINARY,
            TEXT
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Step that && type == that.type && text.equals(that.text);
        }

        @Override
        public int hashCode() {
            return text.hashCode();
        }
    }

    public static Expression column(String name, boolean factor) {
        List<Step> steps = List.of(new Step(Step.Type.COLUMN, name));
        return new Expression(steps, steps, factor, List.of());
    }

    // Spelt out, here and above, because the generated methods cost tens of milliseconds to link.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Expression that
                && steps.equals(that.steps)
                && spelling.equals(that.spelling)
                && factor == that.factor
                && spline.equals(that.spline);
    }

    @Override
    public int hashCode() {
        return steps.hashCode();
    }

    public boolean isColumn() {
        return steps.size() == 1 && spline.isEmpty();
    }

    /** Returns the spline of this expression with these numbers, or with none the expression itself. */
    public Expression withSpline(List<Double> numbers) {
        return new Expression(steps, spelling, factor, List.copyOf(numbers));
    }

    public List<String> columns() {
        return steps.stream()
                .filter(step -> step.type() == Step.Type.COLUMN)
                .map(Step::text)
                .distinct()
                .toList();
    }

    /** Returns the printed name, with each column spelt by the function. */
    public String name(UnaryOperator<String> columnName) {
        String plain = spelling.stream()
                .map(step -> step.type() == Step.Type.COLUMN ? columnName.apply(step.text()) : step.text())
                .collect(Collectors.joining());
        return spline.isEmpty()
                ? plain
                : spline.stream().map(Words::exactly).collect(Collectors.joining(", ", "spline(" + plain + ", ", ")"));
    }

    public double[] evaluate(Batch batch, Map<String, Values> columns) {
        Deque<double[]> stack = new ArrayDeque<>();
        for (Step step : steps) {
            if (step.type() == Step.Type.COLUMN) {
                stack.push(requireNonNull(columns.get(step.text())).of(batch));
                continue;
            }
            double[] result = new double[batch.size()];
            if (step.type() == Step.Type.NUMBER) {
                Arrays.fill(result, Double.parseDouble(step.text()));
            } else if (step.type() == Step.Type.UNARY) {
                DoubleUnaryOperator function = function(step.text());
                double[] argument = stack.pop();
                Arrays.setAll(result, i -> function.applyAsDouble(argument[i]));
            } else {
                DoubleBinaryOperator operator = operator(step.text());
                double[] right = stack.pop();
                double[] left = stack.pop();
                Arrays.setAll(result, i -> operator.applyAsDouble(left[i], right[i]));
            }
            stack.push(result);
        }
        return stack.pop();
    }

    private static DoubleUnaryOperator function(String name) {
        return switch (name) {
            case "-" -> x -> -x;
            case "I" -> x -> x;
            case "log" -> Math::log;
            case "log2" -> x -> Math.log(x) / Math.log(2);
            case "log10" -> Math::log10;
            case "exp" -> Math::exp;
            case "sqrt" -> Math::sqrt;
            case "abs" -> Math::abs;
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static DoubleBinaryOperator operator(String symbol) {
        return switch (symbol) {
            case "+" -> Double::sum;
            case "-" -> (x, y) -> x - y;
            case "*" -> (x, y) -> x * y;
            case "/" -> (x, y) -> x / y;
            case "^" -> Math::pow;
            default -> throw new IllegalArgumentException(symbol);
        };
    }
}
