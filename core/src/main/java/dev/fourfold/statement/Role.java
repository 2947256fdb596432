package dev.fourfold.statement;

/**
 * How the columns that a statement names are read. They are loaded with the others, a row that lacks one is left out
 * and counted, and estimators get them from {@code Sample.role}. Later versions may add more.
 *
 * @since 0.2.0
 */
public enum Role {
    /** Yes/no, categories or numbers, decided as for a covariate. */
    COVARIATE,
    /** Yes or no. With {@link Syntax#COLUMN_LEVEL}, the analyst may name the level that means yes. */
    YES_NO,
    /** Categories, even where they are written as numbers. */
    CATEGORY,
    /** Numbers, with dates as calendar years. */
    NUMBER,
    /** Names of subjects or groups, which keep their case and every digit. */
    IDENTIFIER
}
