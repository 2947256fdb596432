package dev.fourfold.study.expression;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Values;
import java.io.Serializable;

/**
 * One step of a {@link Program}, which replaces the last few columns on a stack by one.
 *
 * @param failure what it means if the step makes an undefined value of known ones
 * @param start where in the source the part that it computes starts
 * @param end where that part ends
 */
record Instruction(Action action, int operands, Failure failure, int start, int end) implements Serializable {
    @FunctionalInterface
    interface Action extends Serializable {
        double[] run(Batch batch, double[][] operands);
    }

    enum Failure {
        ARITHMETIC,
        NOT_A_NUMBER,
        NOT_A_DATE,
        NOT_A_CONDITION,
        NOT_A_LEVEL
    }

    static Instruction load(Values values, Operand.Place place) {
        return new Instruction((batch, none) -> values.of(batch), 0, Failure.ARITHMETIC, place.start(), place.end());
    }

    static Instruction apply(Operation operation, int operands, Failure failure, Operand.Place place) {
        return new Instruction(
                (batch, values) -> operation.apply(values), operands, failure, place.start(), place.end());
    }
}
