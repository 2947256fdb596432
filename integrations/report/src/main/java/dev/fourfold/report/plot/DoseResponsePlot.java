package dev.fourfold.report.plot;

import dev.fourfold.design.Measure;
import dev.fourfold.report.layout.Labels;
import dev.fourfold.report.layout.Outline;
import dev.fourfold.report.layout.Rounding;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Result;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A contrast against the values of a continuous exposure, with its band, above a histogram of the exposure. */
final class DoseResponsePlot {
    /** More bands than this hide the curves. */
    private static final int MOST_BANDS = 3;

    /** The share of the plot's height that the tallest bar takes. */
    private static final double BARS = 0.16;

    /** A band is cut off past this ratio to the curve's own extremes, or it would flatten the curve. */
    private static final double WIDEST_RATIO = 8;

    private final Result result;
    private final Estimate example;
    private final Series table;
    private final Map<String, Series> curves;
    private final boolean isRatio;

    private DoseResponsePlot(Result result, Estimate example, Series table) {
        this.result = result;
        this.example = example;
        this.table = table;
        curves = table.by("term");
        isRatio = example.measure().scale() == Measure.Scale.RATIO;
    }

    static List<Figure> of(Result result) {
        List<Figure> figures = new ArrayList<>();
        for (Series table : Series.named(result, "doseResponse", "value", "estimate", "lower", "upper")) {
            result.findings().estimates().stream()
                    .filter(e -> e.measure().name().equals(table.text(0, "measure"))
                            && e.estimator().equals(table.text(0, "estimator"))
                            && !Double.isNaN(e.reference()))
                    .findFirst()
                    .ifPresent(example -> figures.add(new DoseResponsePlot(result, example, table).draw()));
        }
        return figures;
    }

    private Figure draw() {
        String exposure = Labels.of(result.findings()).column(table.heading("value"));
        String measure = Words.capitalized(example.measure().label());
        List<String> labels = curves.keySet().stream()
                .map(label -> label.isEmpty() ? "Modifiers at their reference" : label)
                .toList();
        boolean hasBands = curves.size() <= MOST_BANDS;
        Chart chart = new Chart(
                Axis.tight(exposure, Range.of(table.numbers("value"))),
                upright(measure, hasBands),
                curves.size() == 1 ? new Legend() : Legend.ofLines(labels),
                Chart.USUAL_HEIGHT);
        boolean hasBars = drawBars(chart);
        double none = example.measure().scale().noEffect();
        chart.guide(chart.across.range().min(), none, chart.across.range().max(), none);
        List<Series> all = List.copyOf(curves.values());
        for (int s = 0; s < all.size(); s++) {
            if (hasBands) {
                chart.svg.tint(band(chart, all.get(s)), Palette.colour(s), 0.15);
            }
            chart.svg.stroke(
                    chart.through(all.get(s).numbers("value"), all.get(s).numbers("estimate")), Palette.pen(s));
        }
        chart.svg.dots(new Trace().dot(chart.x(example.reference()), chart.y(none)), Svg.Pen.solid(Palette.INK, 7), 1);
        return chart.finish(
                measure + " by " + exposure,
                "Estimated by " + example.estimator() + ", against " + Rounding.number(example.reference())
                        + " (the dot)."
                        + (hasBands ? " The band is the pointwise " + Outline.intervalHeading(result) + "." : "")
                        + (isRatio ? " The upright axis is logarithmic." : "")
                        + (hasBars ? " The bars show how the subjects are spread." : ""));
    }

    /** The axis reaches further down than the curves, to leave room for the bars. */
    private Axis upright(String title, boolean hasBands) {
        Range curve = Range.of(table.numbers("estimate"));
        Range range = hasBands ? curve.with(table.numbers("lower")).with(table.numbers("upper")) : curve;
        double room = BARS / (1 - BARS) + 0.03;
        if (!isRatio) {
            return Axis.tight(title, new Range(range.min() - room * range.span(), range.max()));
        }
        double lowest = Math.max(1e-12, curve.min() / WIDEST_RATIO);
        double highest = Math.min(1e12, curve.max() * WIDEST_RATIO);
        Range shown = range.overlap(new Range(lowest, highest)).with(0.95, 1.05);
        return Axis.log(title, new Range(shown.min() / StrictMath.pow(shown.max() / shown.min(), room), shown.max()));
    }

    private boolean drawBars(Chart chart) {
        List<Series> tables = Series.named(result, "exposureDistribution", "from", "to", "subjects");
        for (Series bins : tables.subList(0, Math.min(1, tables.size()))) {
            double[] from = bins.numbers("from");
            double[] to = bins.numbers("to");
            double[] subjects = bins.numbers("subjects");
            double unit = BARS * Chart.USUAL_HEIGHT / Range.of(subjects).with(1).max();
            double base = chart.y(chart.up.range().min());
            Trace bars = new Trace();
            for (int i = 0; i < subjects.length; i++) {
                if (subjects[i] > 0) {
                    bars.box(
                            chart.x(from[i]) + 0.5, base - Math.max(1, unit * subjects[i]), chart.x(to[i]) - 0.5, base);
                }
            }
            chart.svg.tint(bars, Palette.MUTED, 0.35);
        }
        return !tables.isEmpty();
    }

    private static Trace band(Chart chart, Series curve) {
        double[] value = curve.numbers("value");
        double[] lower = curve.numbers("lower");
        Trace band = chart.through(value, curve.numbers("upper"));
        for (int i = value.length - 1; i >= 0; i--) {
            band.lineTo(chart.x(value[i]), chart.y(lower[i]));
        }
        return band.close();
    }
}
