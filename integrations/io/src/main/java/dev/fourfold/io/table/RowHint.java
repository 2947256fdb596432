package dev.fourfold.io.table;

import dev.fourfold.io.column.Texts;
import java.nio.charset.StandardCharsets;

/** A sign in a row's text that it may be no subject. Stronger signs come later. The rest of the table decides. */
public enum RowHint {
    NONE,
    /** The row has only a phrase, as a footnote does. */
    NOTE,
    /** A cell says "Mean" or the like. */
    AVERAGE,
    /** A cell says "All", or "Total" among other words. */
    MAYBE_TOTAL,
    /** A cell says "Total" or the like, and nothing else. */
    TOTAL;

    private static final String[] TOTALS = {
        "total",
        "totals",
        "totale",
        "totaal",
        "totalt",
        "subtotal",
        "sub-total",
        "grand total",
        "sum",
        "summe",
        "somme",
        "gesamt",
        "insgesamt"
    };
    private static final String[] WHOLES = {"all", "all ages", "overall", "both sexes"};
    private static final String[] AVERAGES = {"mean", "average", "median"};
    private static final String NOTE_SIGNS = "*`\u2020\u2021\u00A7\u00A9";

    /** Returns what a cell's bytes say. It is called for every cell of text, so most leave at the first tests. */
    public static RowHint of(byte[] bytes, int from, int to) {
        if (to - from < 3) {
            return NONE;
        }
        if (to - from > 6 && spells(" total", bytes, to - 6)) {
            return isAny(TOTALS, bytes, from, to) ? TOTAL : MAYBE_TOTAL;
        }
        int end = bytes[to - 1] == ':' ? to - 1 : to;
        return switch (bytes[from] | 0x20) {
            case 't' ->
                isAny(TOTALS, bytes, from, end)
                        ? TOTAL
                        : end - from > 6 && spells("total ", bytes, from) ? MAYBE_TOTAL : NONE;
            case 's', 'g', 'i' -> isAny(TOTALS, bytes, from, end) ? TOTAL : NONE;
            case 'a', 'b', 'm', 'o' ->
                isAny(WHOLES, bytes, from, end) ? MAYBE_TOTAL : isAny(AVERAGES, bytes, from, end) ? AVERAGE : NONE;
            default -> NONE;
        };
    }

    public static RowHint of(String cell) {
        byte[] bytes = cell.getBytes(StandardCharsets.UTF_8);
        return of(bytes, 0, bytes.length);
    }

    /** Returns the stronger of two marks. */
    public RowHint or(RowHint other) {
        return compareTo(other) >= 0 ? this : other;
    }

    /** Returns whether a row that fits the table, and has at most two cells filled, reads as a note. */
    public static boolean isNote(Row row, int width, boolean afterGap) {
        String lead = row.lead();
        if (row.filled() >= width || Texts.isQuantity(lead)) {
            return false;
        }
        return row.filled() == 1 ? afterGap || opensNote(lead) || isSentence(lead) : lead.endsWith(":");
    }

    /** Returns whether a line is a comment. "#12" and "#N/A" are values. */
    public static boolean isComment(String lead) {
        return lead.equals("#") || lead.startsWith("# ") || (lead.startsWith("##") && !lead.startsWith("#####"));
    }

    /** Returns whether a text starts as only a note does, as in "* Provisional", "Source: ..." or "(75 rows)". */
    static boolean opensNote(String text) {
        return NOTE_SIGNS.indexOf(text.charAt(0)) >= 0
                || isComment(text)
                || text.matches("(?is)\\p{L}[\\p{L} ]*:( .*)?|(notes?|sources?)\\b.*|\\(\\d+ rows?.*\\)|[-=_+]{3,}");
    }

    static boolean isSentence(String text) {
        return text.indexOf(' ') != text.lastIndexOf(' ');
    }

    private static boolean isAny(String[] words, byte[] bytes, int from, int to) {
        for (String word : words) {
            if (word.length() == to - from && spells(word, bytes, from)) {
                return true;
            }
        }
        return false;
    }

    private static boolean spells(String word, byte[] bytes, int from) {
        for (int i = word.length() - 1; i >= 0; i--) {
            if ((bytes[from + i] | 0x20) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }
}
