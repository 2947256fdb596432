package dev.fourfold.report.text;

import static dev.fourfold.report.text.TextOutput.INDENT;

import dev.fourfold.report.layout.Controls;
import dev.fourfold.report.layout.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Draws a grid within the terminal's width. Labels wrap, a table of too many columns continues in panels that repeat
 * the first, and a table of prose becomes a list of records.
 */
final class TextTable {
    private static final int ROOM = TextOutput.WIDTH - INDENT.length();
    private static final int LONGEST_FIELD_NAME = 16;

    private final List<Grid.Column> columns;
    private final List<Grid.Line> lines;
    private final ColumnWidths widths;
    private final TextOutput out;

    TextTable(Grid grid, TextOutput out) {
        this.columns = grid.nestedColumns();
        this.lines = grid.nestedLines();
        this.widths = new ColumnWidths(columns, lines);
        this.out = out;
    }

    void draw() {
        List<List<Integer>> panels = panels();
        if (!panels.isEmpty() && isProse(panels)) {
            drawRecords();
            return;
        }
        for (int p = 0; p < panels.size(); p++) {
            if (p > 0) {
                out.line("");
            }
            drawPanel(panels.get(p), p > 0);
        }
    }

    private List<List<Integer>> panels() {
        List<List<Integer>> panels = new ArrayList<>();
        List<Integer> panel = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            panel.add(c);
            if (panel.size() > 2 && !widths.fit(panel, ROOM)) {
                // An interval stays with its estimate.
                int moved = columns.get(c).style() == Grid.Style.INTERVAL && panel.size() > 3 ? 2 : 1;
                panels.add(List.copyOf(panel.subList(0, panel.size() - moved)));
                panel.subList(1, panel.size() - moved).clear();
            }
        }
        if (!panel.isEmpty()) {
            panels.add(panel);
        }
        return panels;
    }

    private boolean isProse(List<List<Integer>> panels) {
        for (Grid.Column column : columns) {
            if (column.style() != Grid.Style.TEXT) {
                return false;
            }
        }
        return panels.size() > 1 || widths.areCramped(widths.share(panels.get(0), ROOM));
    }

    private void drawPanel(List<Integer> panel, boolean continues) {
        int[] shares = widths.share(panel, ROOM);
        List<String> headings = new ArrayList<>();
        List<String> rules = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            headings.add(columns.get(c).heading());
            rules.add("-".repeat(shares[c]));
        }
        drawRow(new Grid.Line(headings, true, false), panel, shares);
        drawRow(new Grid.Line(rules, false, false), panel, shares);
        for (Grid.Line line : lines) {
            if (line.isHeading()) {
                out.paragraph(INDENT, line.cells().get(0));
            } else if (!continues
                    || panel.stream().skip(1).anyMatch(c -> !line.cells().get(c).isEmpty())) {
                drawRow(line, panel, shares);
            }
        }
    }

    /** Cells hang from the top of their row, and headings stand on the bottom of theirs. */
    private void drawRow(Grid.Line line, List<Integer> panel, int[] shares) {
        List<List<String>> cells = new ArrayList<>();
        int height = 1;
        for (int c : panel) {
            List<String> cell = wrap(line, c, shares[c]);
            cells.add(cell);
            height = Math.max(height, cell.size());
        }
        for (int y = 0; y < height; y++) {
            StringJoiner text = new StringJoiner(" ".repeat(ColumnWidths.GAP), INDENT, "");
            for (int i = 0; i < panel.size(); i++) {
                int c = panel.get(i);
                List<String> cell = cells.get(i);
                int at = line.isHeading() ? y - height + cell.size() : y;
                String part = at >= 0 && at < cell.size() ? cell.get(at) : "";
                text.add(Wrapping.pad(part, shares[c], columns.get(c).style() == Grid.Style.NUMBER));
            }
            out.line(text.toString());
        }
    }

    /** The later lines of a row's name are set in, where no word need break for it, so that rows stay distinct. */
    private static List<String> wrap(Grid.Line line, int column, int width) {
        String text = Controls.spellOut(line.cells().get(column));
        String indent = column == 0 && line.isIndented() ? INDENT : "";
        String first = Wrapping.wrap(text, width - indent.length()).get(0);
        String rest = text.substring(first.length()).strip();
        List<String> parts = new ArrayList<>(List.of(indent + first));
        if (!rest.isEmpty()) {
            boolean hangs =
                    column == 0 && !line.isHeading() && Wrapping.longestWord(rest) <= width - 2 * INDENT.length();
            String lead = hangs ? indent + INDENT : indent;
            for (String part : Wrapping.wrap(rest, width - lead.length())) {
                parts.add(lead + part);
            }
        }
        return parts;
    }

    private void drawRecords() {
        List<String> names = new ArrayList<>();
        int widest = 0;
        for (Grid.Column column : columns.subList(1, columns.size())) {
            String name = Controls.spellOut(column.heading()) + ":";
            names.add(name);
            widest = Math.max(widest, Wrapping.width(name));
        }
        for (int i = 0; i < lines.size(); i++) {
            Grid.Line line = lines.get(i);
            if (i > 0) {
                out.line("");
            }
            out.paragraph(INDENT, line.cells().get(0));
            for (int c = 1; c < line.cells().size(); c++) {
                String name = names.get(c - 1);
                String cell = line.cells().get(c);
                if (!cell.isEmpty() && widest > LONGEST_FIELD_NAME) {
                    out.paragraph(INDENT + INDENT, name + " " + cell);
                } else if (!cell.isEmpty()) {
                    out.paragraph(INDENT + INDENT + Wrapping.pad(name, widest + 1, false), cell);
                }
            }
        }
    }
}
