package dev.fourfold.study.expression;

import static dev.fourfold.study.expression.Conversions.toDate;
import static dev.fourfold.study.expression.Conversions.toNumber;

import dev.fourfold.data.ValueIndex;
import dev.fourfold.study.expression.Operand.Place;
import dev.fourfold.text.LabelRules;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Compares two operands of any types, by putting both on one scale of numbers. */
final class Comparisons {
    private final Place place;
    private final Scope scope;

    Comparisons(Place place, Scope scope) {
        this.place = place;
        this.scope = scope;
    }

    Operand compare(String symbol, Operand a, Operand b) {
        for (Operand side : List.of(a, b)) {
            if (side.is(Type.Kind.MISSING) && side.isConstant()) {
                throw side.place.error("a comparison with a missing value is always missing", "Write is_missing(x).");
            }
        }
        return switch (symbol) {
            case "==" -> equal(a, b);
            case "!=" -> Logic.not(place, equal(a, b));
            default -> ordered(symbol, a, b);
        };
    }

    /** A list may hold columns too, as in {@code 'I21' in (first, second)}. */
    Operand in(Operand x, List<Operand> list) {
        if (list.stream().allMatch(item -> isMatched(x, item))) {
            return new Matching(x, scope).anyOf(place, list);
        }
        return list.stream()
                .map(item -> compare("==", x, item))
                .reduce((a, b) -> Logic.or(place, a, b))
                .orElseThrow();
    }

    private static boolean isMatched(Operand x, Operand fixed) {
        return fixed.isConstant() && !fixed.is(Type.Kind.MISSING) && !x.is(Type.Kind.DATE) && !fixed.is(Type.Kind.DATE);
    }

    private Operand equal(Operand a, Operand b) {
        if (isMatched(a, b) || isMatched(b, a)) {
            return isMatched(a, b)
                    ? new Matching(truthFor(a, b), scope).anyOf(place, List.of(b))
                    : new Matching(truthFor(b, a), scope).anyOf(place, List.of(a));
        }
        if (a.is(Type.Kind.DATE) || b.is(Type.Kind.DATE)) {
            return onNumbers("==", toDate(a), toDate(b));
        }
        if (a.is(Type.Kind.TEXT) && b.is(Type.Kind.TEXT)) {
            return onLabels("==", a, b);
        }
        if (a.is(Type.Kind.TEXT) || b.is(Type.Kind.TEXT)) {
            return a.is(Type.Kind.TEXT) ? textEqualsNumber(a, b) : textEqualsNumber(b, a);
        }
        return onNumbers("==", a, b);
    }

    /** Where 1 is labelled "no" and 2 "yes", {@code x == true} must follow the labels. */
    private static Operand truthFor(Operand x, Operand fixed) {
        return fixed.is(Type.Kind.CONDITION) && !x.type.valueLabels().isEmpty() ? Conversions.toCondition(x) : x;
    }

    private Operand textEqualsNumber(Operand text, Operand number) {
        Matching matching = new Matching(number, scope);
        double[] named = text.type.labels().stream()
                .mapToDouble(label -> matching.named(label).stream().findFirst().orElse(Conversions.truth(label)))
                .toArray();
        Operation same = Operation.ofKnownPairs((code, value) -> named[(int) code] == value ? 1 : 0);
        return place.apply(Type.CONDITION, same, text, number);
    }

    private Operand ordered(String symbol, Operand a, Operand b) {
        if (a.is(Type.Kind.DATE) || b.is(Type.Kind.DATE) || (isQuotedDate(a) || isQuotedDate(b))) {
            return onNumbers(symbol, toDate(a), toDate(b));
        }
        Operand ranked = a.type.order().isEmpty() ? b : a;
        if (!ranked.type.order().isEmpty() && isLabels(a, ranked) && isLabels(b, ranked)) {
            return onNumbers(symbol, rank(a, ranked), rank(b, ranked));
        }
        if (a.is(Type.Kind.TEXT) && b.is(Type.Kind.TEXT)) {
            return onLabels(symbol, a, b);
        }
        return onNumbers(symbol, code(a, b), code(b, a));
    }

