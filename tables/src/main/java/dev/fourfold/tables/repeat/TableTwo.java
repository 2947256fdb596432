package dev.fourfold.tables.repeat;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tabulates several exposures: {@code results} for programs, and for people a table for each measure. */
final class TableTwo {
    private static final double NONE = Double.NaN;

    private final Study study;
    private final List<Exposure> exposures;
    private final boolean isAdjusted;
    private final Map<Estimate, Double> crudeQ;
    private final Map<Estimate, Double> adjustedQ;

    TableTwo(Study study, List<Exposure> exposures) {
        this.study = study;
        this.exposures = exposures;
        isAdjusted = Formulas.isAdjusted(study)
                || exposures.stream().anyMatch(x -> !x.adjusted().isEmpty());
        crudeQ = QValues.of(exposures.stream().flatMap(x -> x.crude().stream()).toList());
        adjustedQ =
                QValues.of(exposures.stream().flatMap(x -> adjusted(x).stream()).toList());
    }

    /** An exposure that is the only covariate is adjusted for all that is left, which is nothing. */
    private List<Estimate> adjusted(Exposure exposure) {
        return isAdjusted && exposure.isUnadjusted() ? exposure.crude() : exposure.adjusted();
    }

    void addTo(Findings.Builder findings) {
        List<Estimate> all = exposures.stream()
                .flatMap(x -> Stream.concat(x.adjusted().stream(), x.crude().stream()))
                .toList();
        findings.add(results());
        List<Contrasts.Kind> kinds =
                all.stream().map(Contrasts.Kind::of).distinct().toList();
        Measure ofTrend = Contrasts.modelled(all);
        kinds.forEach(kind -> findings.add(forPeople(kind, kind.measure().equals(ofTrend))));
        explain(findings);
    }

    private ResultTable results() {
        ResultTable.Builder table =
                ResultTable.builder("results", "Each exposure", Place.DATA).asAnswer();
        List.of("column", "term", "model", "measure", "estimator").forEach(key -> table.field(key, key, Kind.TEXT));
        List.of("estimate", "lower", "upper", "stdError").forEach(key -> table.field(key, key, Kind.NUMBER));
        List.of("pValue", "qValue").forEach(key -> table.field(key, key, Kind.P_VALUE));
        List.of("cases", "subjects", "personTime").forEach(key -> table.field(key, key, Kind.COUNT));
        List.of("per", "time", "from", "to").forEach(key -> table.field(key, key, Kind.EXACT));
        for (Exposure exposure : exposures) {
            exposure.crude().forEach(e -> add(table, exposure, "crude", e, crudeQ));
            adjusted(exposure).forEach(e -> add(table, exposure, "adjusted", e, adjustedQ));
        }
        return table.build();
    }

    private static void add(
            ResultTable.Builder table, Exposure exposure, String model, Estimate e, Map<Estimate, Double> q) {
        Counts n = exposure.counts().get(0);
        table.row(
                exposure.name(),
                e.term(),
                model,
                e.measure().name(),
                e.estimator(),
                e.value(),
                e.lower(),
                e.upper(),
                e.stdError(),
                e.pValue(),
                q.getOrDefault(e, NONE),
                n.cases(),
                n.subjects(),
                n.personTime(),
                e.per(),
                e.time(),
                e.from(),
                e.to());
    }

    private ResultTable forPeople(Contrasts.Kind kind, boolean withTrend) {
        ResultTable.Builder table = ResultTable.builder("exposures", kind.title() + " for each exposure", Place.DETAILS)
                .asAnswer()
                .reporting(kind.measure())
                .field("column", "Exposure", Kind.TEXT)
                .field("level", "Level", Kind.TEXT);
        kind.limits(Counts.fields(table, study.design()), "crude", "Crude");
        if (isAdjusted) {
            kind.limits(table, "adjusted", "Adjusted");
        }
        table.field("pValue", "p", Kind.P_VALUE).field("qValue", "q", Kind.P_VALUE);
        for (Exposure exposure : exposures) {
            Variable x = exposure.variable().orElse(null);
            if (x == null || !x.hasLevels()) {
                table.row(row(exposure, kind, x == null ? "" : unit(exposure), 0, exposure.name()));
                continue;
            }
            for (int level = 0; level < x.levels().size(); level++) {
                table.row(
                        level == x.reference()
                                ? Contrasts.row(
                                        x.name(),
                                        x.levels().get(level),
                                        counts(exposure, 1 + level),
                                        kind.reference(),
                                        isAdjusted ? kind.reference() : List.of(),
                                        NONE,
                                        NONE)
                                : row(exposure, kind, x.levels().get(level), 1 + level, x.term(level)));
            }
            exposure.trend()
                    .filter(trend -> withTrend)
                    .ifPresent(trend -> table.row(Contrasts.row(
                            x.name(),
                            "Trend",
                            Counts.UNKNOWN.cells(),
                            Collections.nCopies(isAdjusted ? 6 : 3, NONE),
                            trend.pValue(),
                            NONE)));
        }
        return table.build();
    }

