package dev.fourfold.report.plot;

import dev.fourfold.report.layout.Labels;
import dev.fourfold.report.layout.Outline;
import dev.fourfold.report.layout.Rounding;
import dev.fourfold.report.plot.Svg.Anchor;
import dev.fourfold.report.plot.Svg.Font;
import dev.fourfold.result.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Survival, risk and cumulative hazard as steps, with pointwise bands and the numbers at risk beneath. */
final class SurvivalPlots {
    /** More bands than this hide the curves. */
    private static final int MOST_BANDS = 4;

    /** A plot: the table and the field that it is drawn from, and the start of the names of that field's limits. */
    private record Curve(String table, String key, String limits, String title, String meaning) {
        String lowerKey() {
            return limits + "Lower";
        }

        String upperKey() {
            return limits + "Upper";
        }
    }

    private static final Curve STANDARDIZED = new Curve(
            "adjustedCurves",
            "risk",
            "risk",
            "Standardized risk",
            "With everyone put in each group, the predicted probability of having had the event");
    private static final Curve WEIGHTED = new Curve(
            "weightedCurves",
            "risk",
            "risk",
            "Weighted risk",
            "With each group weighted to the same population, the probability of having had the event");
    private static final Curve SURVIVAL =
            new Curve("curves", "survival", "survival", "Survival", "The probability of being free of the event");
    private static final Curve INCIDENCE = new Curve(
            "curves",
            "risk",
            "risk",
            "Cumulative incidence",
            "Allowing for competing events, the probability of having had the event");
    private static final Curve COMPETING = new Curve(
            "curves",
            "competingRisk",
            "competingRisk",
            "Risk of competing events",
            "The probability of having had a competing event first,");
    private static final Curve HAZARD =
            new Curve("curves", "cumulativeHazard", "hazard", "Cumulative hazard", "The summed hazard");

    private final Result result;
    private final Capped<String> labels;
    private final List<Series> terms;
    private final Map<String, Series> atRisk;

    private SurvivalPlots(Result result, Map<String, Series> terms) {
        this.result = result;
        this.labels = Capped.of(terms.keySet(), Palette.MOST_SERIES);
        this.terms = Capped.of(terms.values(), Palette.MOST_SERIES).shown();
        this.atRisk = Series.byTerm(Series.named(result, "atRisk", "time", "atRisk"));
    }

    static List<Figure> of(Result result) {
        return Stream.of(STANDARDIZED, WEIGHTED, SURVIVAL, INCIDENCE, COMPETING, HAZARD)
                .flatMap(curve -> {
                    Map<String, Series> terms =
                            Series.byGroup(Series.named(result, curve.table(), "time", curve.key()));
                    return terms.isEmpty() ? Stream.empty() : Stream.of(new SurvivalPlots(result, terms).draw(curve));
                })
                .toList();
    }

    private Figure draw(Curve curve) {
        boolean hasLimits = terms.get(0).hasNumbers(curve.lowerKey());
        boolean hasBands = hasLimits && terms.size() <= MOST_BANDS;
        Chart chart =
                new Chart(timeAxis(), valueAxis(curve, hasBands), Legend.ofLines(labels.shown()), Chart.USUAL_HEIGHT);
        for (int s = 0; hasBands && s < terms.size(); s++) {
            chart.svg.tint(band(chart, terms.get(s), curve), Palette.colour(s), 0.15);
        }
        // An adjusted curve is not that of the subjects who were followed.
        Map<String, Series> censored = curve.table().equals(SURVIVAL.table())
                ? Series.byTerm(Series.named(result, "censoring", "time"))
                : Map.of();
        for (int s = 0; s < terms.size(); s++) {
            double[] time = terms.get(s).numbers("time");
            double[] value = terms.get(s).numbers(curve.key());
            Trace steps = new Trace();
            for (int i = 0; i < time.length; i++) {
                steps.lineTo(chart.x(time[i]), chart.y(value[i])).lineTo(chart.x(end(time, i)), chart.y(value[i]));
            }
            chart.svg.stroke(steps, Palette.pen(s));
            Series marked = censored.get(labels.shown().get(s));
            if (marked != null) {
                chart.svg.stroke(
                        CensoringMarks.on(chart, time, value, marked.numbers("time")),
                        Svg.Pen.solid(Palette.colour(s), 0.8));
            }
        }
        String bands = hasBands
                ? " Bands show the pointwise " + Outline.intervalHeading(result) + "."
                : hasLimits ? " Bands would hide so many curves, and are left out." : "";
        boolean isCrude = Plots.isAdjusted(result) && !curve.equals(STANDARDIZED) && !curve.equals(WEIGHTED);
        return chart.svg.finish(
                drawNumbersAtRisk(chart),
                curve.title() + (isCrude ? ", before adjustment" : ""),
                curve.meaning() + " up to each time." + (censored.isEmpty() ? "" : " Ticks mark censored subjects.")
                        + bands + labels.remark("groups"));
    }

