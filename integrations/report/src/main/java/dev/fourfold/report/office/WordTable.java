package dev.fourfold.report.office;

import dev.fourfold.report.layout.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A grid as a journal sets it: three rules, no shading, a heading row that repeats, and a cell for each value. */
final class WordTable {
    /** Lengths are in twentieths of a point. Widths of characters allow for a wider font in the place of Times. */
    private static final int CHARACTER = 118;

    private static final int NARROW_CHARACTER = 68;
    private static final int WIDE_CHARACTER = 170;
    /** A narrow table that filled the page would part its numbers from their labels. */
    private static final double MOST_STRETCH = 1.8;

    private static final int PADDING = 170;
    private static final int INDENT = 200;
    private static final int LONGEST_KEPT_WORD = 22;
    private static final int LONGEST_LINE = 48;

    /** A table of up to so many rows is kept on one page. */
    private static final int MOST_ROWS_TOGETHER = 36;

    private final List<Grid.Column> columns;
    private final List<Grid.Line> lines;

    WordTable(Grid grid) {
        columns = grid.nestedColumns();
        lines = grid.nestedLines();
    }

    /** Returns the width below which a number or a word would be broken. */
    int leastWidth() {
        return IntStream.range(0, columns.size()).map(c -> width(c, false)).sum();
    }

    private int width(int column, boolean isUnbroken) {
        boolean isText = columns.get(column).style() == Grid.Style.TEXT;
        // Headings are bold, and so wider.
        int widest = indent(column, false) + width(columns.get(column).heading(), isUnbroken) * 9 / 8;
        for (Grid.Line line : lines) {
            if (!line.isHeading()) {
                widest = Math.max(
                        widest,
                        indent(column, line.isIndented()) + width(line.cells().get(column), isUnbroken || !isText));
            }
        }
        return widest + PADDING;
    }

    private static int width(String text, boolean isUnbroken) {
        int widest = Arrays.stream(isUnbroken ? new String[] {text} : text.split("[ -]", -1))
                .mapToInt(piece -> piece.chars().map(WordTable::width).sum())
                .max()
                .orElse(0);
        return Math.min(widest, CHARACTER * (isUnbroken ? LONGEST_LINE : LONGEST_KEPT_WORD));
    }

    private static int width(int character) {
        if (" .,()ilftj".indexOf(character) >= 0) {
            return NARROW_CHARACTER;
        }
        return "<>=%-mwMW".indexOf(character) >= 0 || character > 0x2000 ? WIDE_CHARACTER : CHARACTER;
    }

    /** Text that follows a number would otherwise touch it. */
    private int indent(int column, boolean isWithinGroup) {
        boolean followsNumber = column > 0
                && columns.get(column - 1).style() == Grid.Style.NUMBER
                && columns.get(column).style() != Grid.Style.NUMBER;
        return followsNumber || (column == 0 && isWithinGroup) ? INDENT : 0;
    }

    /** Gives each column its least, then the room that saves it from wrapping, then a share of what is left. */
    private int[] widths(int page) {
        int[] least =
                IntStream.range(0, columns.size()).map(c -> width(c, false)).toArray();
        int[] most = IntStream.range(0, columns.size()).map(c -> width(c, true)).toArray();
        double narrow = Arrays.stream(least).sum();
        double wide = Arrays.stream(most).sum();
        return IntStream.range(0, least.length)
                .map(c -> (int)
                        (wide <= page
                                ? most[c] * Math.min(MOST_STRETCH, page / wide)
                                : narrow >= page
                                        ? least[c] * page / narrow
                                        : least[c] + (most[c] - least[c]) * (page - narrow) / (wide - narrow)))
                .toArray();
    }

    String xml(int pageWidth, boolean hasNotes) {
        int[] widths = widths(pageWidth);
        int total = Arrays.stream(widths).sum();
        StringBuilder xml = new StringBuilder("<w:tbl><w:tblPr><w:tblStyle w:val=\"JournalTable\"/><w:tblW w:w=\""
                + total + "\" w:type=\"dxa\"/><w:tblLayout w:type=\"fixed\"/></w:tblPr><w:tblGrid>");
        Arrays.stream(widths).forEach(width -> xml.append("<w:gridCol w:w=\"" + width + "\"/>"));
        xml.append("</w:tblGrid><w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>");
        String rule = "<w:tcBorders><w:bottom w:val=\"single\" w:sz=\"4\"/></w:tcBorders><w:vAlign w:val=\"bottom\"/>";
        for (int c = 0; c < widths.length; c++) {
            xml.append(cell(
                    widths[c],
                    rule,
                    WordDocument.paragraph(
                            "TableHeading", placing(c, false), columns.get(c).heading())));
        }
        xml.append("</w:tr>");
        for (int i = 0; i < lines.size(); i++) {
            Grid.Line line = lines.get(i);
            boolean keeps = i == lines.size() - 1 ? hasNotes : line.isHeading() || lines.size() <= MOST_ROWS_TOGETHER;
            String keep = keeps ? "<w:keepNext/>" : "";
            xml.append("<w:tr><w:trPr><w:cantSplit/></w:trPr>");
            if (line.isHeading()) {
                xml.append(cell(
                        total,
                        "<w:gridSpan w:val=\"" + widths.length + "\"/>",
                        WordDocument.paragraph("TableText", keep, line.cells().get(0))));
            }
            for (int c = 0; !line.isHeading() && c < widths.length; c++) {
                xml.append(cell(
                        widths[c],
                        "",
                        WordDocument.paragraph(
                                "TableText",
                                keep + placing(c, line.isIndented()),
                                typeset(line.cells().get(c), c))));
            }
            xml.append("</w:tr>");
        }
        return xml.append("</w:tbl>").toString();
    }

    /** A hyphen before a number is a minus sign, at which a line must not break. */
    private String typeset(String text, int column) {
        return columns.get(column).style() == Grid.Style.TEXT ? text : text.replaceAll("(?<![^ (])-(?=\\d)", "\u2212");
    }

    private String placing(int column, boolean isWithinGroup) {
        if (column > 0 && columns.get(column).style() == Grid.Style.NUMBER) {
            return "<w:jc w:val=\"right\"/>";
        }
        return indent(column, isWithinGroup) == 0 ? "" : "<w:ind w:left=\"" + INDENT + "\"/>";
    }

    private static String cell(int width, String properties, String paragraph) {
        return "<w:tc><w:tcPr><w:tcW w:w=\"" + width + "\" w:type=\"dxa\"/>" + properties + "</w:tcPr>" + paragraph
                + "</w:tc>";
    }
}
