package dev.fourfold.report.plot;

import dev.fourfold.result.Result;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The balance of the covariates before and after weighting, and the overlap of the propensity scores. */
final class WeightingPlots {
    private static final int MOST_TERMS = 30;
    private static final double NEGLIGIBLE = 0.1;
    private static final double WIDEST_LABEL = 150;
    private static final double ROW = 19;

    private WeightingPlots() {}

    static List<Figure> of(Result result) {
        return Stream.concat(
                        Series.named(result, "balance", "before", "after").stream()
                                .map(WeightingPlots::balance),
                        Series.named(result, "propensityScores", "from", "to", "before", "after").stream()
                                .filter(bins -> bins.by("term").size() == 2)
                                .map(WeightingPlots::overlap))
                .toList();
    }

    private static Figure balance(Series terms) {
        double[] before = terms.numbers("before");
        double[] after = terms.numbers("after");
        // Where there is no room for all, those that are worst after weighting must not be the ones left out.
        Capped<Integer> worst = Capped.of(
                IntStream.range(0, terms.size())
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> -Math.abs(after[i])))
                        .toList(),
                MOST_TERMS);
        List<Integer> rows = worst.shown().stream()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(before[i])))
                .toList();
        Axis axis = Axis.rounded(
                "Standardized difference",
                Range.of(-1.5 * NEGLIGIBLE, 1.5 * NEGLIGIBLE).with(before).with(after));
        Svg svg = new Svg();
        Legend legend = new Legend().area("Before weighting", Palette.colour(1)).area("After", Palette.colour(0));
        double top = legend.draw(svg, Svg.MARGIN) + 6;
        double labels = rows.stream()
                .mapToDouble(i -> Lettering.width(terms.text(i, "term"), Lettering.SIZE))
                .max()
                .orElse(0);
        double left = Svg.MARGIN + Math.min(labels + 1, WIDEST_LABEL) + 12;
        double right = Svg.WIDTH - 22;
        double foot = top + ROW * (rows.size() + 0.5);
        for (double guide : new double[] {-NEGLIGIBLE, 0, NEGLIGIBLE}) {
            double x = left + (right - left) * axis.fraction(guide);
            svg.line(
                    x,
                    top,
                    x,
                    foot,
                    guide == 0 ? Svg.Pen.solid(Palette.MUTED, 1) : new Svg.Pen(Palette.MUTED, 1, "4 3"));
        }
        Trace from = new Trace();
        Trace to = new Trace();
        double y = top + 0.75 * ROW;
        for (int i : rows) {
            String label = Lettering.shorten(terms.text(i, "term"), WIDEST_LABEL, Lettering.SIZE);
            svg.text(Svg.MARGIN, y, label, Svg.Font.of(Svg.Anchor.START));
            svg.line(left, y, right, y, Svg.Pen.solid(Palette.GRID, 1));
            from.box(
                    left + (right - left) * axis.fraction(before[i]) - 4,
                    y - 4,
                    left + (right - left) * axis.fraction(before[i]) + 4,
                    y + 4);
            to.dot(left + (right - left) * axis.fraction(after[i]), y);
            y += ROW;
        }
        svg.fill(from, Palette.colour(1));
        svg.dots(to, Svg.Pen.solid(Palette.colour(0), 8), 1);
        return svg.finish(
                axis.drawAlong(svg, left, right, foot),
                "Balance of the covariates",
                "The exposed's mean less the unexposed's, in standard deviations: squares before weighting, and dots"
                        + " after. Dots between the dashed lines are balanced."
                        + (worst.total() > MOST_TERMS ? " Only the " + MOST_TERMS + " least balanced are drawn." : ""));
    }

    /** One group rises from the axis and the other hangs from it, so that neither hides the other. */
    private static Figure overlap(Series bins) {
        Map<String, Series> groups = bins.by("term");
        double most = Series.range(groups.values(), "before", "after").max();
        Svg.Pen line = Svg.Pen.solid(Palette.INK, 1.2);
        Legend legend = new Legend();
        List<String> names = List.copyOf(groups.keySet());
        legend.area(names.get(0), Palette.colour(0))
                .area(names.get(1), Palette.colour(1))
                .line("Weighted", line);
        Chart chart = new Chart(
                Axis.tight("Propensity score", Series.range(groups.values(), "from", "to")),
                Axis.mirrored("Share of the group", most),
                legend,
                Chart.USUAL_HEIGHT);
        int g = 0;
        for (Series group : groups.values()) {
            double sign = g == 0 ? 1 : -1;
            double[] from = group.numbers("from");
            double[] to = group.numbers("to");
            double[] before = group.numbers("before");
            double[] after = group.numbers("after");
            Trace bars = new Trace();
            Trace steps = new Trace();
            for (int i = 0; i < from.length; i++) {
                bars.box(chart.x(from[i]) + 0.5, chart.y(sign * before[i]), chart.x(to[i]) - 0.5, chart.y(0));
                steps.lineTo(chart.x(from[i]), chart.y(sign * after[i]))
                        .lineTo(chart.x(to[i]), chart.y(sign * after[i]));
            }
            chart.svg.tint(bars, Palette.colour(g++), 0.8);
            chart.svg.stroke(steps, line);
        }
        return chart.finish(
                "Overlap of the propensity scores",
                "Each subject's fitted chance of being exposed, with the unexposed drawn downwards. After weighting the"
                        + " two lines should mirror each other. Where one group has no bars, it has nobody to stand for the other.");
    }
}
