package dev.fourfold.report.plot;

import dev.fourfold.design.Measure;
import dev.fourfold.report.layout.Contrasts;
import dev.fourfold.report.layout.Labels;
import dev.fourfold.report.layout.Outline;
import dev.fourfold.report.layout.Phrases;
import dev.fourfold.report.layout.Preamble;
import dev.fourfold.report.plot.ForestPlot.Row;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Interval;
import dev.fourfold.result.Result;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the forest plots: one for each ratio and term that has strata, or else one of a ratio's several terms. */
final class Forests {
    private static final int MOST_PLOTS = 12;
    private static final int MOST_ROWS = 60;
    static final String HOW_TO_READ =
            " The axis is logarithmic, and an arrow marks a limit that is zero, infinite or off the scale.";

    private final Result result;
    private final Labels labels;
    private final List<Figure> figures = new ArrayList<>();

    private Forests(Result result) {
        this.result = result;
        this.labels = Labels.of(result.findings());
    }

    static List<Figure> of(Result result) {
        Forests forests = new Forests(result);
        forests.figures.addAll(SubgroupForests.of(result));
        Map<Measure, List<Estimate>> ratios = Contrasts.shown(result.findings()).stream()
                .filter(estimate -> estimate.measure().scale() == Measure.Scale.RATIO)
                .collect(Collectors.groupingBy(Estimate::measure, LinkedHashMap::new, Collectors.toList()));
        ratios.forEach(forests::addPlots);
        return forests.figures;
    }

    private void addPlots(Measure measure, List<Estimate> estimates) {
        List<Series> tables = Series.named(result, "strata", "estimate", "lower", "upper").stream()
                .flatMap(table -> Stream.ofNullable(table.by("measure").get(measure.name())))
                .toList();
        Capped<Map.Entry<String, Series>> terms =
                Capped.of(Series.byTerm(tables).entrySet(), MOST_PLOTS);
        for (Map.Entry<String, Series> term : terms.shown()) {
            List<Estimate> adjusted = estimates.stream()
                    .filter(e -> labels.term(e.term()).equals(term.getKey())
                            && Phrases.when(e).isEmpty())
                    .toList();
            figures.add(ofStrata(measure, term.getKey(), term.getValue(), adjusted, terms.remark("terms")));
        }
        if (terms.total() == 0
                && estimates.stream().map(labels::termAndTime).distinct().count() > 1) {
            figures.add(ofTerms(measure, estimates));
        }
    }

    private Figure ofStrata(Measure measure, String term, Series table, List<Estimate> adjusted, String remark) {
        Map<String, Series> kinds = table.by("kind");
        Capped<Row> strata = Capped.of(rowsOf(kinds.get("stratum"), Row.Kind.STRATUM), MOST_ROWS);
        String column = sharedColumn(strata.shown());
        List<Row> rows = strata.shown().stream()
                .map(row -> new Row(
                        row.label()
                                .substring(column.isEmpty() ? 0 : column.length() + 1)
                                .stripLeading(),
                        row.interval(),
                        row.kind()))
                .collect(Collectors.toCollection(ArrayList::new));
        rows.addAll(rowsOf(kinds.get("crude"), Row.Kind.CRUDE));
        for (Estimate estimate : adjusted) {
            String label = adjusted.size() == 1 ? "Adjusted" : "Adjusted, " + estimate.estimator();
            rows.add(new Row(label, intervalOf(estimate), Row.Kind.ADJUSTED));
        }
        String summary = rows.stream()
                .filter(row -> row.kind() != Row.Kind.STRATUM)
                .limit(2)
                .map(row -> row.label() + ": " + row.figures() + ". ")
                .collect(Collectors.joining());
        return new ForestPlot(
                        rows,
                        column.isEmpty() ? "Stratum" : column.stripTrailing(),
                        measure,
                        Outline.intervalHeading(result))
                .draw(
                        Words.capitalized(measure.label()) + " for " + term + ", by stratum",
                        summary + "Larger squares are more precise." + HOW_TO_READ + strata.remark("strata") + remark);
    }

    /** Returns "age" where every label is like "age=18-24", so that it can be said once; or else nothing. */
    private static String sharedColumn(List<Row> strata) {
        Set<String> columns = strata.stream()
                .map(row -> row.label().split("=", -1))
                .map(parts -> parts.length == 2 ? parts[0] : "")
                .collect(Collectors.toSet());
        return columns.size() == 1 ? columns.iterator().next() : "";
    }

    private static List<Row> rowsOf(@Nullable Series series, Row.Kind kind) {
        if (series == null) {
            return List.of();
        }
        double[] value = series.numbers("estimate");
        double[] lower = series.numbers("lower");
        double[] upper = series.numbers("upper");
        return IntStream.range(0, series.size())
                .mapToObj(i -> new Row(
                        kind == Row.Kind.CRUDE ? "Crude" : series.text(i, "stratum"),
                        new Interval(value[i], lower[i], upper[i]),
                        kind))
                .toList();
    }

    private Figure ofTerms(Measure measure, List<Estimate> estimates) {
        String estimator = estimates.get(0).estimator();
        Capped<Estimate> terms = Capped.of(
                estimates.stream().filter(e -> e.estimator().equals(estimator)).toList(), MOST_ROWS);
        List<Row> rows = terms.shown().stream()
                .map(e -> new Row(labels.termAndTime(e), intervalOf(e), Row.Kind.TERM))
                .toList();
        String compared = result instanceof Analysis analysis ? Preamble.whatIsCompared(analysis) : "";
        return new ForestPlot(rows, "Term", measure, Outline.intervalHeading(result))
                .draw(
                        Words.capitalized(measure.label()) + " for each term",
                        (compared + " Estimated by " + estimator + ".").stripLeading()
                                + HOW_TO_READ
                                + terms.remark("estimates"));
    }

    private static Interval intervalOf(Estimate estimate) {
        return new Interval(estimate.value(), estimate.lower(), estimate.upper());
    }
}
