package dev.fourfold.report.text;

import dev.fourfold.report.layout.Block;
import dev.fourfold.report.layout.Controls;
import dev.fourfold.report.layout.Grid;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Writes blocks as CommonMark with pipe tables. No label can become a link, a tag, emphasis or another cell. */
public final class MarkdownOutput {
    private static final int WIDEST_PADDING = 40;

    private MarkdownOutput() {}

    /** Writes a document. */
    public static void write(List<Block> blocks, Appendable out) throws IOException {
        StringJoiner document = new StringJoiner("\n\n", "", "\n");
        for (Block block : blocks) {
            if (block instanceof Block.Title title) {
                document.add("# " + escape(title.text()));
            } else if (block instanceof Block.Heading heading) {
                document.add("## " + escape(heading.text()));
            } else if (block instanceof Block.Paragraph paragraph) {
                document.add(prose(paragraph.text()));
            } else if (block instanceof Block.Bullets bullets) {
                document.add(
                        bullets.items().stream().map(item -> "- " + prose(item)).collect(Collectors.joining("\n")));
            } else if (block instanceof Grid grid) {
                document.add(table(grid));
                grid.footnotes().forEach(footnote -> document.add(prose(footnote)));
            }
        }
        out.append(document.toString());
    }

    /** Rows that have no heading of their own stand indented under their group, as in a paper. */
    private static String table(Grid grid) {
        boolean nested = grid.grouped() && grid.columns().get(1).heading().isEmpty();
        List<Grid.Column> columns = nested ? grid.nestedColumns() : grid.columns();
        List<List<String>> rows = new ArrayList<>();
        rows.add(columns.stream().map(column -> escape(column.heading())).toList());
        for (Grid.Line line : nested
                ? grid.nestedLines()
                : grid.rows().stream()
                        .map(row -> new Grid.Line(row, false, false))
                        .toList()) {
            List<String> cells = new ArrayList<>(
                    line.cells().stream().map(MarkdownOutput::escape).toList());
            cells.set(0, (line.isIndented() ? "&emsp;" : "") + cells.get(0));
            cells.addAll(Collections.nCopies(columns.size() - cells.size(), ""));
            rows.add(cells);
        }
        int[] widths = new int[columns.size()];
        List<String> rules = new ArrayList<>();
        for (int c = 0; c < widths.length; c++) {
            widths[c] = 3;
            for (List<String> row : rows) {
                widths[c] = Math.min(WIDEST_PADDING, Math.max(widths[c], Wrapping.width(row.get(c))));
            }
            rules.add("-".repeat(widths[c] - 1) + (isNumber(columns.get(c)) ? ":" : "-"));
        }
        rows.add(1, rules);
        StringJoiner table = new StringJoiner("\n");
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner(" | ", "| ", " |");
            for (int c = 0; c < widths.length; c++) {
                line.add(Wrapping.pad(row.get(c), widths[c], isNumber(columns.get(c))));
            }
            table.add(line.toString());
        }
        return table.toString();
    }

    private static boolean isNumber(Grid.Column column) {
        return column.style() == Grid.Style.NUMBER;
    }

    /** At the start of a line, a dash, a plus or a number with a point would begin a list. */
    private static String prose(String text) {
        return escape(text.strip()).replaceFirst("^([-+=])", "\\\\$1").replaceFirst("^(\\d+)([.)] )", "$1\\\\$2");
    }

    private static String escape(String label) {
        String text = Controls.spellOut(label);
        StringBuilder safe = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            switch (c) {
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '&' -> safe.append("&amp;");
                default -> safe.append(isMarkup(text, at) ? "\\" : "").append(c);
            }
        }
        return safe.toString();
    }

    private static boolean isMarkup(String text, int at) {
        return switch (text.charAt(at)) {
            case '\\', '`', '*', '[', ']', '|', '~', '#', '$', '@' -> true;
            case '_' -> !(isAlphanumeric(text, at - 1) && isAlphanumeric(text, at + 1));
            case ':' -> text.startsWith("//", at + 1);
            case '.' -> text.regionMatches(true, at - 3, "www", 0, 3);
            default -> false;
        };
    }

    private static boolean isAlphanumeric(String text, int at) {
        return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
    }
}
