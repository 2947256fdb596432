package dev.fourfold.study.expression;

import dev.fourfold.data.Values;
import java.io.Serializable;

/** One step of a {@link Program}, which works on a stack of columns. */
sealed interface Instruction extends Serializable {
    /** What it means if a step makes an undefined value of known ones. */
    enum Failure {
        ARITHMETIC,
        NOT_A_NUMBER,
        NOT_A_DATE,
        NOT_A_CONDITION,
        NOT_A_LEVEL
    }

    /** Pushes a column that others share. */
    record Read(Values values) implements Instruction {}

    /** Pushes a column that has one value. */
    record Constant(double value) implements Instruction {}

    /**
     * Replaces the last few columns by one.
     *
     * @param start where in the source the part that it computes starts
     * @param end where that part ends
     */
    record Apply(Operation operation, int operands, Failure failure, int start, int end) implements Instruction {}
}
