package dev.fourfold.report.plot;

import dev.fourfold.design.Measure;
import dev.fourfold.report.layout.Labels;
import dev.fourfold.report.layout.Outline;
import dev.fourfold.report.layout.RateUnit;
import dev.fourfold.report.layout.Rounded;
import dev.fourfold.result.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The plots of continuous markers: ROC curves, accuracy against the threshold, and each marker's distribution. */
final class MarkerPlots {
    private static final double SQUARE = Svg.WIDTH - 76;

    private MarkerPlots() {}

    static List<Figure> of(Result result) {
        Map<String, Series> curves =
                Series.byTerm(Series.named(result, "roc", "threshold", "sensitivity", "specificity"));
        Map<String, Series> histograms =
                Series.byTerm(Series.named(result, "markerDistribution", "from", "to", "cases", "nonCases"));
        List<Figure> figures = new ArrayList<>();
        if (!curves.isEmpty()) {
            figures.add(roc(curves, result));
        }
        Set<String> terms = new LinkedHashSet<>(curves.keySet());
        terms.addAll(histograms.keySet());
        for (String term : Capped.of(terms, Palette.MOST_SERIES).shown()) {
            Optional.ofNullable(curves.get(term)).ifPresent(curve -> figures.add(thresholds(term, curve)));
            Optional.ofNullable(histograms.get(term)).ifPresent(bins -> figures.add(distribution(term, bins)));
        }
        return figures;
    }

