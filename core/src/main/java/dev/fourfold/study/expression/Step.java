package dev.fourfold.study.expression;

import java.io.Serializable;

/**
 * One step of a parsed expression, in postfix order: a value, or something done to the last few values.
 *
 * @param text the column's name, the number, the text, the operator's symbol or the function's name
 * @param operands how many values it takes
 * @param start where in the source it starts, with its operands
 * @param end where it ends
 */
record Step(Kind kind, String text, int operands, int start, int end) implements Serializable {
    enum Kind {
        COLUMN,
        NUMBER,
        TEXT,
        /** One of {@code missing}, {@code true} and {@code false}. */
        WORD,
        OPERATOR,
        FUNCTION
    }
}
