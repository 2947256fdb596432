package dev.fourfold.report.plot;

import dev.fourfold.design.Measure;
import dev.fourfold.report.layout.Rounded;
import dev.fourfold.report.plot.Svg.Anchor;
import dev.fourfold.report.plot.Svg.Font;
import dev.fourfold.report.plot.Svg.Pen;
import dev.fourfold.result.Interval;
import dev.fourfold.text.Words;
import java.util.List;

/** Ratios and their intervals on a logarithmic axis, with labels on the left and figures on the right. */
final class ForestPlot {
    private static final double WIDEST_LABEL = 150;
    private static final double WIDEST_FIGURES = 170;
    private static final int FEW_ROWS = 5;
    private static final int MANY_ROWS = 20;
    /** An interval that reaches further than this factor past every estimate would squeeze all the others. */
    private static final double FARTHEST = 30;

    /** Bold lettering is wider by about this factor. */
    private static final double BOLD = 1.13;

    /** A line of the plot. A heading has a remark in place of figures. */
    record Row(String label, Interval interval, Kind kind, String remark) {
        Row(String label, Interval interval, Kind kind) {
            this(label, interval, kind, "");
        }

        static Row heading(String label, String remark) {
            return new Row(label, new Interval(Double.NaN, Double.NaN, Double.NaN), Kind.HEADING, remark);
        }

        enum Kind {
            HEADING,
            STRATUM,
            TERM,
            CRUDE,
            ADJUSTED
        }

        String figures() {
            if (Double.isNaN(interval.value())) {
                return kind == Kind.HEADING ? remark : "not estimable";
            }
            if (interval.equals(new Interval(1, 1, 1))) {
                return "1 (reference)";
            }
            Rounded rounded = Rounded.of(interval, Measure.Scale.RATIO, Double.NaN);
            String limits = rounded.limits().isEmpty() ? "" : " (" + rounded.limits() + ")";
            return (rounded.value() + limits).replace("infinity", "\u221e").replace(" to ", "\u2013");
        }

        /** Returns what is proportional to one over the standard error, or 0 for an interval without an end. */
        double precision() {
            double precision = 1 / StrictMath.log(interval.upper() / interval.lower());
            return Double.isFinite(precision) ? precision : 0;
        }

        double weight() {
            return kind == Kind.ADJUSTED || kind == Kind.HEADING ? BOLD : 1;
        }
    }

    private final Svg svg = new Svg();
    private final List<Row> rows;
    private final String labelHeading;
    private final String figureHeading;
    private final Axis axis;
    private final double labelSize;
    private final double left;
    private final double right;

    ForestPlot(List<Row> rows, String labelHeading, Measure measure, String intervalHeading) {
        this.rows = rows;
        this.labelHeading = labelHeading;
        this.figureHeading = "Estimate (" + intervalHeading + ")";
        this.axis = Axis.log(Words.capitalized(measure.label()) + " (log scale)", range(rows));
        double labels = Lettering.width(labelHeading, Lettering.SMALL);
        double figures = Lettering.width(figureHeading, Lettering.SMALL);
        for (Row row : rows) {
            labels = Math.max(labels, Lettering.width(row.label(), Lettering.SIZE * row.weight()));
            figures = Math.max(figures, Lettering.width(row.figures(), Lettering.SMALL * row.weight()));
        }
        labelSize = labels > WIDEST_LABEL ? Lettering.SMALL : Lettering.SIZE;
        left = Svg.MARGIN + Math.min(labels + 1, WIDEST_LABEL) + 10;
        right = Svg.WIDTH - Svg.MARGIN - Math.min(figures + 1, WIDEST_FIGURES) - 8;
    }

    private static Range range(List<Row> rows) {
        Range estimates = Range.of(0);
        Range limits = Range.of(-0.4, 0.4);
        for (Row row : rows) {
            Interval logs = row.interval().map(StrictMath::log);
            estimates = estimates.with(logs.value());
            limits = limits.with(logs.value(), logs.lower(), logs.upper());
        }
        double reach = StrictMath.log(FARTHEST);
        double min = Math.max(Math.max(limits.min(), estimates.min() - reach), -200);
        double max = Math.min(Math.min(limits.max(), estimates.max() + reach), 200);
        double pad = 0.06 * (max - min);
        return new Range(StrictMath.exp(min - pad), StrictMath.exp(max + pad));
    }

