package dev.fourfold.report.export;

import dev.fourfold.result.Coefficient;
import dev.fourfold.result.Fit;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes the keys {@code coefficients}, {@code fits} and {@code covariances}. */
final class JsonModels {
    /** A matrix this wide takes 2 MB, and one for a factor with 5,000 levels would take 500 MB. */
    private static final int MOST_TERMS = 300;

    private JsonModels() {}

    static void write(List<Fit> fits, JsonWriter json) throws IOException {
        json.name("coefficients").beginArray();
        for (Fit fit : fits) {
            for (Coefficient coefficient : fit.coefficients()) {
                json.beginRow()
                        .field("estimator", fit.estimator())
                        .field("term", coefficient.term())
                        .field("estimate", coefficient.estimate())
                        .field("stdError", coefficient.stdError())
                        .field("identified", coefficient.identified());
                if (fit.isBasis(coefficient.term())) {
                    json.field("basis", true);
                }
                json.endObject();
            }
        }
        json.endArray();
        json.name("fits").beginArray();
        for (Fit fit : fits) {
            json.beginRow()
                    .field("estimator", fit.estimator())
                    .field("link", JsonOutput.code(fit.link()))
                    .field("logLikelihood", fit.convergence().logLikelihood())
                    .field("converged", fit.convergence().converged())
                    .field("iterations", fit.convergence().iterations())
                    .field("saturated", fit.saturated().orElse(null))
                    .field("coefficients", fit.coefficients().size())
                    .field("infinite", fit.infiniteTerms())
                    .endObject();
        }
        json.endArray();
        json.name("covariances").beginArray();
        for (Fit fit : fits) {
            covariance(fit, json);
        }
        json.endArray();
    }

    private static void covariance(Fit fit, JsonWriter json) throws IOException {
        List<String> terms = termsToStore(fit.covarianceTerms());
        json.beginObject().field("estimator", fit.estimator());
        json.name("terms").beginLine();
        for (String term : terms) {
            json.value(term);
        }
        json.endArray();
        json.name("matrix").beginArray();
        for (double[] row : fit.covariance(terms)) {
            json.beginLine();
            for (double cell : row) {
                json.value(cell);
            }
            json.endArray();
        }
        json.endArray();
        json.endObject();
    }

    /** Returns a note for each fit whose covariance is stored only in part. */
    static Stream<String> notes(List<Fit> fits) {
        return fits.stream()
                .filter(fit -> fit.coefficients().size() > MOST_TERMS)
                .map(
                        fit -> "The stored result has the covariances of "
                                + Words.grouped(
                                        termsToStore(fit.covarianceTerms()).size()) + " of the "
                                + Words.grouped(fit.coefficients().size()) + " terms of the " + fit.estimator()
                                + " model, since it keeps at most " + MOST_TERMS
                                + ". The others have only their standard errors, so a contrast of those needs the analysis to be run again.");
    }

    /** A wide model loses the levels of its largest factors, which are seldom what contrasts are wanted for. */
    private static List<String> termsToStore(List<String> terms) {
        if (terms.size() <= MOST_TERMS) {
            return terms;
        }
        Map<String, Integer> levels = new HashMap<>();
        terms.forEach(term -> levels.merge(factor(term), 1, Integer::sum));
        int most = levels.values().stream().max(Integer::compare).orElseThrow();
        return most == 1
                ? terms.subList(0, MOST_TERMS)
                : termsToStore(terms.stream()
                        .filter(term -> levels.getOrDefault(factor(term), 0) < most)
                        .toList());
    }

    private static String factor(String term) {
        return term.replaceAll("=[^:]*", "=");
    }
}
