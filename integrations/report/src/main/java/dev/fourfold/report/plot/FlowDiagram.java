package dev.fourfold.report.plot;

import dev.fourfold.report.plot.Svg.Anchor;
import dev.fourfold.report.plot.Svg.Font;
import dev.fourfold.result.Result;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.result.SubjectFlow.Exclusion;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;

/** The flow of subjects, as item 13 of the STROBE statement asks: those left at each step, and beside them the rest. */
final class FlowDiagram {
    private static final double MAIN_WIDTH = 200;
    private static final double SIDE_LEFT = 170;
    private static final double STEM = Svg.MARGIN + MAIN_WIDTH / 2;
    private static final double PADDING = 7;
    private static final double GAP = 10;
    private static final int MOST_LINES = 4;
    private static final Svg.Pen PEN = Svg.Pen.solid(Palette.MUTED, 1);

    private final Svg svg = new Svg();
    private double y = Svg.MARGIN;

    private FlowDiagram() {}

    static Figure of(Result result, SubjectFlow flow) {
        FlowDiagram diagram = new FlowDiagram();
        StringBuilder caption = new StringBuilder("Read " + Words.count(flow.rowsRead(), "row") + ".");
        diagram.stage("Read", Words.count(flow.rowsRead(), "row"));
        long left = flow.rowsRead();
        List<List<Exclusion>> steps = steps(result, flow.exclusions());
        for (int s = 0; s < steps.size(); s++) {
            long rows = steps.get(s).stream().mapToLong(Exclusion::rows).sum();
            diagram.leaveOut(rows, steps.get(s));
            steps.get(s)
                    .forEach(out ->
                            caption.append(" Left out " + Words.count(out.rows(), "row") + ": " + out.cause() + "."));
            left -= rows;
            if (s < steps.size() - 1) {
                diagram.stage("Remaining", Words.count(left, "row"));
            }
        }
        String used = Words.count(flow.rowsUsed(), "row");
        if (flow.subjects().orElse(flow.rowsUsed()) != flow.rowsUsed()) {
            used += ", for " + Words.count(flow.subjects().getAsLong(), "subject");
        }
        diagram.stage("Analysed", used);
        return diagram.svg.finish(diagram.y + Svg.MARGIN, "Flow of subjects", caption + " Analysed " + used + ".");
    }

    /** A filter's step has two exclusions if some rows could not be judged. All that follow the filters are one step. */
    private static List<List<Exclusion>> steps(Result result, List<Exclusion> exclusions) {
        List<List<Exclusion>> steps = new ArrayList<>();
        int next = 0;
        for (Series filters :
                Series.named(result, "filters", "missing").stream().limit(1).toList()) {
            for (double missing : filters.numbers("missing")) {
                int end = next + (missing > 0 ? 2 : 1);
                if (end <= exclusions.size()) {
                    steps.add(exclusions.subList(next, end));
                    next = end;
                }
            }
        }
        if (next < exclusions.size()) {
            steps.add(exclusions.subList(next, exclusions.size()));
        }
        return steps;
    }

    private void stage(String name, String count) {
        List<String> lines = Lettering.wrap(count, MAIN_WIDTH - 2 * PADDING, Lettering.SIZE, 2);
        y = box(Svg.MARGIN, Svg.MARGIN + MAIN_WIDTH, y, name, lines, Anchor.MIDDLE);
    }

    private void leaveOut(long rows, List<Exclusion> causes) {
        double right = Svg.WIDTH - Svg.MARGIN;
        List<String> lines = new ArrayList<>();
        for (Exclusion cause : causes) {
            String text = causes.size() == 1 ? cause.cause() : Words.grouped(cause.rows()) + ": " + cause.cause();
            lines.addAll(Lettering.wrap(text, right - SIDE_LEFT - 2 * PADDING, Lettering.SIZE, MOST_LINES));
        }
        double end = GAP + box(SIDE_LEFT, right, y + GAP, "Left out " + Words.count(rows, "row"), lines, Anchor.START);
        arrow(STEM, (y + end) / 2, SIDE_LEFT, (y + end) / 2);
        arrow(STEM, y, STEM, end);
        y = end;
    }

    /** Draws a box with a heading and some lines, and returns where it ends. */
    private double box(double left, double right, double top, String heading, List<String> lines, Anchor anchor) {
        double bottom = top + 2 * PADDING + (1 + lines.size()) * Lettering.LINE;
        Trace outline = Trace.rectangle(left, top, right, bottom);
        if (anchor == Anchor.MIDDLE) {
            svg.fill(outline, Palette.shade(0));
        }
        svg.stroke(outline, PEN);
        double x = anchor == Anchor.MIDDLE ? (left + right) / 2 : left + PADDING;
        svg.text(x, top + PADDING + Lettering.LINE / 2, heading, Font.of(anchor).bold(true));
        svg.text(x, (top + Lettering.LINE + bottom) / 2, lines, Font.of(anchor));
        return bottom;
    }

    /** Draws an arrow that points right or down. */
    private void arrow(double fromX, double fromY, double toX, double toY) {
        double dx = Math.signum(toX - fromX);
        double dy = Math.signum(toY - fromY);
        svg.line(fromX, fromY, toX, toY, PEN);
        Trace head = new Trace()
                .moveTo(toX, toY)
                .lineTo(toX - 7 * dx + 3.5 * dy, toY - 7 * dy + 3.5 * dx)
                .lineTo(toX - 7 * dx - 3.5 * dy, toY - 7 * dy - 3.5 * dx);
        svg.fill(head.close(), Palette.MUTED);
    }
}