    private Object[] row(Exposure exposure, Contrasts.Kind kind, String level, int position, String term) {
        Optional<Estimate> crude = Contrasts.find(exposure.crude(), kind, term);
        Optional<Estimate> tested = isAdjusted ? Contrasts.find(adjusted(exposure), kind, term) : crude;
        return Contrasts.row(
                exposure.name(),
                level,
                counts(exposure, position),
                Contrasts.cells(crude),
                isAdjusted ? Contrasts.cells(tested) : List.of(),
                tested.map(Estimate::pValue).orElse(NONE),
                tested.map(e -> (isAdjusted ? adjustedQ : crudeQ).getOrDefault(e, NONE))
                        .orElse(NONE));
    }

    private static List<Object> counts(Exposure exposure, int position) {
        return (position < exposure.counts().size() ? exposure.counts().get(position) : Counts.UNKNOWN).cells();
    }

    private String unit(Exposure exposure) {
        String stated = Formulas.stated(study).text(Vocabulary.PER).orElse("unit");
        return "per "
                + (!stated.equalsIgnoreCase("sd")
                        ? stated
                        : exposure.crude().stream()
                                .findFirst()
                                .map(e -> "SD of " + Words.about(e.per()))
                                .orElse("SD"));
    }

    private String estimators(Function<Exposure, List<Estimate>> model) {
        return Words.list(exposures.stream()
                .flatMap(x -> model.apply(x).stream())
                .map(Estimate::estimator)
                .distinct()
                .toList());
    }

    private void explain(Findings.Builder findings) {
        findings.note("Each exposure is analysed on the rows that have values for it"
                + (isAdjusted
                        ? ", crude and adjusted alike, and is left out of its own adjustment. The p-values are those of the adjusted estimates."
                        : ".")
                + " q is the false discovery rate of Benjamini and Hochberg, over the table's estimates.");
        String adjusted = estimators(Exposure::adjusted);
        findings.note("Crude estimates are by " + estimators(Exposure::crude)
                + (adjusted.isEmpty() ? "" : ", and adjusted ones by " + adjusted) + "."
                + (study.settings().measures().isEmpty() ? " " + Vocabulary.MEASURE + " names other measures." : ""));
        Design design = study.design();
        if (design.setColumn().isPresent() || !design.samplingStrata().isEmpty()) {
            findings.note("Crude estimates still allow for the matching, or the strata of the sampling.");
        }
        boolean hasPercent =
                exposures.stream().flatMap(x -> x.counts().stream()).anyMatch(n -> !Double.isNaN(n.percent()));
        if (hasPercent) {
            findings.note(
                    (design.shows(Distribution.RISK)
                            ? "Risk is the percentage who became cases: in an outbreak, the attack rate."
                            : "% is the prevalence of the outcome."));
        }
        if (exposures.stream()
                .anyMatch(x -> x.counts().size() > 1 && x.counts().get(1).equals(Counts.UNKNOWN))) {
            findings.note("A level has no counts where they differ from one imputed data set to the next.");
        }
        if (Formulas.stated(study).has(Vocabulary.WEIGHT)) {
            findings.note("Counts and person-time are those of the sample. Percentages and estimates are weighted.");
        }
        if (exposures.stream().anyMatch(x -> x.trend().isPresent())) {
            findings.note(
                    "A trend is tested by fitting a straight line to the levels' numbers, or to their ranks if they"
                            + " have none. That takes the levels to be in order.");
        }
    }
}
