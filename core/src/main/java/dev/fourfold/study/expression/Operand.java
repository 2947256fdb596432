package dev.fourfold.study.expression;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A part of an expression whose type is known, with how it is computed. Only the compiler holds these as a tree. */
final class Operand {
    /** Where a part was written. */
    record Place(SourceText source, int start, int end) {
        Operand constant(Type type, double value) {
            return new Operand(this, type, new Instruction.Constant(value), List.of(), value, null);
        }

        Operand column(Type type, Values values, Predicate<Scope.ValueTest> holds) {
            return new Operand(this, type, new Instruction.Read(values), List.of(), null, holds);
        }

        Operand apply(Type type, Operation operation, Operand... operands) {
            return apply(type, operation, Instruction.Failure.ARITHMETIC, operands);
        }

        /** What is computed from constants is computed at once, and is a constant too. */
        Operand apply(Type type, Operation operation, Instruction.Failure failure, Operand... operands) {
            Instruction instruction = new Instruction.Apply(operation, operands.length, failure, start, end);
            Operand result = new Operand(this, type, instruction, List.of(operands), null, null);
            return Arrays.stream(operands).allMatch(Operand::isConstant)
                    ? constant(type, Program.of(result).evaluate(Batch.of(0, 1))[0])
                    : result;
        }

        String text() {
            return source.text().substring(start, end);
        }

        InputException error(String problem, String remedy) {
            return source.error(Reason.BAD_FORMULA, start, problem, remedy);
        }
    }

    final Place place;
    final Type type;
    final Instruction instruction;
    final List<Operand> operands;
    private final @Nullable Double constant;
    private final @Nullable Predicate<Scope.ValueTest> holds;

    private Operand(
            Place place,
            Type type,
            Instruction instruction,
            List<Operand> operands,
            @Nullable Double constant,
            @Nullable Predicate<Scope.ValueTest> holds) {
        this.place = place;
        this.type = type;
        this.instruction = instruction;
        this.operands = operands;
        this.constant = constant;
        this.holds = holds;
    }

    boolean is(Type.Kind kind) {
        return type.kind() == kind;
    }

    boolean isConstant() {
        return constant != null;
    }

    /** Returns the value, which must be known and the same in every row. */
    double constant(String example) {
        if (constant == null || !Operation.isKnown(constant)) {
            throw place.error("a fixed value is expected", "Write it as in " + example + ".");
        }
        return constant;
    }

    /** Returns whether this is text in quotes. */
    boolean isQuoted() {
        return is(Type.Kind.TEXT) && constant != null && Operation.isKnown(constant);
    }

    /** Returns whether some row may have a value that passes the test. Of a column, the rows are asked. */
    boolean mayHold(Scope.ValueTest test) {
        return holds == null || holds.test(test);
    }

    /** A column that is empty throughout is loaded as numbers, although it may be meant for dates or text. */
    boolean isAlwaysMissing() {
        return is(Type.Kind.MISSING) || (is(Type.Kind.NUMBER) && !mayHold(value -> true));
    }

    /** Returns what was written, for a message. */
    String quoted() {
        return Words.quote(constant != null && isQuoted() ? type.written(constant) : place.text());
    }

    InputException isNot(Type.Kind wanted, String remedy) {
        return place.error(quoted() + " is " + type.kind().description + ", not " + wanted.description, remedy);
    }
}
