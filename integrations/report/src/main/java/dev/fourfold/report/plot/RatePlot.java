package dev.fourfold.report.plot;

import dev.fourfold.report.layout.Labels;
import dev.fourfold.report.layout.Outline;
import dev.fourfold.report.layout.RateUnit;
import dev.fourfold.result.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Rates by interval of time: a level line over each interval, with a whisker for its limits. */
final class RatePlot {
    private static final int MOST_WHISKERS = 400;
    /** An upper limit from little person-time would flatten everything else. */
    private static final double HEADROOM = 2.5;

    private RatePlot() {}

    static List<Figure> of(Result result) {
        Map<String, Series> terms = Series.byGroup(Series.named(result, "rates", "from", "to", "rate"));
        Range bounds = Series.range(terms.values(), "from", "to");
        if (bounds.isEmpty()) {
            return List.of();
        }
        Capped<String> labels = Capped.of(terms.keySet(), Palette.MOST_SERIES);
        List<Series> shown = Capped.of(terms.values(), Palette.MOST_SERIES).shown();
        RateUnit unit = RateUnit.of(result.findings());
        double highest = Series.range(shown, "rate").with(0).max();
        double limit = Series.range(shown, "rate", "upper").with(0).max();
        double top = unit.factor() * (highest > 0 ? Math.min(limit, HEADROOM * highest) : limit);
        Chart chart = new Chart(
                Axis.tight(Labels.of(result.findings()).withTimeUnit("Time"), withOpenEnds(bounds, shown)),
                Axis.rounded(unit.after("Rate"), Range.of(0, top)),
                Legend.ofLines(labels.shown()),
                Chart.USUAL_HEIGHT);
        for (int s = 0; s < shown.size(); s++) {
            draw(chart, shown.get(s), s, shown.size(), unit.factor());
        }
        boolean hasWhiskers = shown.stream().anyMatch(s -> s.hasNumbers("upper") && s.size() <= MOST_WHISKERS);
        String whiskers = " Whiskers show the " + Outline.intervalHeading(result)
                + (unit.factor() * limit > chart.up.range().max() ? ", cut off at the top of the plot." : ".");
        return List.of(chart.finish(
                "Rates by interval",
                "Cases " + unit.phrase() + " in each interval." + (hasWhiskers ? whiskers : "")
                        + labels.remark("groups")));
    }

    /** Leaves room to draw an interval that has no start or no end. */
    private static Range withOpenEnds(Range bounds, List<Series> all) {
        double room = bounds.span() > 0 ? bounds.span() / 4 : 1;
        boolean openStart =
                all.stream().anyMatch(s -> Arrays.stream(s.numbers("from")).anyMatch(Double::isInfinite));
        boolean openEnd =
                all.stream().anyMatch(s -> Arrays.stream(s.numbers("to")).anyMatch(Double::isInfinite));
        return new Range(bounds.min() - (openStart ? room : 0), bounds.max() + (openEnd ? room : 0));
    }

    private static void draw(Chart chart, Series series, int position, int count, double factor) {
        double[] from = series.numbers("from");
        double[] to = series.numbers("to");
        double[] rate = series.numbers("rate");
        double[] lower = series.numbers("lower");
        double[] upper = series.numbers("upper");
        Trace levels = new Trace();
        Trace whiskers = new Trace();
        for (int i = 0; i < rate.length; i++) {
            if (Double.isNaN(from[i]) || Double.isNaN(to[i]) || Double.isNaN(rate[i])) {
                continue;
            }
            double start = chart.x(from[i]);
            double end = chart.x(to[i]);
            double y = chart.y(factor * rate[i]);
            levels.moveTo(start, y).lineTo(end, y);
            if (rate.length <= MOST_WHISKERS && lower[i] <= upper[i]) {
                // Side by side, so that one group's whisker does not hide another's.
                double x =
                        (start + end) / 2 + (position - (count - 1) / 2.0) * Math.min(7, (end - start) / (count + 1));
                whiskers.moveTo(x, chart.y(factor * lower[i])).lineTo(x, chart.y(factor * upper[i]));
            }
        }
        chart.svg.stroke(whiskers, Svg.Pen.solid(Palette.colour(position), 1));
        chart.svg.stroke(levels, Palette.pen(position));
    }
}
