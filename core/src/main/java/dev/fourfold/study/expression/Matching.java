package dev.fourfold.study.expression;

import dev.fourfold.data.ValueIndex;
import dev.fourfold.study.expression.Operand.Place;
import dev.fourfold.text.LabelRules;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the values of an operand that fixed values name. Text is matched without regard to case or surrounding spaces,
 * and a labelled code by its number or its label. The labels are matched once, so that a row costs one look-up.
 */
final class Matching {
    static final String UNKNOWN_LABEL = "unknown-label";

    private final Operand x;
    private final Scope scope;
    /** The values under each label's key, and under each number that a label of text stands for. */
    private final Map<Object, List<Double>> valuesByName = new HashMap<>();

    Matching(Operand x, Scope scope) {
        this.x = x;
        this.scope = scope;
        x.type.valueLabels().forEach((value, label) -> put(Names.key(label), value));
        for (int code = 0; code < x.type.labels().size(); code++) {
            String label = x.type.written(code);
            double number =
                    Double.isNaN(Conversions.truth(label)) ? LabelRules.number(label) : Conversions.truth(label);
            put(Names.key(label), code);
            if (!Double.isNaN(number)) {
                put(number, code);
            }
        }
    }

    private void put(Object name, double value) {
        valuesByName.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
    }

    /** Returns the values that a label names. */
    List<Double> named(String label) {
        List<Double> values = valuesByName.get(Names.key(label));
        if (values != null) {
            return values;
        }
        double number = x.is(Type.Kind.CONDITION) ? Conversions.truth(label) : LabelRules.number(label);
        return Double.isNaN(number) ? List.of() : numbered(number);
    }

    private List<Double> numbered(double number) {
        return x.is(Type.Kind.TEXT) ? valuesByName.getOrDefault(number, List.of()) : List.of(number);
    }

    private List<Double> named(Operand fixed) {
        double value = fixed.constant("x == 1");
        if (fixed.is(Type.Kind.TEXT)) {
            return named(fixed.type.written(value));
        }
        // A long identifier is text in the data, and only its digits as written can name it.
        return x.is(Type.Kind.TEXT) && Math.abs(value) >= 0x1p53 ? named(fixed.place.text()) : numbered(value);
    }

    /** Returns the condition that the operand equals one of some fixed values, and warns of labels that it lacks. */
    Operand anyOf(Place place, List<Operand> fixedValues) {
        ValueIndex wanted = new ValueIndex();
        List<String> unknown = new ArrayList<>();
        for (Operand fixed : fixedValues) {
            List<Double> values = named(fixed);
            values.forEach(wanted::add);
            boolean labelledCode =
                    fixed.is(Type.Kind.TEXT) && !x.type.valueLabels().isEmpty();
            if (values.isEmpty() || (labelledCode && !x.mayHold(values::contains))) {
                unknown.add(fixed.is(Type.Kind.TEXT) ? fixed.type.written(fixed.constant("")) : fixed.place.text());
            }
        }
        if (!unknown.isEmpty() && !x.isConstant()) {
            warn("is never " + either(unknown), unknown.get(0));
        }
        return place.apply(Type.CONDITION, Operation.ofKnown(value -> wanted.indexOf(value) >= 0 ? 1 : 0), x);
    }

    Operand startsWith(Place place, List<Operand> prefixes) {
        List<String> wanted = new ArrayList<>();
        for (Operand prefix : prefixes) {
            wanted.add(Names.strip(prefix.type.written(prefix.constant(Function.STARTS_WITH.example))));
        }
        Type type = x.type;
        Scope.ValueTest test = value -> wanted.stream().anyMatch(prefix -> starts(type, value, prefix));
        List<String> unknown = wanted.stream()
                .filter(prefix -> x.is(Type.Kind.TEXT)
                        ? codes().noneMatch(code -> starts(type, code, prefix))
                        : !x.mayHold(value -> starts(type, value, prefix)))
                .toList();
        if (!unknown.isEmpty() && !x.isConstant()) {
            warn("never starts with " + either(unknown), "");
        }
        Operation operation = x.is(Type.Kind.TEXT)
                ? Operation.lookUp(codes().map(code -> test.test(code) ? 1 : 0).toArray())
                : Operation.ofKnown(value -> test.test(value) ? 1 : 0);
        return place.apply(Type.CONDITION, operation, x);
    }

    private static boolean starts(Type type, double value, String prefix) {
        return type.written(value).regionMatches(true, 0, prefix, 0, prefix.length())
                || type.label(value).regionMatches(true, 0, prefix, 0, prefix.length());
    }

    private static String either(List<String> labels) {
        return labels.size() == 1 ? Words.quote(labels) : "any of " + Words.quote(labels);
    }

    private DoubleStream codes() {
        return IntStream.range(0, x.type.labels().size()).asDoubleStream();
    }

    private void warn(String fact, String misspelt) {
        List<String> labels = labels();
        String suggestion = misspelt.isEmpty() || labels.contains(misspelt) ? "" : Names.suggestion(misspelt, labels);
        scope.warn(
                UNKNOWN_LABEL,
                "In the " + x.place.source().kind() + " "
                        + Words.quote(x.place.source().text()) + ", " + x.quoted() + " " + fact + ". " + suggestion
                        + (labels.isEmpty() ? "It has no labels." : "Its labels are " + Words.quote(labels) + "."));
    }

    List<String> labels() {
        DoubleStream values = x.is(Type.Kind.TEXT)
                ? codes()
                : x.type.valueLabels().keySet().stream()
                        .mapToDouble(Double::doubleValue)
                        .sorted();
        List<String> labels = values.mapToObj(x.type::label).distinct().toList();
        return x.is(Type.Kind.TEXT) ? labels.stream().sorted(LabelRules.order()).toList() : labels;
    }
}
