package dev.fourfold.study.expression;

import java.io.Serializable;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Computes a column from others. Besides a number and missing (NaN), a value may be undefined, as the root of -1 is.
 * That is an error only if it reaches the result in a row that is kept, so {@code x > 0 & log(x) > 1} is safe.
 */
@FunctionalInterface
interface Operation extends Serializable {
    /** It is no NaN, since Java does not promise to keep one NaN apart from another. */
    double UNDEFINED = -Double.MAX_VALUE;

    /** Fills the result. That may be one of the operands, so a row is read before it is written. */
    void apply(double[][] operands, double[] result);

    @FunctionalInterface
    interface Unary extends DoubleUnaryOperator, Serializable {}

    @FunctionalInterface
    interface Binary extends DoubleBinaryOperator, Serializable {}

    /** Infinities count as undefined everywhere but in arithmetic, where 1/(1 + exp(1000)) is 0. */
    static boolean isUndefined(double value) {
        return Math.abs(value) >= Double.MAX_VALUE;
    }

    static boolean isKnown(double value) {
        return Math.abs(value) < Double.MAX_VALUE;
    }

    /** Returns what is made of two values that are not both known: missing if either is, or else undefined. */
    static double unknown(double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : UNDEFINED;
    }

    /** Applies a function to known values. A missing value stays missing, and an undefined one undefined. */
    static Operation ofKnown(Unary function) {
        return (operands, result) -> {
            double[] x = operands[0];
            for (int i = 0; i < result.length; i++) {
                result[i] = isKnown(x[i]) ? function.applyAsDouble(x[i]) : unknown(x[i], x[i]);
            }
        };
    }

    /** Applies a function to pairs of known values. */
    static Operation ofKnownPairs(Binary function) {
        return (operands, result) -> {
            double[] x = operands[0];
            double[] y = operands[1];
            for (int i = 0; i < result.length; i++) {
                result[i] = isKnown(x[i]) && isKnown(y[i]) ? function.applyAsDouble(x[i], y[i]) : unknown(x[i], y[i]);
            }
        };
    }

    /** Replaces each code by its entry in a table. */
    static Operation lookUp(double[] table) {
        return ofKnown(code -> table[(int) code]);
    }
}
