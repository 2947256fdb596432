package dev.fourfold.report.office;

import dev.fourfold.report.layout.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One worksheet. Text is always a string and never a formula, whatever it starts with. */
final class Sheet {
    /** The formats of cells, with their places among the workbook's styles. Those for rounded numbers follow them. */
    enum Look {
        PLAIN(0),
        TITLE(1),
        HEADING(2),
        HEADING_RIGHT(3),
        RIGHT(4),
        INDENTED(5);

        private final int style;

        Look(int style) {
            this.style = style;
        }
    }

    static final int MOST_ROWS = 1_048_576;

    private static final int MOST_CHARACTERS = 32_767;
    private static final int MOST_DECIMALS = 6;
    private static final int WIDEST = 60;
    private static final Pattern ROUNDED =
            Pattern.compile("-?(?:0|[1-9]\\d{0,2}(?:,\\d{3}){0,2})(?:\\.(\\d{1," + MOST_DECIMALS + "}))?");

    private final StringBuilder rows = new StringBuilder();
    private final List<Integer> widths = new ArrayList<>();
    private int row;
    private int column;
    private int frozen;

    /** Starts a row. */
    Sheet row() {
        rows.append(row == 0 ? "" : "</row>").append("<row r=\"" + ++row + "\">");
        column = 0;
        return this;
    }

    /** Keeps the rows so far in view. */
    void freeze() {
        frozen = row;
    }

    /** Adds a row of one text, which may run on over the columns beside it. */
    void line(String text, Look look) {
        row().string(text, look, 0);
    }

    Sheet text(String text, Look look) {
        return string(text, look, text.length() + (look == Look.INDENTED ? 2 : 0));
    }

    private Sheet string(String text, Look look, int width) {
        String cut = text.length() > MOST_CHARACTERS / 6 ? text.substring(0, MOST_CHARACTERS / 6) + "..." : text;
        // Excel reads _x0041_ as an escape for a character.
        String safe = Markup.escape(cut).replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_");
        return cell(
                look.style,
                width,
                text.isEmpty() ? "/>" : " t=\"inlineStr\"><is><t xml:space=\"preserve\">" + safe + "</t></is></c>");
    }

    /** Adds a value as it is printed. One that is a single number becomes one, with the same digits. */
    void rounded(String text) {
        Matcher number = ROUNDED.matcher(text);
        if (number.matches()) {
            int decimals = number.group(1) == null ? 0 : number.group(1).length();
            cell(Look.values().length + decimals, text.length(), "><v>" + text.replace(",", "") + "</v></c>");
        } else {
            text(text, Look.RIGHT);
        }
    }

    /** Adds a number at full precision. A workbook has no infinity, so that is text. */
    void number(double value) {
        if (Double.isFinite(value)) {
            cell(Look.PLAIN.style, 11, "><v>" + value + "</v></c>");
        } else {
            text(Double.isNaN(value) ? "" : Double.toString(value), Look.RIGHT);
        }
    }

    private Sheet cell(int style, int width, String rest) {
        rows.append("<c r=\"" + letters(column) + row + "\" s=\"" + style + "\"" + rest);
        if (column == widths.size()) {
            widths.add(6);
        }
        widths.set(column, Math.max(widths.get(column), Math.min(WIDEST, width)));
        column++;
        return this;
    }

    private static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    String xml() {
        StringBuilder xml = new StringBuilder(
                "<worksheet xmlns=\"" + Workbook.NAMESPACE + "\"><sheetPr><pageSetUpPr fitToPage=\"1\"/></sheetPr>");
        if (frozen > 0) {
            xml.append("<sheetViews><sheetView workbookViewId=\"0\"><pane ySplit=\"" + frozen + "\" topLeftCell=\"A"
                    + (frozen + 1) + "\" activePane=\"bottomLeft\" state=\"frozen\"/></sheetView></sheetViews>");
        }
        xml.append("<cols>");
        for (int c = 1; c <= widths.size(); c++) {
            xml.append("<col min=\"" + c + "\" max=\"" + c + "\" width=\"" + (widths.get(c - 1) + 3)
                    + "\" customWidth=\"1\"/>");
        }
        return xml + "</cols><sheetData>" + rows + "</row></sheetData><pageSetup fitToHeight=\"0\"/></worksheet>";
    }
}
