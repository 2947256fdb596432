package dev.fourfold.classical.plan;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Words;

/** Refuses impossible input, and says in the facts which input it was. */
final class Checks {
    private Checks() {}

    static void require(boolean possible, String flag, double value, String rule) {
        if (!possible) {
            throw new InputException(
                            Reason.BAD_VALUE,
                            "The plan's " + flag + " cannot be " + Words.exactly(value) + ".",
                            rule + ".")
                    .with("option", flag)
                    .with("value", Words.exactly(value));
        }
    }

    static void positive(String flag, double value, String what) {
        require(value > 0 && Double.isFinite(value), flag, value, "Give " + what + " as a positive number");
    }

    static void probability(String flag, double value, String what) {
        require(
                value > 0 && value < 1,
                flag,
                value,
                "Give " + what + " as a number between 0 and 1, such as 0.8 for 80%");
    }

    static void effect(boolean present, String flag, double value) {
        require(
                present,
                flag,
                value,
                "That is no effect, which no study can detect. Give the smallest effect that would matter");
    }
}
