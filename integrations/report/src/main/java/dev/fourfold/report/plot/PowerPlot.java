package dev.fourfold.report.plot;

import dev.fourfold.report.layout.Rounding;
import dev.fourfold.result.Result;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Power against the total number of subjects, with the plan marked on the curve. */
final class PowerPlot {
    private static final String[] KEYS = {"nIndex", "nReference", "power"};

    private PowerPlot() {}

    static List<Figure> of(Result result) {
        Optional<Series> plan = Series.named(result, "plan", KEYS).stream().findFirst();
        return Series.named(result, "power", KEYS).stream()
                .map(curve -> draw(curve, plan))
                .toList();
    }

    private static Figure draw(Series curve, Optional<Series> plan) {
        double[] subjects = subjects(curve);
        Chart chart = new Chart(
                Axis.tight("Total number of subjects", Range.of(subjects).with(0)),
                Axis.tight("Power", Range.UNIT),
                new Legend(),
                Chart.USUAL_HEIGHT);
        chart.svg.stroke(chart.through(subjects, curve.numbers("power")), Palette.pen(0));
        String caption = "The arms keep the same ratio.";
        if (plan.isPresent()) {
            double size = subjects(plan.get())[0];
            double power = plan.get().numbers("power")[0];
            chart.guide(size, 0, size, power);
            chart.guide(0, power, size, power);
            chart.svg.dots(new Trace().dot(chart.x(size), chart.y(power)), Svg.Pen.solid(Palette.colour(1), 9), 1);
            caption += " The dot is the plan: " + Rounding.count(size) + " subjects and a power of "
                    + Rounding.number(power) + ".";
        }
        return chart.finish("Power against sample size", caption);
    }

    private static double[] subjects(Series series) {
        double[] index = series.numbers("nIndex");
        double[] reference = series.numbers("nReference");
        return IntStream.range(0, index.length)
                .mapToDouble(i -> index[i] + reference[i])
                .toArray();
    }
}
