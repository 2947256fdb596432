package dev.fourfold.report.plot;

import dev.fourfold.report.layout.Rounding;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A labelled scale with round ticks.
 *
 * @param title what it measures
 * @param range its ends
 * @param isLog whether it is logarithmic
 * @param ticks the values to mark
 * @param isMirrored whether the same positive amounts run both ways from 0
 */
record Axis(String title, Range range, boolean isLog, List<Double> ticks, boolean isMirrored) {
    private static final int MOST_STEPS = 6;
    private static final int FEWEST_LOG_TICKS = 3;
    private static final int MOST_LOG_TICKS = 7;

    Axis(String title, Range range, boolean isLog, List<Double> ticks) {
        this(title, range, isLog, ticks, false);
    }

    /** Returns an axis on which one group's amounts run up from 0, and another's down. */
    static Axis mirrored(String title, double most) {
        Axis signed = rounded(title, Range.of(-most, most));
        return new Axis(title, signed.range, false, signed.ticks, true);
    }

    /** Returns an axis that reaches out to round numbers. */
    static Axis rounded(String title, Range data) {
        Range range = roomy(data);
        double step = step(range);
        return tight(
                title,
                new Range(Math.floor(range.min() / step + 1e-9) * step, Math.ceil(range.max() / step - 1e-9) * step),
                step);
    }

    /** Returns an axis that ends where the data do. */
    static Axis tight(String title, Range data) {
        Range range = roomy(data);
        return tight(title, range, step(range));
    }

    private static Axis tight(String title, Range range, double step) {
        List<Double> ticks = new ArrayList<>();
        double first = Math.ceil(range.min() / step - 1e-9);
        for (int i = 0; i <= 2 * MOST_STEPS && (first + i) * step <= range.max() + 1e-9 * step; i++) {
            ticks.add((first + i) * step + 0.0);
        }
        return new Axis(title, range, false, ticks);
    }

    private static Range roomy(Range data) {
        if (data.isEmpty() || (data.min() == 0 && data.max() == 0)) {
            return Range.UNIT;
        }
        double size = Math.max(Math.abs(data.min()), Math.abs(data.max()));
        return data.span() > 1e-9 * size ? data : new Range(data.min() - size / 2, data.max() + size / 2);
    }

    private static double step(Range range) {
        double least = range.span() / MOST_STEPS;
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(least)));
        for (int multiple : new int[] {1, 2, 5}) {
            if (multiple * power >= least * (1 - 1e-9)) {
                return multiple * power;
            }
        }
        return 10 * power;
    }

    /** Returns a logarithmic axis over a positive range that holds 1. */
    static Axis log(String title, Range range) {
        List<double[]> patterns =
                List.of(new double[] {1, 1.5, 2, 3, 5, 7}, new double[] {1, 2, 5}, new double[] {1, 3});
        for (double[] multiples : patterns) {
            List<Double> ticks = logTicks(range, multiples, 1);
            if (ticks.size() < FEWEST_LOG_TICKS) {
                // So short a scale is nearly linear, and two ticks are too few to read a value from.
                return new Axis(title, range, true, tight(title, range).ticks);
            }
            if (ticks.size() <= MOST_LOG_TICKS) {
                return new Axis(title, range, true, ticks);
            }
        }
        int decades = (int) Math.ceil(StrictMath.log10(range.max() / range.min()) / 5);
        return new Axis(title, range, true, logTicks(range, new double[] {1}, decades));
    }

    private static List<Double> logTicks(Range range, double[] multiples, int decades) {
        List<Double> ticks = new ArrayList<>();
        int first = Math.floorDiv((int) Math.floor(StrictMath.log10(range.min())), decades) * decades;
        for (int power = first; StrictMath.pow(10, power) <= range.max(); power += decades) {
            for (double multiple : multiples) {
                double tick = multiple * StrictMath.pow(10, power);
                if (tick >= range.min() && tick <= range.max()) {
                    ticks.add(tick);
                }
            }
        }
        return ticks;
    }

    /** Returns this axis, marked at those of these values that lie on it, if there are two or more. */
    Axis withTicks(double[] values) {
        List<Double> within = Arrays.stream(values)
                .filter(value -> value >= range.min() && value <= range.max())
                .distinct()
                .sorted()
                .boxed()
                .toList();
        return within.size() < 2 ? this : new Axis(title, range, isLog, within, isMirrored);
    }

    /** Returns how far along the axis a value lies, from 0 to 1. A value beyond an end is put at that end. */
    double fraction(double value) {
        double at = range.clamp(value);
        return isLog
                ? StrictMath.log(at / range.min()) / StrictMath.log(range.max() / range.min())
                : (at - range.min()) / range.span();
    }

    /** Returns the label of one of this axis's ticks. */
    String labelAt(double tick) {
        return label(isMirrored ? Math.abs(tick) : tick);
    }

    /** Returns a tick's label. Four digits take no comma, since they may be a year. */
    static String label(double tick) {
        double size = Math.abs(tick);
        if (size >= 1e7 || (size > 0 && size < 1e-4)) {
            return Rounding.withExponent(new BigDecimal(Rounding.exact(tick)).stripTrailingZeros());
        }
        return size >= 1e4 && tick == Math.rint(tick) ? Rounding.count(tick) : Rounding.exact(tick);
    }

    /** Draws the axis along the foot of a plot, without labels that would collide, and returns the height below. */
    double drawAlong(Svg svg, double left, double right, double y) {
        Svg.Pen pen = Svg.Pen.solid(Palette.MUTED, 1);
        Svg.Font font = Svg.Font.of(Svg.Anchor.MIDDLE);
        svg.line(left, y, right, y, pen);
        double taken = Double.NEGATIVE_INFINITY;
        for (double tick : ticks) {
            double x = left + (right - left) * fraction(tick);
            double half = Lettering.width(labelAt(tick), Lettering.SMALL) / 2;
            svg.line(x, y, x, y + 4, pen);
            if (x - half > taken) {
                double centre = new Range(half, Svg.WIDTH - half).clamp(x);
                svg.text(centre, y + 13, labelAt(tick), font.sized(Lettering.SMALL));
                taken = x + half + 2;
            }
        }
        double middle = (left + right) / 2;
        double room = 2 * (Math.min(middle, Svg.WIDTH - middle) - Svg.MARGIN);
        svg.text(middle, y + 31, Lettering.shorten(title, room, Lettering.SIZE), font);
        return y + 42;
    }
}
