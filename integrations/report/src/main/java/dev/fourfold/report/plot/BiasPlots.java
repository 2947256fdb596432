package dev.fourfold.report.plot;

import dev.fourfold.design.Measure;
import dev.fourfold.report.layout.Outline;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Result;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;

/** The distribution of a measure once it is corrected for stated biases, under its conventional and corrected intervals. */
final class BiasPlots {
    private BiasPlots() {}

    static List<Figure> of(Result result) {
        List<Figure> figures = new ArrayList<>();
        for (Series table : Series.named(result, "bias", "estimate", "lower", "upper")) {
            for (Series histograms : Series.named(result, "biasDistribution", "from", "to", "share")) {
                histograms.by("measure").forEach((measure, bins) -> {
                    Series corrected = table.by("measure").get(measure);
                    if (corrected != null) {
                        result.findings().estimates().stream()
                                .filter(estimate -> estimate.measure().name().equals(measure))
                                .findFirst()
                                .ifPresent(estimate -> figures.add(draw(result, estimate, corrected, bins)));
                    }
                });
            }
        }
        return figures;
    }

    private static Figure draw(Result result, Estimate conventional, Series corrected, Series bins) {
        Measure measure = conventional.measure();
        double[] from = bins.numbers("from");
        double[] to = bins.numbers("to");
        double[] shares = bins.numbers("share");
        double[] observed = {conventional.value(), conventional.lower(), conventional.upper()};
        double most = Range.of(shares).max();
        Chart chart = new Chart(
                across(measure, Range.of(from).with(to).with(observed)),
                Axis.rounded("Share of corrected values", Range.of(0, 1.4 * most)),
                new Legend()
                        .line("Conventional", Svg.Pen.solid(Palette.colour(0), 2))
                        .line("If the stated biases held", Svg.Pen.solid(Palette.colour(1), 2)),
                Chart.USUAL_HEIGHT);
        Trace bars = new Trace();
        for (int i = 0; i < shares.length; i++) {
            bars.box(chart.x(from[i]), chart.y(shares[i]), chart.x(to[i]), chart.y(0));
        }
        chart.svg.tint(bars, Palette.colour(1), 0.45);
        double none = measure.scale().noEffect();
        chart.guide(none, 0, none, chart.up.range().max());
        drawInterval(chart, observed, 1.3 * most, Palette.colour(0));
        double[] limits = {
            corrected.numbers("estimate")[0],
            corrected.numbers("lower")[0],
            corrected.numbers("upper")[0]
        };
        drawInterval(chart, limits, 1.15 * most, Palette.colour(1));
        return chart.finish(
                "Bias analysis of the " + measure.label(),
                "The upper line is the study's estimate with its " + Outline.intervalHeading(result)
                        + ". The lower line"
                        + " and the bars are what the stated biases would make of it, with random error. They rest on"
                        + " assumptions that the data cannot check.");
    }

    private static Axis across(Measure measure, Range values) {
        String title = Words.capitalized(measure.label());
        if (measure.scale() != Measure.Scale.RATIO) {
            return Axis.rounded(title, values.with(0));
        }
        Range range = values.with(1).overlap(new Range(1e-6, 1e6));
        return Axis.log(title + " (log scale)", new Range(range.min() / 1.05, range.max() * 1.05));
    }

    private static void drawInterval(Chart chart, double[] valueAndLimits, double height, String colour) {
        double y = chart.y(height);
        if (valueAndLimits[1] <= valueAndLimits[2]) {
            chart.svg.line(chart.x(valueAndLimits[1]), y, chart.x(valueAndLimits[2]), y, Svg.Pen.solid(colour, 2));
        }
        chart.svg.dots(new Trace().dot(chart.x(valueAndLimits[0]), y), Svg.Pen.solid(colour, 9), 1);
    }
}
