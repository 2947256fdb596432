package dev.fourfold.report.plot;

import dev.fourfold.report.layout.Labels;
import dev.fourfold.report.layout.RateUnit;
import dev.fourfold.report.layout.Rounding;
import dev.fourfold.report.plot.LexisCells.Cell;
import dev.fourfold.report.plot.Svg.Pen;
import dev.fourfold.result.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Cells of follow-up on two scales of time, shaded by rate, with life lines where the result has them. */
final class LexisDiagram {
    private static final int SHADES = 5;
    private static final int MOST_MARKED_CUTS = 12;
    private static final int MOST_LINES = 500;
    private static final double HEIGHT = 340;

    private final List<Cell> cells;
    private final Optional<Series> lines;
    private final RateUnit unit;
    /** The upper ends of the classes of rate, which hold about equal numbers of the cells that have cases. */
    private final double[] breaks;

    private LexisDiagram(List<Cell> cells, Optional<Series> lines, String timeUnit) {
        this.cells = cells;
        this.lines = lines;
        double[] rates = cells.stream()
                .mapToDouble(Cell::rate)
                .filter(r -> r > 0)
                .sorted()
                .toArray();
        this.unit = RateUnit.suiting(rates.length == 0 ? 1 : rates[rates.length / 2], timeUnit);
        this.breaks = IntStream.rangeClosed(1, rates.length == 0 ? 0 : SHADES)
                .mapToDouble(k -> rates[(k * rates.length - 1) / SHADES])
                .distinct()
                .toArray();
    }

    static List<Figure> of(Result result) {
        List<Figure> figures = new ArrayList<>();
        for (Series table : Series.named(result, "lexis", "cases", "personTime")) {
            List<String> scales = LexisCells.scales(table);
            List<Cell> cells = scales.isEmpty()
                    ? List.of()
                    : LexisCells.of(table, scales.get(scales.size() > 1 ? 1 : 0), scales.get(0));
            if (!cells.isEmpty()) {
                Optional<Series> lines = Series.named(result, "lifeLines", "xFrom", "yFrom", "xTo", "yTo").stream()
                        .filter(series -> series.size() <= MOST_LINES)
                        .findFirst();
                LexisDiagram diagram = new LexisDiagram(
                        cells, lines, Labels.of(result.findings()).timeUnit());
                figures.add(
                        scales.size() > 1
                                ? diagram.draw(scales.get(1), scales.get(0))
                                : diagram.drawAlong(scales.get(0)));
            }
        }
        return figures;
    }

    private Figure draw(String acrossScale, String upScale) {
        Chart chart = new Chart(axis(acrossScale, Cell::across), axis(upScale, Cell::up), legend(), HEIGHT);
        Map<Integer, Trace> classes = new TreeMap<>();
        for (Cell cell : cells) {
            classes.computeIfAbsent(classOf(cell), k -> new Trace())
                    .box(
                            chart.x(cell.across().min()),
                            chart.y(cell.up().min()),
                            chart.x(cell.across().max()),
                            chart.y(cell.up().max()));
        }
        classes.forEach((k, boxes) -> chart.svg.fill(boxes, colourOf(k)));
        if (cells.size() <= 1000) {
            classes.values().forEach(boxes -> chart.svg.stroke(boxes, Pen.solid(Palette.WHITE, 1)));
        }
        lines.ifPresentOrElse(series -> drawLifeLines(chart, series), () -> drawRates(chart));
        return chart.finish(
                "Lexis diagram of " + upScale + " by " + acrossScale,
                "Cells are shaded by cases " + unit.phrase() + ", for all subjects together; white has no follow-up."
                        + (lines.isPresent() ? " Each line is a subject's follow-up, and a dot an event." : ""));
    }

    /** With one scale there is no plane to shade, so the rates stand as bars. */
    private Figure drawAlong(String scale) {
        double[] rates =
                cells.stream().mapToDouble(cell -> unit.factor() * cell.rate()).toArray();
        Axis up = Axis.rounded(unit.after("Rate"), Range.of(rates).with(0));
        Chart chart = new Chart(axis(scale, Cell::up), up, new Legend(), Chart.USUAL_HEIGHT);
        Trace bars = new Trace();
        for (int i = 0; i < rates.length; i++) {
            Range band = cells.get(i).up();
            bars.box(chart.x(band.min()), chart.y(0), chart.x(band.max()), chart.y(rates[i]));
        }
        chart.svg.tint(bars, Palette.colour(0), 0.3);
        chart.svg.stroke(bars, Pen.solid(Palette.colour(0), 1));
        return chart.finish(
                "Rates by " + scale, "Cases " + unit.phrase() + " in each interval, for all subjects together.");
    }

