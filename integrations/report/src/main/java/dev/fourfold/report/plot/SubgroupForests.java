package dev.fourfold.report.plot;

import dev.fourfold.design.Measure;
import dev.fourfold.report.layout.Outline;
import dev.fourfold.report.layout.Rounding;
import dev.fourfold.report.plot.ForestPlot.Row;
import dev.fourfold.result.Interval;
import dev.fourfold.result.Result;
import dev.fourfold.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Draws each table of a ratio by subgroup, or by exposure, as a forest plot with a heading for each column. */
final class SubgroupForests {
    private static final int MOST_PLOTS = 12;
    private static final int MOST_ROWS = 60;

    private SubgroupForests() {}

    static List<Figure> of(Result result) {
        List<Figure> figures = new ArrayList<>();
        for (String name : List.of("exposures", "bySubgroup")) {
            Capped<Series> tables = Capped.of(Series.named(result, name), MOST_PLOTS);
            for (Series table : tables.shown()) {
                Stream.of("estimate", "adjusted", "crude")
                        .filter(table::hasNumbers)
                        .findFirst()
                        .ifPresent(key -> ratioOf(table, result)
                                .ifPresent(ratio ->
                                        figures.add(draw(result, table, key, ratio, tables.remark("tables")))));
            }
        }
        return figures;
    }

    /** A table's title starts with its measure, which is all that a stored result keeps of it. */
    private static Optional<Measure> ratioOf(Series table, Result result) {
        return result.provenance().methods().stream()
                .flatMap(method -> method.measures().stream())
                .filter(measure -> measure.scale() == Measure.Scale.RATIO
                        && Names.key(table.title()).startsWith(Names.key(measure.label()) + " "))
                .findFirst();
    }

    private static Figure draw(Result result, Series table, String key, Measure measure, String remark) {
        boolean ofSubgroups = key.equals("estimate");
        List<Row> rows = new ArrayList<>();
        table.by("column").forEach((column, levels) -> addRows(column, levels, key, rows));
        Capped<Row> shown = Capped.of(rows, MOST_ROWS);
        String caption = ofSubgroups
                ? "Each subgroup is analysed by itself, and larger squares are more precise. Each p is for interaction."
                : "Estimates are " + key + ". A ratio for a number depends on its unit.";
        return new ForestPlot(shown.shown(), table.heading("column"), measure, Outline.intervalHeading(result))
                .draw(table.title(), caption + Forests.HOW_TO_READ + shown.remark("rows") + remark);
    }

    private static void addRows(String column, Series levels, String key, List<Row> rows) {
        double[] value = levels.numbers(key);
        double[] lower = levels.numbers(key + "Lower");
        double[] upper = levels.numbers(key + "Upper");
        boolean ofSubgroups = key.equals("estimate");
        for (int i = 0; i < levels.size(); i++) {
            Interval interval = new Interval(value[i], lower[i], upper[i]);
            String level = levels.text(i, "level");
            if (level.isEmpty()) {
                rows.add(new Row(column, interval, ofSubgroups ? Row.Kind.ADJUSTED : Row.Kind.TERM));
                continue;
            }
            if (i == 0) {
                String p = Rounding.pValue(levels.numbers("pInteraction")[0]);
                rows.add(Row.heading(
                        column,
                        p.isEmpty()
                                ? ""
                                : "p " + p.replaceFirst("^([<>])", "$1 ").replaceFirst("^(\\d)", "= $1")));
            }
            // A row with a p-value and no estimate is the test for trend.
            if (ofSubgroups || !Double.isNaN(value[i]) || Double.isNaN(levels.numbers("pValue")[i])) {
                rows.add(new Row(level, interval, ofSubgroups ? Row.Kind.STRATUM : Row.Kind.TERM));
            }
        }
    }
}
