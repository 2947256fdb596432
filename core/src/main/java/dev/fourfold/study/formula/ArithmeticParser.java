package dev.fourfold.study.formula;

import dev.fourfold.study.formula.Expression.Step;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;

/** Parses the arithmetic inside a formula's function, with the usual precedence, and spells it as R prints it. */
final class ArithmeticParser {
    private final FormulaScanner scanner;
    private final List<Step> steps = new ArrayList<>();
    private final List<Step> spelling = new ArrayList<>();

    private ArithmeticParser(FormulaScanner scanner) {
        this.scanner = scanner;
    }

    /** Parses the rest of a call whose name, which began at {@code start}, and opening bracket have been read. */
    static Expression call(FormulaScanner scanner, String function, int start) {
        ArithmeticParser parser = new ArithmeticParser(scanner);
        parser.arguments(function, start);
        return new Expression(List.copyOf(parser.steps), List.copyOf(parser.spelling), false, List.of());
    }

    private void arguments(String name, int start) {
        String function = Expression.FUNCTIONS.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> scanner.error(
                        start,
                        "there is no function " + Words.quote(name),
                        "The functions are factor, spline,  " + Words.list(Expression.FUNCTIONS) + "."));
        spell(function);
        bracketed();
        steps.add(new Step(Step.Type.UNARY, function));
    }

    private void bracketed() {
        spell("(");
        deeper(this::sum);
        scanner.close();
        spell(")");
    }

    private void sum() {
        product();
        while (binary('+', " + ", this::product) || binary('-', " - ", this::product)) {
            // Each turn reads one more operand.
        }
    }

    private void product() {
        signed();
        while (binary('*', " * ", this::signed) || binary('/', "/", this::signed)) {
            // Each turn reads one more operand.
        }
    }

    private void signed() {
        if (scanner.take('-')) {
            spell("-");
            deeper(this::signed);
            steps.add(new Step(Step.Type.UNARY, "-"));
        } else {
            operand();
            binary('^', "^", () -> deeper(this::signed));
        }
    }

    private boolean binary(char symbol, String spelt, Runnable rightOperand) {
        if (!scanner.take(symbol)) {
            return false;
        }
        spell(spelt);
        rightOperand.run();
        steps.add(new Step(Step.Type.BINARY, String.valueOf(symbol)));
        return true;
    }

    private void operand() {
        if (scanner.take('(')) {
            bracketed();
            return;
        }
        int start = scanner.position();
        Step step = scanner.number()
                .map(number -> new Step(Step.Type.NUMBER, number))
                .orElseGet(() -> new Step(Step.Type.COLUMN, scanner.name()));
        if (step.type() == Step.Type.COLUMN && scanner.take('(')) {
            arguments(step.text(), start);
        } else {
            steps.add(step);
            spelling.add(step);
        }
    }

    private void deeper(Runnable rule) {
        scanner.nested(() -> {
            rule.run();
            return this;
        });
    }

    private void spell(String text) {
        spelling.add(new Step(Step.Type.TEXT, text));
    }
}
