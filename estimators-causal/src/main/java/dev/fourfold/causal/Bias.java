package dev.fourfold.causal;

import dev.fourfold.causal.bias.Parameter;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Syntax;
import dev.fourfold.statement.Topic;
import java.util.List;

/**
 * The statements that ask how much bias would explain a result. They add tables, and change no estimate.
 *
 * <pre>{@code
 * study.state(Bias.E_VALUE).state(Bias.EXPOSURE_ACCURACY, "beta(78,22)", "0.99");
 * }</pre>
 *
 * <p>Accuracy, selection and a confounder give the table {@code bias}, and are corrected for in the order below. Each of
 * their values is a number, or {@code beta(a,b)}, {@code uniform(a,b)}, {@code triangle(a,m,b)} or {@code
 * trapezoid(a,b,c,d)}. Any other is an {@link InputException} as soon as it is stated.
 *
 * @since 0.2.0
 */
public final class Bias {
    private static final int FEWEST_DRAWS = 1000;
    private static final int MOST_DRAWS = 1_000_000;

    /** Adds the table {@code eValues}. */
    public static final Statement E_VALUE =
            statement("e-value", Syntax.SWITCH, "", "Add how strong a confounder must be to explain each ratio away.");

    /** The sensitivity and specificity with which exposure was classified. A second pair is for the non-cases. */
    public static final Statement EXPOSURE_ACCURACY = accuracy("exposure", "non-cases");

    /** The sensitivity and specificity with which the outcome was classified. A second pair is for the unexposed. */
    public static final Statement OUTCOME_ACCURACY = accuracy("outcome", "unexposed");

    /** The chances of selection of exposed cases, exposed non-cases, unexposed cases and unexposed non-cases. */
    public static final Statement SELECTION = statement(
                    "selection",
                    Syntax.WORDS,
                    "A B C D",
                    "Correct for these chances of selection: of exposed cases and non-cases, then of unexposed ones.")
            .checkedBy(words -> words.forEach(word -> Parameter.of(word, Parameter.Kind.SELECTION)));

    /** An unmeasured confounder's risk ratio, and its prevalence among the exposed and among the unexposed. */
    public static final Statement CONFOUNDER = statement(
                    "confounder",
                    Syntax.WORDS,
                    "RR P1 P0",
                    "Correct for an unmeasured confounder with this risk ratio, and these prevalences among the exposed and the unexposed.")
            .checkedBy(Parameter::ofConfounder);

    /** How many draws a simulated correction makes. The default is 50,000. */
    public static final Statement DRAWS = statement(
                    "bias-draws",
                    Syntax.VALUE,
                    "N",
                    "How many draws a correction with distributions makes; by default, 50,000.")
            .holding(Statement.Type.WHOLE_NUMBER)
            .checkedBy(Bias::checkDraws);

    private Bias() {}

    private static Statement statement(String name, Syntax syntax, String arguments, String help) {
        return Statement.of(name, syntax, arguments, help).about(Topic.BIAS);
    }

    private static Statement accuracy(String what, String secondGroup) {
        return statement(
                        what + "-accuracy",
                        Syntax.WORDS,
                        "SENS SPEC [SENS SPEC]",
                        "Correct for a misclassified " + what + ". A second pair is for the " + secondGroup
                                + ". A value may be a distribution, such as beta(78,22).")
                .checkedBy(Parameter::ofAccuracy);
    }

    private static void checkDraws(List<String> words) {
        long draws = Long.parseLong(words.get(0));
        if (draws < FEWEST_DRAWS || draws > MOST_DRAWS) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "A bias analysis cannot make " + draws + " draws.",
                    "Give a number from " + FEWEST_DRAWS + " to " + MOST_DRAWS + ".");
        }
    }
}
