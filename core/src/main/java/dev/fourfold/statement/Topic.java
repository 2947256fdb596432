package dev.fourfold.statement;

/**
 * What a statement is about, which decides where help lists it and which commands take it. Later versions may add more.
 *
 * @since 0.2.0
 */
public enum Topic {
    /** How subjects were sampled. */
    DESIGN("Design"),
    /** Counts that are typed in, in place of a source. */
    COUNTS("Counts"),
    /** The part that each column plays. */
    COLUMNS("Columns"),
    /** How the raw columns become those of the study. */
    PREPARATION("Preparing the data"),
    /** Times and person-time. */
    FOLLOW_UP("Follow-up"),
    /** Tests and markers of disease. */
    DIAGNOSIS("Diagnostic tests"),
    /** Measures and methods. */
    ANALYSIS("Analysis"),
    /** What switches on a plugin's method, such as a {@code Repeater}. It is the topic of a statement that sets none. */
    EXTENSIONS("Further methods"),
    /** How missing values are filled in. */
    IMPUTATION("Multiple imputation"),
    /** How much bias would explain a result. */
    BIAS("Bias analysis"),
    /** Where the data are, and how to read them. A {@code Study} gets its data ready-made, so it takes none of these. */
    SOURCE("Source"),
    /** What only one command takes, such as {@code lexis} or {@code plan}. A {@code Study} takes none of these. */
    COMMAND("Other");

    private final String heading;

    Topic(String heading) {
        this.heading = heading;
    }

    /** Returns the topic as a heading. */
    public String heading() {
        return heading;
    }
}