    private Axis axis(String scale, Function<Cell, Range> band) {
        double[] cuts = cells.stream()
                .map(band)
                .flatMapToDouble(range -> DoubleStream.of(range.min(), range.max()))
                .distinct()
                .toArray();
        Axis axis = Axis.tight(scale, Range.of(cuts));
        boolean areRound = Arrays.stream(cuts).allMatch(cut -> Axis.label(cut).length() <= 6);
        return cuts.length <= MOST_MARKED_CUTS && areRound ? axis.withTicks(cuts) : axis;
    }

    private Legend legend() {
        Legend legend = new Legend().heading(unit.after("Rate") + ":");
        if (cells.stream().anyMatch(cell -> cell.cases() == 0)) {
            legend.area("0", colourOf(-1));
        }
        for (int k = 0; k < breaks.length; k++) {
            legend.area("\u2264 " + Rounding.number(unit.factor() * breaks[k]), colourOf(k));
        }
        return legend;
    }

    /** Returns the class of a cell's rate, or -1 if it has no cases. */
    private int classOf(Cell cell) {
        int found = Arrays.binarySearch(breaks, cell.rate());
        return cell.rate() > 0 ? (found >= 0 ? found : -found - 1) : -1;
    }

    private String colourOf(int k) {
        return k < 0 ? "#f1efe9" : Palette.shade(depthOf(k));
    }

    /** Life lines need a lighter ground. */
    private double depthOf(int k) {
        return (lines.isPresent() ? 0.62 : 0.95) * (k + 0.6) / (breaks.length - 0.4);
    }

    private void drawRates(Chart chart) {
        for (Cell cell : cells) {
            String rate = Rounding.number(unit.factor() * cell.rate());
            double left = chart.x(cell.across().min());
            double right = chart.x(cell.across().max());
            double top = chart.y(cell.up().max());
            double bottom = chart.y(cell.up().min());
            if (right - left > Lettering.width(rate, Lettering.SMALL) + 4 && bottom - top > Lettering.LINE) {
                String ink = Palette.inkOn(cell.rate() > 0 ? depthOf(classOf(cell)) : 0);
                Svg.Font font =
                        Svg.Font.of(Svg.Anchor.MIDDLE).sized(Lettering.SMALL).coloured(ink);
                chart.svg.text((left + right) / 2, (top + bottom) / 2, rate, font);
            }
        }
    }

    private static void drawLifeLines(Chart chart, Series series) {
        double[] xFrom = series.numbers("xFrom");
        double[] yFrom = series.numbers("yFrom");
        double[] xTo = series.numbers("xTo");
        double[] yTo = series.numbers("yTo");
        double[] event = series.numbers("event");
        Trace lives = new Trace();
        Trace events = new Trace();
        for (int i = 0; i < event.length; i++) {
            // Follow-up may run beyond the cuts. Clamping its ends would bend the line, so it is cut short instead.
            Range x = within(xFrom[i], xTo[i], chart.across.range());
            Range y = within(yFrom[i], yTo[i], chart.up.range());
            Range part = x.overlap(y);
            if (part.min() < part.max()) {
                double dx = xTo[i] - xFrom[i];
                double dy = yTo[i] - yFrom[i];
                lives.moveTo(chart.x(xFrom[i] + part.min() * dx), chart.y(yFrom[i] + part.min() * dy))
                        .lineTo(chart.x(xFrom[i] + part.max() * dx), chart.y(yFrom[i] + part.max() * dy));
                if (event[i] > 0 && part.max() > 1 - 1e-9) {
                    events.dot(chart.x(xTo[i]), chart.y(yTo[i]));
                }
            }
        }
        chart.svg.stroke(lives, Pen.solid(Palette.INK, event.length > 50 ? 0.5 : 1));
        chart.svg.dots(events, Pen.solid(Palette.WHITE, 7), 1);
        chart.svg.dots(events, Pen.solid(Palette.colour(1), 5), 1);
    }

    /** Returns the part of the way from one value to another, between 0 and 1, that lies within a range. */
    private static Range within(double from, double to, Range range) {
        if (from == to) {
            return range.clamp(from) == from ? Range.UNIT : Range.NONE;
        }
        Range part = Range.of((range.min() - from) / (to - from), (range.max() - from) / (to - from));
        return part.overlap(Range.UNIT);
    }
}