    Figure draw(String title, String caption) {
        Font heading = Font.of(Anchor.START).sized(Lettering.SMALL).coloured(Palette.MUTED);
        svg.text(Svg.MARGIN, 13, Lettering.shorten(labelHeading, right - Svg.MARGIN, Lettering.SMALL), heading);
        svg.text(right + 8, 13, figureHeading, heading);
        double top = 23;
        rule(top);
        double y = top + 3;
        Row.Kind previous = Row.Kind.TERM;
        for (Row row : rows) {
            if (previous == Row.Kind.STRATUM && row.kind() != Row.Kind.STRATUM) {
                rule(y + 3);
                y += 6;
            }
            y = drawRow(row, y);
            previous = row.kind();
        }
        svg.line(x(1), top, x(1), y + 3, new Pen(Palette.MUTED, 1, "3 3"));
        return svg.finish(axis.drawAlong(svg, left, right, y + 3), title, caption);
    }

    private void rule(double y) {
        svg.line(Svg.MARGIN, y, Svg.WIDTH - Svg.MARGIN, y, Pen.solid(Palette.GRID, 1));
    }

    private double drawRow(Row row, double top) {
        int mostLines = rows.size() > MANY_ROWS ? 2 : 3;
        List<String> label = Lettering.wrap(row.label(), left - 10 - Svg.MARGIN, labelSize * row.weight(), mostLines);
        List<String> figures =
                Lettering.wrap(row.figures(), Svg.WIDTH - Svg.MARGIN - right - 8, Lettering.SMALL * row.weight(), 3);
        double height = (rows.size() < FEW_ROWS ? 20 : 7) + Lettering.LINE * Math.max(label.size(), figures.size());
        double y = top + height / 2;
        Font font = Font.of(Anchor.START).bold(row.kind() == Row.Kind.ADJUSTED);
        svg.text(Svg.MARGIN, y, label, font.bold(row.weight() > 1).sized(labelSize));
        boolean isDefined = !Double.isNaN(row.interval().value());
        svg.text(right + 8, y, figures, font.sized(Lettering.SMALL).coloured(isDefined ? Palette.INK : Palette.MUTED));
        if (isDefined) {
            String colour = row.kind() == Row.Kind.CRUDE ? Palette.colour(1) : Palette.colour(0);
            drawInterval(row.interval(), y, colour);
            drawEstimate(row, y, colour);
        }
        return top + height;
    }

    private void drawInterval(Interval interval, double y, String colour) {
        double lower = Double.isNaN(interval.lower()) ? interval.value() : interval.lower();
        double upper = Double.isNaN(interval.upper()) ? interval.value() : interval.upper();
        svg.line(x(lower), y, x(upper), y, Pen.solid(colour, 1.5));
        if (lower < axis.range().min()) {
            arrow(left - 2, y, 8, colour);
        }
        if (upper > axis.range().max()) {
            arrow(right + 2, y, -8, colour);
        }
    }

    private void arrow(double tip, double y, double length, String colour) {
        svg.fill(
                new Trace()
                        .moveTo(tip, y)
                        .lineTo(tip + length, y - 4)
                        .lineTo(tip + length, y + 4)
                        .close(),
                colour);
    }

    private void drawEstimate(Row row, double y, String colour) {
        double value = row.interval().value();
        if (axis.range().clamp(value) != value) {
            return;
        }
        double x = x(value);
        if (row.kind() == Row.Kind.STRATUM || row.kind() == Row.Kind.TERM) {
            double half = row.kind() == Row.Kind.TERM ? 3.5 : halfSide(row);
            svg.fill(Trace.rectangle(x - half, y - half, x + half, y + half), colour);
        } else {
            Trace diamond = new Trace()
                    .moveTo(x - 5, y)
                    .lineTo(x, y - 6)
                    .lineTo(x + 5, y)
                    .lineTo(x, y + 6)
                    .close();
            svg.fill(diamond, row.kind() == Row.Kind.CRUDE ? Palette.WHITE : colour);
            svg.stroke(diamond, Pen.solid(colour, 1.4));
        }
    }

    private double halfSide(Row row) {
        double greatest = rows.stream()
                .filter(other -> other.kind() == Row.Kind.STRATUM)
                .mapToDouble(Row::precision)
                .max()
                .orElse(0);
        return Math.max(2, greatest > 0 ? 5.5 * row.precision() / greatest : 0);
    }

    private double x(double value) {
        return left + (right - left) * axis.fraction(value);
    }
}
