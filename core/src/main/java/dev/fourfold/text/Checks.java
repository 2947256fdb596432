package dev.fourfold.text;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;

/** Turns a condition on what the analyst has stated into an error with its remedy. */
public final class Checks {
    private Checks() {}

    /** Throws an error of bad usage unless the condition holds. */
    public static void require(boolean condition, String problem, String remedy) {
        if (!condition) {
            throw new InputException(Reason.BAD_USAGE, problem, remedy);
        }
    }
}
