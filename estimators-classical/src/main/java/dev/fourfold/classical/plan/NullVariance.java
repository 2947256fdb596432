package dev.fourfold.classical.plan;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.Locale;

/** Where a plan takes the variance under the null hypothesis from. */
public enum NullVariance {
    /** The size-weighted mean of the two arms, which is what a test estimates from the data. The default. */
    POOLED,
    /** The reference arm. Studies planned this way may fall short of their power, or exceed it. */
    REFERENCE;

    /**
     * Returns the choice named {@code pooled} or {@code reference}.
     *
     * @throws InputException if it is neither
     */
    public static NullVariance named(String name) {
        for (NullVariance choice : values()) {
            if (choice.toString().equals(Names.key(name))) {
                return choice;
            }
        }
        throw new InputException(
                        Reason.UNKNOWN_NAME,
                        "There is no null variance " + Words.quote(name) + ".",
                        "Give pooled or reference.")
                .with("value", name);
    }

    /** Returns the name that flags use. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
