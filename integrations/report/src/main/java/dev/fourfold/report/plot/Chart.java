package dev.fourfold.report.plot;

/** A plot on two axes under a legend. It draws its frame, and turns values into places. */
final class Chart {
    static final double USUAL_HEIGHT = 230;
    private static final double RIGHT = Svg.WIDTH - 22;

    final Svg svg = new Svg();
    final Axis across;
    final Axis up;
    private final double left;
    private final double top;
    private final double height;
    private final double foot;

    Chart(Axis across, Axis up, Legend legend, double height) {
        this.across = across;
        this.up = up;
        this.height = height;
        top = legend.draw(svg, Svg.MARGIN) + 10;
        double labels = up.ticks().stream()
                .mapToDouble(tick -> Lettering.width(up.labelAt(tick), Lettering.SMALL))
                .max()
                .orElse(0);
        left = Math.max(54, 30 + labels);
        drawUp();
        foot = across.drawAlong(svg, left, RIGHT, top + height);
    }

    private void drawUp() {
        double taken = Double.POSITIVE_INFINITY;
        for (double tick : up.ticks()) {
            if (y(tick) < taken) {
                svg.line(left, y(tick), RIGHT, y(tick), Svg.Pen.solid(Palette.GRID, 1));
                svg.text(
                        left - 6,
                        y(tick),
                        up.labelAt(tick),
                        Svg.Font.of(Svg.Anchor.END).sized(Lettering.SMALL));
                taken = y(tick) - Lettering.LINE;
            }
        }
        svg.line(left, top, left, top + height, Svg.Pen.solid(Palette.MUTED, 1));
        svg.upright(12, top + height / 2, Lettering.shorten(up.title(), height + 28, Lettering.SIZE));
    }

    double x(double value) {
        return left + (RIGHT - left) * across.fraction(value);
    }

    double y(double value) {
        return top + height * (1 - up.fraction(value));
    }

    /** Returns the height below the frame. */
    double foot() {
        return foot;
    }

    /** Returns the straight lines between these points. */
    Trace through(double[] xs, double[] ys) {
        Trace trace = new Trace();
        for (int i = 0; i < xs.length; i++) {
            trace.lineTo(x(xs[i]), y(ys[i]));
        }
        return trace;
    }

    /** Draws a dashed line to read the data against. */
    void guide(double x1, double y1, double x2, double y2) {
        svg.line(x(x1), y(y1), x(x2), y(y2), new Svg.Pen(Palette.MUTED, 1, "4 3"));
    }

    Figure finish(String title, String caption) {
        return svg.finish(foot, title, caption);
    }
}
