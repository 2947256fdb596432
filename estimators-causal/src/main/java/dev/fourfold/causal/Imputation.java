package dev.fourfold.causal;

import dev.fourfold.causal.pooling.Pooling;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Syntax;
import dev.fourfold.statement.Topic;
import java.util.List;

/**
 * The statements of multiple imputation, which repeats any analysis on several completed data sets and pools the results.
 *
 * <pre>{@code
 * study.state(Imputation.IMPUTE, "20").state(Imputation.IMPUTE_WITH, "income", "height").seed(7);
 * }</pre>
 *
 * @since 0.2.0
 */
public final class Imputation {

    /** Imputes the exposure and the covariates this many times, from 2 to 1,000. */
    public static final Statement IMPUTE = Statement.of(
                    "impute", Syntax.VALUE, "M", "Impute the exposure and covariates M times, and pool the results.")
            .about(Topic.IMPUTATION)
            .holding(Statement.Type.WHOLE_NUMBER)
            .checkedBy(Imputation::checkNumber);

    /** Names further columns that help to predict the missing values, and play no part in the analysis. */
    public static final Statement IMPUTE_WITH = Statement.of(
                    "impute-with", Syntax.LIST, "COLS", "Further columns that help to predict missing values.")
            .about(Topic.IMPUTATION);

    /** Names the column that tells apart stacked data sets which were imputed elsewhere. */
    public static final Statement IMPUTATION = Statement.of(
                    "imputation", Syntax.VALUE, "COL", "The column that numbers stacked data sets, imputed elsewhere.")
            .about(Topic.IMPUTATION);

    private Imputation() {}

    private static void checkNumber(List<String> arguments) {
        double number = Double.parseDouble(arguments.get(0));
        if (number < 2 || number > Pooling.MOST_IMPUTATIONS) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "The number of imputations cannot be " + arguments.get(0) + ".",
                    "Give a whole number from 2 to " + Pooling.MOST_IMPUTATIONS
                            + ", such as the percentage of incomplete rows.");
        }
    }
}