    private static Figure roc(Map<String, Series> curves, Result result) {
        Capped<Map.Entry<String, Series>> terms = Capped.of(curves.entrySet(), Palette.MOST_SERIES);
        Legend legend = new Legend();
        for (int s = 0; s < terms.shown().size(); s++) {
            String term = terms.shown().get(s).getKey();
            legend.line(term + areaOf(term, result), Palette.pen(s));
        }
        Chart chart = new Chart(
                Axis.tight("1 \u2212 specificity", Range.UNIT), Axis.tight("Sensitivity", Range.UNIT), legend, SQUARE);
        Map<String, Series> best =
                Series.byTerm(Series.named(result, "thresholds", "threshold", "sensitivityLower", "specificityLower"));
        chart.guide(0, 0, 1, 1);
        for (int s = 0; s < terms.shown().size(); s++) {
            Series points = terms.shown().get(s).getValue();
            double[] sensitivity = points.numbers("sensitivity");
            double[] specificity = points.numbers("specificity");
            // The curve never falls or turns back, so this is its order whichever way the marker points.
            Trace curve = new Trace().moveTo(chart.x(0), chart.y(0));
            IntStream.range(0, points.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> sensitivity[i] - specificity[i]))
                    .forEach(i -> curve.lineTo(chart.x(1 - specificity[i]), chart.y(sensitivity[i])));
            chart.svg.stroke(curve.lineTo(chart.x(1), chart.y(1)), Palette.pen(s));
            Series chosen = best.get(terms.shown().get(s).getKey());
            if (chosen != null) {
                markThreshold(chart, chosen, s, curves.size() == 1);
            }
        }
        return chart.finish(
                curves.size() == 1 ? "ROC curve" : "ROC curves",
                "Sensitivity against the share of non-cases who test positive, over all thresholds. A marker on the"
                        + " diagonal tells nothing."
                        + (best.isEmpty()
                                ? ""
                                : " A dot is the threshold with the greatest sum of sensitivity and specificity, with the "
                                        + Outline.intervalHeading(result) + " of each.")
                        + terms.remark("markers"));
    }

    /** Youden's threshold is the first of a marker's. */
    private static void markThreshold(Chart chart, Series chosen, int series, boolean withValue) {
        double x = chart.x(1 - chosen.numbers("specificity")[0]);
        double y = chart.y(chosen.numbers("sensitivity")[0]);
        Svg.Pen pen = Svg.Pen.solid(Palette.colour(series), 1);
        chart.svg.line(
                chart.x(1 - chosen.numbers("specificityUpper")[0]),
                y,
                chart.x(1 - chosen.numbers("specificityLower")[0]),
                y,
                pen);
        chart.svg.line(
                x,
                chart.y(chosen.numbers("sensitivityLower")[0]),
                x,
                chart.y(chosen.numbers("sensitivityUpper")[0]),
                pen);
        chart.svg.dots(new Trace().dot(x, y), Svg.Pen.solid(Palette.colour(series), 8), 1);
        if (withValue) {
            String words = chosen.text(0, "positive").replace(">=", "\u2265").replace("<=", "\u2264") + " "
                    + Axis.label(chosen.numbers("threshold")[0]);
            chart.svg.text(
                    Math.min(x + 8, Svg.WIDTH - Lettering.width(words, Lettering.SIZE)),
                    y + 14,
                    words,
                    Svg.Font.of(Svg.Anchor.START));
        }
    }

    private static String areaOf(String term, Result result) {
        return result.findings().estimates().stream()
                .filter(estimate -> estimate.measure().equals(Measure.AUC)
                        && Labels.of(result.findings()).term(estimate.term()).equals(term))
                .findFirst()
                .map(estimate ->
                        ", AUC " + Rounded.of(estimate, new RateUnit(1)).value())
                .orElse("");
    }

    private static Figure thresholds(String term, Series curve) {
        Series points = curve.sortedBy("threshold");
        double[] threshold = points.numbers("threshold");
        Chart chart = new Chart(
                Axis.tight("Threshold of " + term, Range.of(threshold)),
                Axis.tight("Proportion", Range.UNIT),
                Legend.ofLines(List.of("Sensitivity", "Specificity")),
                Chart.USUAL_HEIGHT);
        chart.svg.stroke(chart.through(threshold, points.numbers("sensitivity")), Palette.pen(0));
        chart.svg.stroke(chart.through(threshold, points.numbers("specificity")), Palette.pen(1));
        return chart.finish(
                "Sensitivity and specificity of " + term,
                "At each observed value, when that value and those beyond it count as positive.");
    }

    private static Figure distribution(String term, Series unsorted) {
        Series bins = unsorted.sortedBy("from");
        double[] from = bins.numbers("from");
        double[] to = bins.numbers("to");
        List<double[]> shares = List.of(percentages(bins.numbers("cases")), percentages(bins.numbers("nonCases")));
        Chart chart = new Chart(
                Axis.tight(term, Range.of(from).with(to)),
                Axis.rounded(
                        "Per cent of the group", Range.of(0).with(shares.get(0)).with(shares.get(1))),
                Legend.ofLines(List.of("Cases", "Non-cases")),
                Chart.USUAL_HEIGHT);
        for (int s = 0; s < shares.size(); s++) {
            Trace outline = new Trace();
            for (int i = 0; i < from.length; i++) {
                // A marker with one value has a bin of no width.
                double spread = from[i] == to[i] ? 4 : 0;
                double left = chart.x(from[i]) - spread;
                double right = chart.x(to[i]) + spread;
                double top = chart.y(shares.get(s)[i]);
                if (i == 0 || from[i] != to[i - 1]) {
                    outline.lineTo(left, chart.y(0));
                }
                outline.lineTo(left, top).lineTo(right, top);
                if (i == from.length - 1 || from[i + 1] != to[i]) {
                    outline.lineTo(right, chart.y(0));
                }
            }
            chart.svg.tint(outline, Palette.colour(s), 0.2);
            chart.svg.stroke(outline, Palette.pen(s));
        }
        return chart.finish(
                "Distribution of " + term + " in cases and non-cases",
                "The bars of each group sum to 100%. The less the groups overlap, the better the marker parts them.");
    }

    private static double[] percentages(double[] counts) {
        double total = Arrays.stream(counts).sum();
        return Arrays.stream(counts)
                .map(count -> count > 0 ? 100 * count / total : 0)
                .toArray();
    }
}
