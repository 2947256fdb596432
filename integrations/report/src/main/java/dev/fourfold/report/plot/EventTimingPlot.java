package dev.fourfold.report.plot;

import dev.fourfold.result.Result;
import java.util.List;

/** A case series' events against time since exposure, beside those that a constant rate would give. */
final class EventTimingPlot {
    private EventTimingPlot() {}

    static List<Figure> of(Result result) {
        return Series.named(result, "eventsSinceExposure", "from", "to", "events", "expected", "inWindows").stream()
                .map(EventTimingPlot::draw)
                .toList();
    }

    private static Figure draw(Series bins) {
        double[] from = bins.numbers("from");
        double[] to = bins.numbers("to");
        double[] events = bins.numbers("events");
        double[] expected = bins.numbers("expected");
        double[] inWindows = bins.numbers("inWindows");
        Svg.Pen line = Svg.Pen.solid(Palette.MUTED, 1.5);
        Chart chart = new Chart(
                Axis.tight(bins.heading("from"), Range.of(from).with(to).with(0)),
                Axis.rounded("Events", Range.of(0).with(events).with(expected)),
                new Legend()
                        .area("Reference time", Palette.colour(0))
                        .area("Mostly in a window", Palette.colour(1))
                        .line("Expected", line),
                Chart.USUAL_HEIGHT);
        Trace[] bars = {new Trace(), new Trace()};
        Trace steps = new Trace();
        for (int i = 0; i < events.length; i++) {
            double left = chart.x(from[i]);
            double right = chart.x(to[i]);
            bars[inWindows[i] > 0.5 ? 1 : 0].box(left + 0.5, chart.y(events[i]), right - 0.5, chart.y(0));
            steps.lineTo(left, chart.y(expected[i])).lineTo(right, chart.y(expected[i]));
        }
        chart.svg.fill(bars[0], Palette.colour(0));
        chart.svg.fill(bars[1], Palette.colour(1));
        chart.svg.stroke(steps, line);
        chart.guide(0, 0, 0, chart.up.range().max());
        return chart.finish(
                "Events by time since exposure",
                "Each event is timed from the nearest exposure. The line is what the time observed would give if each"
                        + " person's rate were constant. A peak or a gap just before 0 suggests that events affect"
                        + " exposure.");
    }
}
