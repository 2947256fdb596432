package dev.fourfold.causal;

import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Syntax;

/**
 * The statements that ask how much bias would explain a result.
 *
 * @since 0.2.0
 */
public final class Bias {
    /** Adds the table {@code eValues}. */
    public static final Statement E_VALUE = Statement.of(
            "e-value", Syntax.SWITCH, "", "Add how strong unmeasured confounding must be to explain each ratio.");

    private Bias() {}
}
