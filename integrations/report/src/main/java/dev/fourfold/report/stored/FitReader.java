package dev.fourfold.report.stored;

import dev.fourfold.result.Coefficient;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Link;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Joins each of the {@code fits} to its run of the {@code coefficients}, and to its {@code covariances}. */
final class FitReader {
    private FitReader() {}

    static List<Fit> read(JsonValue json) {
        List<JsonValue> rows = json.get("coefficients").items();
        List<JsonValue> covariances = json.get("covariances").isNull()
                ? List.of()
                : json.get("covariances").items();
        List<Fit> fits = new ArrayList<>();
        int from = 0;
        for (JsonValue stored : json.get("fits").items()) {
            int to = from + size(stored, rows.subList(from, rows.size()));
            List<Coefficient> coefficients =
                    rows.subList(from, to).stream().map(FitReader::coefficient).toList();
            boolean hasCovariance = fits.size() < covariances.size();
            Fit fit = Fit.ofPartialCovariance(
                            stored.get("estimator").text(),
                            stored.get("link").constant(Link.class),
                            coefficients,
                            hasCovariance
                                    ? covariances.get(fits.size()).get("terms").texts()
                                    : List.of(),
                            hasCovariance ? matrix(covariances.get(fits.size()).get("matrix")) : new double[0][],
                            new Fit.Convergence(
                                    stored.get("logLikelihood").number(),
                                    stored.get("converged").flag(),
                                    (int) stored.get("iterations").count()))
                    .withBasis(rows.subList(from, to).stream()
                            .filter(row -> !row.get("basis").isNull()
                                    && row.get("basis").flag())
                            .map(row -> row.get("term").text())
                            .toList());
            fits.add(
                    stored.get("saturated").isNull()
                            ? fit
                            : fit.withSaturated(stored.get("saturated").flag()));
            from = to;
        }
        if (from < rows.size()) {
            throw rows.get(from).fault("belongs to none of the 'fits'");
        }
        return fits;
    }

    private static int size(JsonValue fit, List<JsonValue> rows) {
        JsonValue stated = fit.get("coefficients");
        if (!stated.isNull()) {
            if (stated.count() > rows.size()) {
                throw stated.fault("is more than there are");
            }
            return (int) stated.count();
        }
        // 0.1.0 gave no count. One estimator may have fitted two models, and the second then repeats a term.
        Set<String> terms = new HashSet<>();
        for (JsonValue row : rows) {
            boolean isOwn =
                    row.get("estimator").text().equals(fit.get("estimator").text());
            if (!isOwn || !terms.add(row.get("term").text())) {
                break;
            }
        }
        return terms.size();
    }

    private static Coefficient coefficient(JsonValue row) {
        return new Coefficient(
                row.get("term").text(),
                row.get("estimate").number(),
                row.get("stdError").number(),
                row.get("identified").flag());
    }

    private static double[][] matrix(JsonValue rows) {
        return rows.items().stream()
                .map(row -> row.items().stream().mapToDouble(JsonValue::number).toArray())
                .toArray(double[][]::new);
    }
}
