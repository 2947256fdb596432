package dev.fourfold.study.expression;

import dev.fourfold.data.ValueIndex;
import dev.fourfold.text.LabelRules;
import dev.fourfold.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Reads an operand as the kind of value that an operator needs. One stray word makes a column text, so text converts
 * label by label, and fails only in the rows that hold such a word.
 */
final class Conversions {
    private Conversions() {}

    /** Reads yes and no as 1 and 0. A labelled code is its number. */
    static Operand toNumber(Operand x) {
        if (x.is(Type.Kind.DATE)) {
            throw x.isNot(Type.Kind.NUMBER, "Make a number of it with year(date), days(from, to) or years(from, to).");
        }
        if (!x.is(Type.Kind.TEXT)) {
            return x;
        }
        boolean yesNo = LabelRules.areYesAndNo(x.type.labels()) || hasBothWords(x.type.labels());
        return fromText(
                x,
                Type.NUMBER,
                yesNo ? Conversions::truth : LabelRules::number,
                Instruction.Failure.NOT_A_NUMBER,
                "Compare text with == or in, as in ifelse(sex == 'F', 1, 0).");
    }

    static Operand toDate(Operand x) {
        String remedy = "Write a date as date('2001-12-31').";
        if (x.is(Type.Kind.TEXT)) {
            return fromText(x, Type.DATE, LabelRules::epochDay, Instruction.Failure.NOT_A_DATE, remedy);
        }
        if (!x.is(Type.Kind.DATE) && !x.isAlwaysMissing()) {
            throw x.isNot(Type.Kind.DATE, remedy);
        }
        return x;
    }

    /** Only 1, 0 and the words for yes and no are conditions: were 2 true as well, a 1/2 code would pass every row. */
    static Operand toCondition(Operand x) {
        String remedy = "Compare it with a value, as in age >= 18 or sex == 'F'.";
        Instruction.Failure failure = Instruction.Failure.NOT_A_CONDITION;
        return switch (x.type.kind()) {
            case CONDITION, MISSING -> x;
            case DATE -> throw x.isNot(Type.Kind.CONDITION, remedy);
            case TEXT -> fromText(x, Type.CONDITION, Conversions::truth, failure, remedy);
            case NUMBER -> x.place.apply(Type.CONDITION, truthOfCodes(x.type), failure, x);
        };
    }

    private static Operation truthOfCodes(Type type) {
        ValueIndex yes = new ValueIndex();
        ValueIndex no = new ValueIndex();
        type.valueLabels().forEach((code, label) -> {
            if (LabelRules.saysYes(label) || LabelRules.saysNo(label)) {
                (LabelRules.saysYes(label) ? yes : no).add(code);
            }
        });
        return Operation.ofKnown(code -> yes.indexOf(code) >= 0
                ? 1
                : no.indexOf(code) >= 0 ? 0 : code == 0 || code == 1 ? code : Operation.UNDEFINED);
    }

    /** Returns whether text is dates but for a few stray words, and so should be read as dates and not as numbers. */
    static boolean looksLikeDates(Operand x) {
        return x.is(Type.Kind.DATE)
                || (x.is(Type.Kind.TEXT)
                        && x.type.labels().stream().anyMatch(label -> !Double.isNaN(LabelRules.epochDay(label))));
    }

    private static Operand fromText(
            Operand x, Type type, ToDoubleFunction<String> read, Instruction.Failure failure, String remedy) {
        double[] table = IntStream.range(0, x.type.labels().size())
                .mapToDouble(code -> {
                    double written = read.applyAsDouble(x.type.written(code));
                    return Double.isNaN(written) ? read.applyAsDouble(x.type.label(code)) : written;
                })
                .map(value -> Double.isNaN(value) ? Operation.UNDEFINED : value)
                .toArray();
        if (Arrays.stream(table).noneMatch(Operation::isKnown)) {
            throw x.isNot(type.kind(), remedy);
        }
        return x.place.apply(type, Operation.lookUp(table), failure, x);
    }

    private static boolean hasBothWords(List<String> labels) {
        return labels.stream().anyMatch(LabelRules::saysYes) && labels.stream().anyMatch(LabelRules::saysNo);
    }

    /** Returns 1 for a label that means yes, 0 for one that means no, or else NaN. */
    static double truth(String label) {
        if (LabelRules.saysYes(label) || Names.key(label).equals("1")) {
            return 1;
        }
        return LabelRules.saysNo(label) || Names.key(label).equals("0") ? 0 : Double.NaN;
    }
}
