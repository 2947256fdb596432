package dev.fourfold.report.layout;

import dev.fourfold.design.Measure;
import dev.fourfold.report.layout.Grid.Column;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.StudyResults.Part;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An analysis and its sensitivity analyses side by side, grouped by what is estimated. */
public final class ComparisonGrid {
    private final Map<String, List<List<String>>> groups = new LinkedHashMap<>();
    private final Set<String> footnotes = new LinkedHashSet<>();

    private ComparisonGrid() {}

    /** Returns the table's title. */
    public static String title(Part principal) {
        return "Sensitivity analyses of " + Variations.quoted(principal.name());
    }

    /** Returns the table, or nothing if no analysis varies this one, or none has an estimate. */
    public static Optional<Grid> of(Part principal, Variations variations) {
        List<Part> others = variations.of(principal);
        if (others.isEmpty()) {
            return Optional.empty();
        }
        ComparisonGrid grid = new ComparisonGrid();
        others.forEach(part -> grid.footnotes.add(part.name() + ": " + variations.difference(part) + "."));
        List<Part> all = Stream.concat(Stream.of(principal), others.stream()).toList();
        all.forEach(grid::add);
        List<String> intervals = all.stream()
                .map(part -> Outline.intervalHeading(part.result()))
                .distinct()
                .toList();
        List<Column> columns = List.of(
                Column.text("Analysis"),
                Column.text(""),
                Column.number("Subjects"),
                Column.number("Estimate"),
                new Column(intervals.size() == 1 ? intervals.get(0) : "CI", Grid.Style.INTERVAL),
                Column.number("p"),
                Column.text("Method"));
        if (intervals.size() > 1) {
            all.forEach(part -> grid.footnotes.add(part.name() + ": " + Outline.intervalHeading(part.result()) + "."));
        }
        List<List<String>> rows =
                grid.groups.values().stream().flatMap(List::stream).toList();
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(Grid.of(columns, rows, true, List.copyOf(grid.footnotes)));
    }

    /** An estimate, and the number of subjects that it rests on. */
    private record Line(Estimate estimate, double subjects) {}

    private void add(Part part) {
        Result result = part.result();
        Labels labels = Labels.of(result.findings());
        RateUnit unit = RateUnit.of(result.findings());
        List<Line> lines = lines(result);
        boolean hasContrasts = lines.stream().anyMatch(ComparisonGrid::isContrast);
        for (Line line : lines) {
            if (hasContrasts && !isContrast(line)) {
                continue;
            }
            Estimate estimate = line.estimate();
            String measure = Words.capitalized(estimate.measure().label());
            if (RateUnit.appliesTo(estimate.measure().scale())) {
                footnotes.add(unit.footnote());
                measure = unit.after(measure);
            }
            String group = measure + ": " + labels.termAndTime(estimate);
            Rounded rounded = Rounded.of(estimate, unit);
            groups.computeIfAbsent(group, key -> new ArrayList<>())
                    .add(List.of(
                            group,
                            part.name(),
                            Double.isNaN(line.subjects()) ? "" : Rounding.count(line.subjects()),
                            rounded.value(),
                            rounded.limits(),
                            Rounding.pValue(estimate.pValue()),
                            EstimateGrid.methodOf(estimate, result.findings(), footnotes) + approximation(estimate)));
        }
    }

    private String approximation(Estimate estimate) {
        if (estimate.isApproximate()) {
            footnotes.add(EstimateGrid.APPROXIMATE);
        }
        return estimate.isApproximate() ? "*" : "";
    }

    private static boolean isContrast(Line line) {
        return !Double.isNaN(line.estimate().measure().scale().noEffect());
    }

    private static List<Line> lines(Result result) {
        if (result.findings().estimates().isEmpty()) {
            return result.findings().tables().stream()
                    .filter(table -> table.name().equals("results")
                            && table.indexOf("model") >= 0
                            && table.indexOf("subjects") >= 0)
                    .flatMap(table -> ofExposures(table, result).stream())
                    .toList();
        }
        double subjects = result.flow().stream()
                .flatMapToLong(flow -> flow.subjects().stream())
                .asDoubleStream()
                .findFirst()
                .orElse(Double.NaN);
        return Contrasts.shown(result.findings()).stream()
                .map(estimate -> new Line(estimate, subjects))
                .toList();
    }

    /** Several exposures have their estimates in a table: the adjusted ones count, if there are any. */
    private static List<Line> ofExposures(ResultTable table, Result result) {
        Map<String, Measure> measures = new HashMap<>();
        Measure.builtIn().forEach(measure -> measures.put(measure.name(), measure));
        result.provenance().methods().forEach(method -> method.measures().forEach(m -> measures.put(m.name(), m)));
        boolean isAdjusted = IntStream.range(0, table.rowCount())
                .anyMatch(row -> table.text(row, "model").equals("adjusted"));
        List<Line> lines = new ArrayList<>();
        for (int row = 0; row < table.rowCount(); row++) {
            Measure measure = measures.get(table.text(row, "measure"));
            if (measure != null && table.text(row, "model").equals("adjusted") == isAdjusted) {
                Estimate estimate = Estimate.of(measure, table.text(row, "term"), table.number(row, "estimate"))
                        .withLimits(table.number(row, "lower"), table.number(row, "upper"))
                        .withPValue(table.number(row, "pValue"), measure.scale().noEffect())
                        .withTime(table.number(row, "time"))
                        .withPeriod(table.number(row, "from"), table.number(row, "to"))
                        .withEstimator(table.text(row, "estimator"));
                lines.add(new Line(estimate, table.number(row, "subjects")));
            }
        }
        return lines;
    }
}
