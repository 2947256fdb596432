package dev.fourfold.report.layout;

import dev.fourfold.report.layout.Grid.Column;
import dev.fourfold.result.Coefficient;
import dev.fourfold.result.Fit;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The coefficients of a fitted model, and how the fitting went. */
final class ModelGrid {
    private static final int MOST_ROWS = 40;

    private ModelGrid() {}

    static String heading(Fit fit) {
        String scale = switch (fit.link()) {
            case IDENTITY -> "identity";
            case LOG -> "log";
            case LOGIT -> "logit";
            case COMPLEMENTARY_LOG_LOG -> "complementary log-log";
        };
        return "Model: " + fit.estimator() + " (" + scale + " link)"
                + (fit.convergence().converged() ? "" : ", NOT CONVERGED")
                + (fit.infiniteTerms().isEmpty() ? "" : ", with an infinite coefficient");
    }

    static Grid of(Fit fit, Labels labels) {
        Set<String> footnotes = new LinkedHashSet<>();
        List<List<String>> rows = new ArrayList<>();
        List<Coefficient> readable =
                fit.coefficients().stream().filter(c -> !fit.isBasis(c.term())).toList();
        int shown = Math.min(readable.size(), MOST_ROWS);
        for (Coefficient coefficient : readable.subList(0, shown)) {
            if (!coefficient.identified()) {
                footnotes.add("* Not identified: the sampling has shifted it from its population value.");
            }
            rows.add(List.of(
                    labels.term(coefficient.term()) + (coefficient.identified() ? "" : "*"),
                    toItsError(coefficient.estimate(), coefficient.stdError()),
                    toItsError(coefficient.stdError(), coefficient.stdError())));
        }
        if (readable.size() > shown) {
            footnotes.add(Outline.notShown(readable.size() - shown, "more coefficient"));
        }
        if (readable.size() < fit.coefficients().size()) {
            footnotes.add("The coefficients of splines mean nothing one by one, and are only in the JSON output.");
        }
        if (!fit.infiniteTerms().isEmpty()) {
            footnotes.add("There is no finite estimate for " + Words.list(fit.infiniteTerms())
                    + (fit.convergence().converged() ? ". Convergence is that of the other terms." : "."));
        }
        footnotes.add(howItWent(fit.convergence()));
        List<Column> columns = List.of(Column.text("Term"), Column.number("Coefficient"), Column.number("SE"));
        return Grid.of(columns, rows, false, List.copyOf(footnotes));
    }

    /** Three decimals line up down the column; a term in small units gets enough for two digits of its error. */
    private static String toItsError(double value, double stdError) {
        return Rounding.fixed(value, Math.max(3, Rounding.decimals(stdError > 0 ? stdError : value, 3)));
    }

    private static String howItWent(Fit.Convergence how) {
        String steps = Words.count(how.iterations(), "iteration");
        String outcome = !how.converged()
                ? "Did not converge in " + steps + "."
                : how.iterations() == 0 ? "Solved directly." : "Converged in " + steps + ".";
        return Double.isNaN(how.logLikelihood())
                ? outcome
                : outcome + " Log-likelihood " + Rounding.fixed(how.logLikelihood(), 2) + ".";
    }
}