    private static boolean isQuotedDate(Operand x) {
        return x.isQuoted() && Conversions.looksLikeDates(x);
    }

    private static boolean isLabels(Operand x, Operand ranked) {
        return x.is(Type.Kind.TEXT) || x.type.order().equals(ranked.type.order());
    }

    /** Returns each value's position among the levels that the analyst listed. */
    private Operand rank(Operand x, Operand ranked) {
        List<String> order = ranked.type.order();
        Matching matching = new Matching(x, scope);
        Matching levels = new Matching(ranked, scope);
        ValueIndex values = new ValueIndex();
        Map<Integer, Integer> positions = new HashMap<>();
        for (int position = 0; position < order.size(); position++) {
            // The list may name a labelled code by its number, and the expression by its label.
            List<String> names = Stream.concat(
                            Stream.of(order.get(position)),
                            levels.named(order.get(position)).stream().map(ranked.type::label))
                    .toList();
            for (double value : names.stream()
                    .flatMap(name -> matching.named(name).stream())
                    .toList()) {
                positions.putIfAbsent(values.add(value), position);
            }
        }
        if (x.isQuoted() && values.indexOf(x.constant("")) < 0) {
            throw x.place.error(
                    x.quoted() + " is not a level of " + ranked.quoted(), "Its levels are " + Words.quote(order) + ".");
        }
        Operation.Unary position = value -> {
            Integer found = positions.get(values.indexOf(value));
            return found == null ? Operation.UNDEFINED : found;
        };
        return x.place.apply(Type.NUMBER, Operation.ofKnown(position), Instruction.Failure.NOT_A_LEVEL, x);
    }

    /** Reads a label in quotes as the code that the other side gives it, and any other operand as a number. */
    private Operand code(Operand x, Operand other) {
        if (!x.isQuoted() || other.type.valueLabels().isEmpty()) {
            return toNumber(x);
        }
        Matching matching = new Matching(other, scope);
        List<Double> codes = matching.named(x.type.written(x.constant("")));
        if (codes.size() != 1) {
            throw x.place.error(
                    x.quoted() + " is not the label of one code of " + other.quoted(),
                    "Its labels are " + Words.quote(matching.labels()) + ".");
        }
        return x.place.constant(Type.NUMBER, codes.get(0));
    }

    private Operand onLabels(String symbol, Operand a, Operand b) {
        Map<String, Integer> ranks = new TreeMap<>(LabelRules.order());
        Stream.of(a, b).flatMap(x -> x.type.labels().stream()).forEach(label -> ranks.put(Names.key(label), 0));
        Map<String, Integer> byKey = new HashMap<>();
        ranks.keySet().forEach(key -> byKey.put(key, byKey.size()));
        return onNumbers(symbol, renumber(a, byKey), renumber(b, byKey));
    }

    private static Operand renumber(Operand x, Map<String, Integer> ranks) {
        double[] table = x.type.labels().stream()
                .mapToDouble(label -> ranks.getOrDefault(Names.key(label), 0))
                .toArray();
        return x.place.apply(Type.NUMBER, Operation.lookUp(table), x);
    }

    private Operand onNumbers(String symbol, Operand a, Operand b) {
        double[] truths = {symbol.contains("<") ? 1 : 0, symbol.contains("=") ? 1 : 0, symbol.contains(">") ? 1 : 0};
        Operation comparison = Operation.ofKnownPairs((x, y) -> truths[1 + isNegative(y - x) - isNegative(x - y)]);
        return place.apply(Type.CONDITION, comparison, a, b);
    }

    /** Returns 1 or 0 without a branch, which on real data would be mispredicted every other time. */
    private static int isNegative(double difference) {
        return (int) (Double.doubleToRawLongBits(difference + 0.0) >>> 63);
    }
}
