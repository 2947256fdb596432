package dev.fourfold.study.expression;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.data.Column;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Builds random expressions together with a plain evaluator of one row, in which null is missing. */
class RowByRowTest {
    private static final int ROWS = 1100;
    private static final List<String> LABELS = List.of("a", "A", "b", "ab");

    private record Generated(String text, IntFunction<Double> inRow) {}

    private final SplittableRandom random = new SplittableRandom(18);
    private final double[] x = column(-3, 4);
    private final double[] y = column(0, 3);
    private final double[] word = column(0, LABELS.size());

    private double[] column(int from, int to) {
        return DoubleStream.generate(() -> random.nextInt(5) == 0 ? Double.NaN : random.nextInt(from, to))
                .limit(ROWS)
                .toArray();
    }

    @Test
    void batchesGiveWhatRowsDo() {
        TestScope scope = new TestScope()
                .with("x", Column.Type.NUMBER, x)
                .with("y", Column.Type.NUMBER, y)
                .with("word", LABELS, word);
        int missing = 0;
        for (int trial = 0; trial < 600; trial++) {
            Generated expression = trial % 2 == 0 ? number(4) : condition(4);
            double[] expected = new double[ROWS];
            for (int row = 0; row < ROWS; row++) {
                Double value = expression.inRow().apply(row);
                expected[row] = value == null ? Double.NaN : value + 0.0;
                missing += value == null ? 1 : 0;
            }
            assertThat(scope.compile(expression.text()).evaluate(scope.batch()))
                    .as(expression.text())
                    .isEqualTo(expected);
        }
        assertThat(missing).isBetween(600 * ROWS / 10, 600 * ROWS / 2);
    }

    private Generated number(int depth) {
        int constant = random.nextInt(4);
        return switch (random.nextInt(depth == 0 ? 3 : 16)) {
            case 0 -> cell("x", x);
            case 1 -> cell("y", y);
            case 2 -> new Generated("" + constant, row -> (double) constant);
            case 3 -> binary("(%s + %s)", number(depth - 1), number(depth - 1), Double::sum);
            case 4 -> binary("(%s - %s)", number(depth - 1), condition(depth - 1), (a, b) -> a - b);
            case 5 -> binary("(%s * %s)", number(depth - 1), number(depth - 1), (a, b) -> a * b);
            case 6 ->
                binary("(%s / (1 + abs(%s)))", number(depth - 1), number(depth - 1), (a, b) -> a / (1 + Math.abs(b)));
            case 7 -> binary("(%s ^ %s)", number(depth - 1), cell("y", y), Math::pow);
            case 8 -> binary("min(%s, %s)", number(depth - 1), number(depth - 1), Math::min);
            case 9 -> binary("max(%s, %s)", number(depth - 1), number(depth - 1), Math::max);
            case 10 -> unary("(-floor(%s))", number(depth - 1), a -> -Math.floor(a));
            case 11 -> unary("round(%s / 2)", number(depth - 1), a -> Math.rint(a / 2));
            case 12 -> unary("sqrt(abs(%s))", number(depth - 1), a -> Math.sqrt(Math.abs(a)));
            case 13 -> unary("cut(%s, 0, 2)", number(depth - 1), a -> a < 0 ? 1 : a < 2 ? 2 : 3);
            default -> {
                Generated test = condition(depth - 1);
                Generated a = number(depth - 1);
                Generated b = constant == 0 ? new Generated("missing", row -> null) : number(depth - 1);
                yield new Generated("ifelse(" + test.text() + ", " + a.text() + " + 0, " + b.text() + ")", row -> {
                    Double truth = test.inRow().apply(row);
                    return truth == null ? null : (truth == 1 ? a : b).inRow().apply(row);
                });
            }
        };
    }

    private Generated condition(int depth) {
        return switch (random.nextInt(depth == 0 ? 2 : 12)) {
            case 0 ->
                unary(
                        "(%s == 'a')",
                        cell("word", word), c -> truth(LABELS.get((int) c).equalsIgnoreCase("a")));
            case 1 ->
                unary(
                        "starts_with(%s, 'A')",
                        cell("word", word), c -> truth(!LABELS.get((int) c).equals("b")));
            case 2 -> binary("(%s < %s)", number(depth - 1), number(depth - 1), (a, b) -> truth(a < b));
            case 3 -> binary("(%s >= %s)", number(depth - 1), number(depth - 1), (a, b) -> truth(a >= b));
            case 4 -> binary("(%s == %s)", number(depth - 1), number(depth - 1), (a, b) -> truth(a == b));
            case 5 -> binary("(%s != %s)", number(depth - 1), number(depth - 1), (a, b) -> truth(a != b));
            case 6 -> unary("(%s in (-1, 2))", number(depth - 1), a -> truth(a == -1 || a == 2));
            case 7 -> unary("(!%s)", condition(depth - 1), a -> 1 - a);
            case 8 -> {
                Generated a = number(depth - 1);
                yield new Generated(
                        "is_missing(" + a.text() + ")", row -> truth(a.inRow().apply(row) == null));
            }
            case 9 -> connective(" | ", 1, condition(depth - 1), condition(depth - 1));
            default -> connective(" & ", 0, condition(depth - 1), condition(depth - 1));
        };
    }

    private static Generated connective(String symbol, double decisive, Generated a, Generated b) {
        return new Generated("(" + a.text() + symbol + b.text() + ")", row -> {
            Double left = a.inRow().apply(row);
            Double right = b.inRow().apply(row);
            if ((left != null && left == decisive) || (right != null && right == decisive)) {
                return decisive;
            }
            return left == null || right == null ? null : left;
        });
    }

    private static Generated cell(String name, double[] column) {
        return new Generated(name, row -> Double.isNaN(column[row]) ? null : column[row]);
    }

    private static Generated unary(String pattern, Generated a, DoubleUnaryOperator function) {
        return binary(pattern, a, a, (value, same) -> function.applyAsDouble(value));
    }

    private static Generated binary(String pattern, Generated a, Generated b, DoubleBinaryOperator function) {
        return new Generated(pattern.formatted(a.text(), b.text()), row -> {
            Double left = a.inRow().apply(row);
            Double right = b.inRow().apply(row);
            return left == null || right == null ? null : function.applyAsDouble(left, right);
        });
    }

    private static double truth(boolean holds) {
        return holds ? 1 : 0;
    }
}
