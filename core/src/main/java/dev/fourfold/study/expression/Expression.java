package dev.fourfold.study.expression;

import static java.util.Objects.requireNonNull;

import dev.fourfold.data.Column;
import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A parsed expression, which knows nothing yet of the columns that it names. Those that are spelt alike are equal. */
public final class Expression implements Serializable {
    private static final long serialVersionUID = 1;

    private final SourceText source;
    private final List<Step> steps;
    /** The text before each column, and after the last. */
    private final List<String> spelling;

    Expression(SourceText source, List<Step> steps, List<String> spelling) {
        this.source = source;
        this.steps = List.copyOf(steps);
        this.spelling = List.copyOf(spelling);
    }

    /** Parses all that is left of the tokens. */
    public static Expression parse(Tokens tokens) {
        Expression expression = read(tokens);
        if (!tokens.atEnd()) {
            throw ExpressionParser.unexpected(tokens);
        }
        return expression;
    }

    /** Parses one expression, and leaves what follows it, such as a comma, unread. */
    public static Expression read(Tokens tokens) {
        return ExpressionParser.expression(tokens);
    }

    /** Parses the rest of a call whose name, which began at {@code start}, and opening bracket have been read. */
    public static Expression call(Tokens tokens, String function, int start) {
        return ExpressionParser.call(tokens, function, start);
    }

    /** Returns the expression that is just this column. */
    public static Expression column(String name) {
        Step step = new Step(Step.Kind.COLUMN, name, 0, 0, name.length());
        return new Expression(new SourceText("formula", name), List.of(step), List.of("", ""));
    }

    /** Returns the text that it was parsed from, on one line. For a term, that is the whole formula. */
    public String text() {
        return source.text().replaceAll("\\s*\\R\\s*", " ");
    }

    /** Returns whether this is a column's name and no more. */
    public boolean isColumn() {
        return steps.size() == 1 && steps.get(0).kind() == Step.Kind.COLUMN;
    }

    /** Returns whether this only does sums and mathematical functions, so that numbers give a number. */
    public boolean isArithmetic() {
        return steps.stream().allMatch(step -> switch (step.kind()) {
            case COLUMN, NUMBER -> true;
            case TEXT, WORD -> false;
            case OPERATOR -> "+-*/^".contains(step.text());
            case FUNCTION -> Function.valueOf(step.text()).isArithmetic();
        });
    }

    /** Returns whether a row's value depends on other rows, through {@code quantiles}. */
    public boolean usesQuantiles() {
        return steps.stream()
                .anyMatch(
                        step -> step.kind() == Step.Kind.FUNCTION && step.text().equals(Function.QUANTILES.name()));
    }

    /** Returns the columns that it reads, as it spells them. */
    public List<String> columns() {
        return columnSteps().map(Step::text).distinct().toList();
    }

    /** Returns the columns that it matches with quoted digits, as in {@code starts_with(zip, '01')}. */
    public List<String> columnsUsedAsCodes() {
        List<String> found = new ArrayList<>();
        for (int s = 0; s < steps.size(); s++) {
            // In postfix order, the values that a column is matched with follow it at once.
            boolean column = steps.get(s).kind() == Step.Kind.COLUMN;
            for (int t = s + 1; column && t < steps.size() && steps.get(t).kind() == Step.Kind.TEXT; t++) {
                if (!Double.isNaN(Decimals.parse(steps.get(t).text()))) {
                    found.add(steps.get(s).text());
                }
            }
        }
        return found;
    }

    /** Returns the columns that {@code is_missing} reads: all of them, where its argument is more than one name. */
    public List<String> columnsTestedForMissing() {
        List<String> found = new ArrayList<>();
        for (int s = 1; s < steps.size(); s++) {
            if (steps.get(s).kind() == Step.Kind.FUNCTION && steps.get(s).text().equals(Function.IS_MISSING.name())) {
                Step argument = steps.get(s - 1);
                found.addAll(argument.kind() == Step.Kind.COLUMN ? List.of(argument.text()) : columns());
            }
        }
        return found;
    }

    private Stream<Step> columnSteps() {
        return steps.stream().filter(step -> step.kind() == Step.Kind.COLUMN);
    }

    /** Returns the printed form, with each column spelt by the function. */
    public String name(UnaryOperator<String> columnName) {
        Iterator<String> between = spelling.iterator();
        StringBuilder name = new StringBuilder(between.next());
        for (Step step : columnSteps().toList()) {
            name.append(columnName.apply(step.text())).append(between.next());
        }
        return name.toString();
    }

    /** Returns an error that points at the first use of one of the {@link #columns()}. */
    public InputException errorAt(String column, Reason reason, String problem, String remedy) {
        Step use = columnSteps()
                .filter(step -> Names.key(step.text()).equals(Names.key(column)))
                .findFirst()
                .orElseThrow();
        return source.error(reason, use.start(), problem, remedy).with("column", column);
    }

    /**
     * Checks the types, and returns the computation.
     *
     * @throws InputException if an operator or function is given a kind of value that it cannot take
     */
    public Program compile(Scope scope) {
        return Program.of(new Compiler(source, scope).compile(steps));
    }

    /** Returns the computation where every column holds plain numbers, with NaN where it is undefined. */
    public Values onNumbers(Map<String, Values> columns) {
        return values(name -> new Scope.Input(
                new Column(name, Column.Type.NUMBER, List.of(), Map.of()),
                requireNonNull(columns.get(name)),
                List.of()));
    }

    /** Returns an expression of one column as a function of a batch that has only that column. */
    public Values asFunctionOf(Column column) {
        return values(name -> new Scope.Input(column, batch -> batch.column(0), List.of()));
    }

    private Values values(Scope scope) {
        Program program = compile(scope);
        return batch -> {
            double[] values = program.evaluate(batch);
            for (int i = 0; i < values.length; i++) {

                if (values[i] == Operation.UNDEFINED) {
                    values[i] = Double.NaN;
                }
            }
            return values;
        };
    }

    /** Compiles a condition, whose values are 1, 0 or missing. */
    public Program compileCondition(Scope scope) {
        return Program.of(Conversions.toCondition(new Compiler(source, scope).compile(steps)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Expression that && toString().equals(that.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return name(column -> column);
    }
}
