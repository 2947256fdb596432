package dev.fourfold.study.expression;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Columns in one batch. */
final class TestScope implements Scope {
    final List<String> warnings = new ArrayList<>();
    private final List<Input> inputs = new ArrayList<>();
    private final List<double[]> values = new ArrayList<>();

    TestScope with(Column column, List<String> order, double... cells) {
        int index = inputs.size();
        Values read = batch -> batch.column(index);
        inputs.add(new Input(column, read, order));
        values.add(cells);
        return this;
    }

    TestScope with(String name, Column.Type type, double... cells) {
        return with(new Column(name, type, List.of(), Map.of()), List.of(), cells);
    }

    TestScope with(String name, List<String> labels, double... codes) {
        return with(new Column(name, Column.Type.TEXT, labels, Map.of()), List.of(), codes);
    }

    TestScope with(String name, Map<Double, String> valueLabels, double... codes) {
        return with(new Column(name, Column.Type.NUMBER, List.of(), valueLabels), List.of(), codes);
    }

    Batch batch() {
        return Batch.of(0, values.get(0).length, values.toArray(double[][]::new));
    }

    Program compile(String text) {
        return Expression.parse(new Tokens("definition", text)).compile(this);
    }

    /** Returns each row's label, with "-" for missing and "?" for undefined. */
    String show(String text) {
        Program program = compile(text);
        Type type = Type.of(program.column(""), List.of());
        return String.join(
                " ",
                Arrays.stream(program.evaluate(batch()))
                        .mapToObj(value ->
                                Double.isNaN(value) ? "-" : Program.isUndefined(value) ? "?" : type.label(value))
                        .toList());
    }

    /** Any other name is the first column, so that a fuzzer gets past the names. */
    @Override
    public Input input(String name) {
        return inputs.stream()
                .filter(input -> input.column().name().equals(name))
                .findFirst()
                .orElse(inputs.get(0));
    }

    @Override
    public boolean holds(String name, ValueTest test) {
        return Arrays.stream(input(name).values().of(batch()))
                .anyMatch(value -> !Double.isNaN(value) && test.test(value));
    }

    @Override
    public double[] cutPoints(String text, Program program, int groups) {
        double[] points = new double[groups - 1];
        Arrays.setAll(points, j -> j + 1);
        return points;
    }

    @Override
    public void warn(String code, String message) {
        warnings.add(code + ": " + message);
    }
}