    private Axis timeAxis() {
        double[] times = atRisk.values().stream()
                .flatMapToDouble(series -> Arrays.stream(series.numbers("time")))
                .toArray();
        return Axis.tight(
                        Labels.of(result.findings()).withTimeUnit("Time"),
                        Series.range(terms, "time").with(times))
                .withTicks(times);
    }

    /** Survival shows its whole scale, unless the curves would then hug the top. */
    private Axis valueAxis(Curve curve, boolean hasBands) {
        Range values = Series.range(terms, curve.key());
        Range all = hasBands ? Series.range(terms, curve.key(), curve.lowerKey(), curve.upperKey()) : values;
        if (curve.equals(SURVIVAL)) {
            return Axis.rounded(curve.title(), all.min() > 0.6 && all.min() < 1 ? all.with(1) : Range.UNIT);
        }
        return Axis.rounded(curve.title(), Range.of(0, Math.min(all.max(), 1.5 * values.max())));
    }

    private static double end(double[] time, int step) {
        return time[Math.min(step + 1, time.length - 1)];
    }

    /** Returns a polygon for each run of steps that have limits. */
    private static Trace band(Chart chart, Series series, Curve curve) {
        double[] time = series.numbers("time");
        double[] value = series.numbers(curve.key());
        double[] lower = bridged(series.numbers(curve.lowerKey()), value);
        double[] upper = bridged(series.numbers(curve.upperKey()), value);
        Trace band = new Trace();
        int start = 0;
        for (int i = 0; i <= time.length; i++) {
            if (i < time.length && lower[i] <= upper[i]) {
                band.lineTo(chart.x(time[i]), chart.y(upper[i])).lineTo(chart.x(end(time, i)), chart.y(upper[i]));
            } else {
                for (int j = i - 1; j >= start; j--) {
                    band.lineTo(chart.x(end(time, j)), chart.y(lower[j])).lineTo(chart.x(time[j]), chart.y(lower[j]));
                }
                band.close();
                start = i + 1;
            }
        }
        return band;
    }

    /** Limits that are costly are known at some steps only. Between two of those, a limit moves as its curve does. */
    private static double[] bridged(double[] limits, double[] value) {
        int known = -1;
        for (int i = 0; i < limits.length; i++) {
            if (!Double.isNaN(limits[i])) {
                for (int j = known + 1; known >= 0 && j < i; j++) {
                    double share = value[i] == value[known] ? 0 : (value[j] - value[known]) / (value[i] - value[known]);
                    limits[j] = limits[known] + share * (limits[i] - limits[known]);
                }
                known = i;
            }
        }
        return limits;
    }

    private double drawNumbersAtRisk(Chart chart) {
        if (atRisk.isEmpty()) {
            return chart.foot();
        }
        Font small = Font.of(Anchor.START).sized(Lettering.SMALL);
        chart.svg.text(Svg.MARGIN, chart.foot() + 4, "Number at risk", small.bold(true));
        double y = chart.foot() + 4;
        for (int s = 0; s < terms.size(); s++) {
            String label = labels.shown().get(s);
            Series counts = atRisk.get(label);
            if (counts != null && terms.size() > 1) {
                y += 16;
                chart.svg.line(Svg.MARGIN, y, Svg.MARGIN + 22, y, Palette.pen(s));
                String name = Lettering.shorten(label, Svg.WIDTH - 46, Lettering.SMALL);
                chart.svg.text(Svg.MARGIN + 27, y, name, small.coloured(Palette.MUTED));
            }
            if (counts != null) {
                y += Lettering.LINE;
                drawCounts(chart, counts, y);
            }
        }
        return y + 12;
    }

    private static void drawCounts(Chart chart, Series counts, double y) {
        double[] time = counts.numbers("time");
        double[] number = counts.numbers("atRisk");
        double taken = 0;
        for (int i = 0; i < time.length; i++) {
            String figure = Rounding.count(number[i]);
            double half = Lettering.width(figure, Lettering.SMALL) / 2;
            double x = Math.min(chart.x(time[i]), Svg.WIDTH - half);
            if (x - half >= taken) {
                chart.svg.text(x, y, figure, Font.of(Anchor.MIDDLE).sized(Lettering.SMALL));
                taken = x + half;
            }
        }
    }
}
