package dev.fourfold.report.plot;

import dev.fourfold.report.layout.Labels;
import dev.fourfold.report.plot.Svg.Anchor;
import dev.fourfold.report.plot.Svg.Font;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Result;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Cases by time of onset, as bars that touch, stacked by group. */
final class EpidemicPlot {
    /** With a shorter axis, its ticks would be fractions of a case. */
    private static final int LEAST_HEIGHT = 5;

    private EpidemicPlot() {}

    static List<Figure> of(Result result) {
        Map<String, Series> terms = Series.byTerm(Series.named(result, "epidemicCurve", "from", "to", "cases"));
        Series all = terms.remove(Estimate.ALL);
        if (all == null) {
            return List.of();
        }
        terms.values().removeIf(group -> group.size() != all.size());
        return List.of(draw(all, Capped.of(terms.entrySet(), Palette.MOST_SERIES), Labels.of(result.findings())));
    }

    private static Figure draw(Series all, Capped<Map.Entry<String, Series>> groups, Labels labels) {
        double[] from = all.numbers("from");
        double[] to = all.numbers("to");
        double[] total = all.numbers("cases");
        Legend legend = new Legend();
        double rest = Arrays.stream(total).sum();
        for (int g = 0; g < groups.shown().size(); g++) {
            legend.area(groups.shown().get(g).getKey(), Palette.colour(g));
            rest -= Arrays.stream(groups.shown().get(g).getValue().numbers("cases"))
                    .sum();
        }
        if (!groups.shown().isEmpty() && rest > 0) {
            legend.area("Other or unknown", Palette.MUTED);
        }
        double width = to[0] - from[0];
        Range span = Range.of(from[0] - width, to[to.length - 1] + width);
        Chart chart = new Chart(
                new Axis(labels.column(all.heading("start")), span, false, List.of()),
                Axis.rounded("Cases", Range.of(0, LEAST_HEIGHT).with(total)),
                legend,
                Chart.USUAL_HEIGHT);
        double[] base = new double[total.length];
        for (int g = 0; g < groups.shown().size(); g++) {
            double[] top = groups.shown().get(g).getValue().numbers("cases");
            Arrays.setAll(top, i -> base[i] + top[i]);
            chart.svg.fill(bars(chart, from, to, base, top), Palette.colour(g));
            Arrays.setAll(base, i -> top[i]);
        }
        chart.svg.fill(
                bars(chart, from, to, base, total), groups.shown().isEmpty() ? Palette.colour(0) : Palette.MUTED);
        drawTimes(chart, all, from);
        return chart.finish(
                "Epidemic curve",
                Words.count(Math.round(Arrays.stream(total).sum()), "case")
                        + " by time of onset. A bar starts at the time under its left edge." + groups.remark("groups"));
    }

    private static Trace bars(Chart chart, double[] from, double[] to, double[] base, double[] top) {
        double gap = Math.min(0.4, (chart.x(to[0]) - chart.x(from[0])) / 10);
        Trace bars = new Trace();
        for (int i = 0; i < from.length; i++) {
            if (top[i] > base[i]) {
                bars.box(chart.x(from[i]) + gap, chart.y(top[i]), chart.x(to[i]) - gap, chart.y(base[i]));
            }
        }
        return bars;
    }

    /** Dates are no round numbers, so the labels are those of evenly spaced bars. */
    private static void drawTimes(Chart chart, Series all, double[] from) {
        double widest = IntStream.range(0, all.size())
                .mapToDouble(i -> Lettering.width(all.text(i, "start"), Lettering.SMALL))
                .max()
                .orElse(0);
        double step = from.length < 2 ? Svg.WIDTH : chart.x(from[1]) - chart.x(from[0]);
        int every = (int) Math.max(1, Math.min(from.length, Math.ceil((widest + 10) / step)));
        double y = chart.y(0);
        for (int i = 0; i < from.length; i += every) {
            double x = chart.x(from[i]);
            if (x + widest / 2 <= Svg.WIDTH) {
                chart.svg.line(x, y, x, y + 4, Svg.Pen.solid(Palette.MUTED, 1));
                chart.svg.text(
                        x, y + 13, all.text(i, "start"), Font.of(Anchor.MIDDLE).sized(Lettering.SMALL));
            }
        }
    }
}
