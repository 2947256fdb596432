package dev.fourfold.study.expression;

import static dev.fourfold.study.expression.Conversions.toCondition;

import dev.fourfold.study.expression.Operand.Place;
import dev.fourfold.text.LabelRules;
import dev.fourfold.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The operators and functions that can decide although a value is missing: three-valued logic, as in R and SQL. */
final class Logic {
    private Logic() {}

    static Operand and(Place place, Operand a, Operand b) {
        return place.apply(Type.CONDITION, decidedBy(0), toCondition(a), toCondition(b));
    }

    static Operand or(Place place, Operand a, Operand b) {
        return place.apply(Type.CONDITION, decidedBy(1), toCondition(a), toCondition(b));
    }

    private static Operation decidedBy(double decisive) {
        return (operands, result) -> {
            double[] x = operands[0];
            double[] y = operands[1];
            for (int i = 0; i < result.length; i++) {
                if (Operation.isKnown(x[i]) && Operation.isKnown(y[i])) {
                    // Arithmetic on 0 and 1 needs no branch that depends on the data.
                    result[i] = x[i] * y[i] + decisive * Math.abs(x[i] - y[i]);
                } else {
                    result[i] = x[i] == decisive || y[i] == decisive ? decisive : Operation.unknown(x[i], y[i]);
                }
            }
        };
    }

    static Operand not(Place place, Operand a) {
        return place.apply(Type.CONDITION, Operation.ofKnown(truth -> 1 - truth), toCondition(a));
    }

    static Operand isMissing(Place place, Operand a) {
        Operation test = (operands, result) -> {
            double[] x = operands[0];
            for (int i = 0; i < result.length; i++) {
                result[i] = Double.isNaN(x[i]) ? 1 : Operation.isUndefined(x[i]) ? Operation.UNDEFINED : 0;
            }
        };
        return place.apply(Type.CONDITION, test, a);
    }

    static Operand ifElse(Place place, Operand condition, Operand a, Operand b) {
        Operand test = toCondition(condition);
        if (a.is(Type.Kind.MISSING) || b.is(Type.Kind.MISSING) || a.type.equals(b.type)) {
            return choose(place, a.is(Type.Kind.MISSING) ? b.type : a.type, test, a, b);
        }
        if (a.is(Type.Kind.DATE) || b.is(Type.Kind.DATE)) {
            return choose(place, Type.DATE, test, Conversions.toDate(a), Conversions.toDate(b));
        }
        if (a.is(Type.Kind.TEXT) && b.is(Type.Kind.TEXT)) {
            return chooseText(place, test, a, b);
        }
        Operand text = a.is(Type.Kind.TEXT) ? a : b;
        Operand other = a.is(Type.Kind.TEXT) ? b : a;
        if (text.is(Type.Kind.TEXT) && other.isAlwaysMissing()) {
            return choose(place, text.type, test, a, b);
        }
        if (text.isQuoted() && Double.isNaN(LabelRules.number(text.type.written(text.constant(""))))) {
            throw place.error(
                    "one result is text and the other is " + other.type.kind().description,
                    "Make both text or both numbers. To group numbers, use cut.");
        }
        // A code that is replaced by another keeps its labels, but one that is replaced by a measurement does not.
        Type type = a.isConstant() && b.is(Type.Kind.NUMBER) && !b.isConstant()
                ? b.type
                : b.isConstant() && a.is(Type.Kind.NUMBER) ? a.type : Type.NUMBER;
        return choose(place, type, test, Conversions.toNumber(a), Conversions.toNumber(b));
    }

    /** The second result's codes are renumbered among the first's labels, to which its own are added. */
    private static Operand chooseText(Place place, Operand test, Operand a, Operand b) {
        List<String> labels = new ArrayList<>(a.type.labels());
        Map<Double, String> valueLabels = new HashMap<>(a.type.valueLabels());
        Map<String, Integer> codes = new HashMap<>();
        IntStream.range(0, labels.size()).forEach(code -> codes.putIfAbsent(Names.key(labels.get(code)), code));
        double[] renumbered = new double[b.type.labels().size()];
        for (int code = 0; code < renumbered.length; code++) {
            String label = b.type.written(code);
            renumbered[code] = codes.computeIfAbsent(Names.key(label), key -> labels.size());
            if (renumbered[code] == labels.size()) {
                labels.add(label);
            }
            if (b.type.valueLabels().containsKey((double) code)) {
                valueLabels.putIfAbsent(renumbered[code], b.type.label(code));
            }
        }
        Type type = new Type(Type.Kind.TEXT, List.copyOf(labels), Map.copyOf(valueLabels), List.of());
        return choose(place, type, test, a, b.place.apply(type, Operation.lookUp(renumbered), b));
    }

    private static Operand choose(Place place, Type type, Operand test, Operand a, Operand b) {
        Operation choice = (operands, result) -> {
            double[] truth = operands[0];
            for (int i = 0; i < result.length; i++) {
                result[i] = truth[i] == 1 ? operands[1][i] : truth[i] == 0 ? operands[2][i] : truth[i];
            }
        };
        return place.apply(type, choice, test, a, b);
    }
}
