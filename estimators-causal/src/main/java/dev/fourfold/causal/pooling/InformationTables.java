package dev.fourfold.causal.pooling;

import dev.fourfold.causal.pooling.PooledEstimates.Pooled;
import dev.fourfold.causal.support.Wording;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Interval;
import dev.fourfold.result.ResultTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the missing values cost each estimate, and what the complete cases alone would have given. */
final class InformationTables {
    private InformationTables() {}

    /** Returns the table for programs, which has every estimate and the same fields in every analysis. */
    static ResultTable ofEstimates(List<Pooled> pooled, @Nullable Analysis completeCases) {
        ResultTable.Builder table = ResultTable.builder("imputation", "Imputation", ResultTable.Place.DATA);
        List.of("term", "measure", "estimator").forEach(key -> table.field(key, key, ResultTable.Kind.TEXT));
        table.field("time", "time", ResultTable.Kind.EXACT);
        List.of("missingInformation", "df", "completeCase", "completeCaseLower", "completeCaseUpper")
                .forEach(key -> table.field(key, key, ResultTable.Kind.NUMBER));
        for (Pooled one : pooled) {
            Estimate own = one.estimate();
            Interval other = counterpart(one, pooled, completeCases);
            table.row(
                    own.term(),
                    own.measure().name(),
                    own.estimator(),
                    time(own),
                    one.missingInformation(),
                    one.df(),
                    other.value(),
                    other.lower(),
                    other.upper());
        }
        return table.build();
    }

    /** Returns the table for people, which has only the estimates that compare groups, if any do. */
    static ResultTable comparison(List<Pooled> pooled, @Nullable Analysis completeCases) {
        List<Pooled> contrasts = shown(pooled).stream()
                .filter(one -> !Double.isNaN(one.estimate().measure().scale().noEffect()))
                .toList();
        String title = completeCases == null
                ? "What the missing values cost"
                : "Pooled estimates, beside those of the "
                        + Wording.count(
                                (double) completeCases.flow().orElseThrow().rowsUsed(), "complete row");
        ResultTable.Builder table = ResultTable.builder("imputationSummary", title, ResultTable.Place.DETAILS)
                .field("quantity", "Measure", ResultTable.Kind.TEXT)
                .field("term", "Term", ResultTable.Kind.TEXT)
                .field("estimate", "Pooled", ResultTable.Kind.NUMBER)
                .field("percentMissing", "% of information missing", ResultTable.Kind.COUNT);
        if (completeCases != null) {
            table.field("completeCase", "Complete cases", ResultTable.Kind.NUMBER)
                    .field("completeCaseLower", "Lower", ResultTable.Kind.NUMBER)
                    .field("completeCaseUpper", "Upper", ResultTable.Kind.NUMBER);
        }
        for (Pooled one : contrasts.isEmpty() ? shown(pooled) : contrasts) {
            Estimate own = one.estimate();
            List<Object> cells = new ArrayList<>(
                    List.of(label(own, pooled), own.term(), own.value(), Math.rint(100 * one.missingInformation())));
            if (completeCases != null) {
                Interval other = counterpart(one, pooled, completeCases);
                cells.addAll(List.of(other.value(), other.lower(), other.upper()));
            }
            table.row(cells.toArray());
        }
        return table.build();
    }

    private static String label(Estimate estimate, List<Pooled> pooled) {
        Measure measure = estimate.measure();
        boolean several = pooled.stream()
                .anyMatch(other -> other.key().measure().equals(measure)
                        && !other.key().estimator().equals(estimate.estimator()));
        boolean perTime = measure.scale() == Measure.Scale.RATE || measure.scale() == Measure.Scale.RATE_DIFFERENCE;
        String when = Double.isFinite(time(estimate))
                ? (Double.isNaN(estimate.time()) ? " until " : " at ")
                        + BigDecimal.valueOf(time(estimate))
                                .stripTrailingZeros()
                                .toPlainString()
                : "";
        return measure.label()
                + (perTime ? " per unit of time" : "")
                + when
                + (several ? ", " + estimate.estimator() : "");
    }

    /** Returns the estimates that people see. */
    static List<Pooled> shown(List<Pooled> pooled) {
        List<Pooled> inside =
                pooled.stream().filter(one -> !one.estimate().isOutsideData()).toList();
        return inside.isEmpty() ? pooled : inside;
    }

    private static double time(Estimate estimate) {
        return Double.isNaN(estimate.time()) ? estimate.to() : estimate.time();
    }

    /** The complete cases are fewer, and so may call for another estimator. */
    private static Interval counterpart(Pooled one, List<Pooled> pooled, @Nullable Analysis completeCases) {
        EstimateKey key = one.key();
        long alike = pooled.stream().filter(other -> other.key().equals(key)).count();
        List<Estimate> all = completeCases == null ? List.of() : completeCases.estimates(key.measure());
        List<String> estimators =
                all.stream().map(Estimate::estimator).distinct().toList();
        String estimator = estimators.size() == 1 ? estimators.get(0) : key.estimator();
        return Optional.ofNullable(EstimateKey.grouped(all)
                        .get(new EstimateKey(key.measure(), estimator, key.term(), key.times())))
                .filter(group -> group.size() == alike)
                .map(group -> group.get(one.place()))
                .map(other -> new Interval(other.value(), other.lower(), other.upper()))
                .orElse(new Interval(Double.NaN, Double.NaN, Double.NaN));
    }

    /** Returns the degrees of freedom that limits for each pooled coefficient need. */
    static ResultTable ofCoefficients(List<PooledFit> fits) {
        ResultTable.Builder table = ResultTable.builder(
                        "pooledCoefficients", "Pooled coefficients", ResultTable.Place.DATA)
                .field("estimator", "Method", ResultTable.Kind.TEXT)
                .field("term", "Term", ResultTable.Kind.TEXT)
                .field("missingInformation", "Missing information", ResultTable.Kind.NUMBER)
                .field("df", "df", ResultTable.Kind.NUMBER);
        for (PooledFit fit : fits) {
            List<String> terms = fit.terms();
            for (int j = 0; j < terms.size(); j++) {
                RubinsRules rules = fit.coefficient(j);
                table.row(fit.estimator(), terms.get(j), rules.missingInformation(), rules.df());
            }
        }
        return table.build();
    }
}
