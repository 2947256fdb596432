package dev.fourfold.io.excel;

import dev.fourfold.io.excel.SheetRows.Cell;
import dev.fourfold.text.Decimals;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells dates from numbers, which Excel stores alike, by the format of each cell's style (ECMA-376, part 1, 18.8.30 and 18.8.31). */
final class CellStyles {
    private static final int DAYS_1900_TO_1970 = 25_569;
    private static final int DAYS_1904_TO_1970 = 24_107;
    private static final int LAST_SERIAL = 2_958_465;

    /** The built-in formats for dates: those of all languages, the East Asian ones from 27, and the Thai ones from 71. */
    private static final Set<Integer> DATES =
            Set.of(14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 77, 81);

    /** These show a date in Japanese or Korean, and a time of day in Chinese. The file does not say its language. */
    private static final Set<Integer> DATES_OR_TIMES = Set.of(34, 35, 52, 53, 55, 56);

    /** Quoted text, escaped letters, colours, locales, and the decimals of a second. Elapsed hours and seconds stay. */
    private static final Pattern NO_MEANING = Pattern.compile(
            "\"[^\"]*+\"|[\\\\_*].|\\[(?![hs\u0E0A\u0E17]++])[^]]*+]|(?<=[s\u0E17\\]])[.,]0++|general|standard");

    /** The day and the year; the Thai day, month and year; the Buddhist year; the year of an era; the weekday. */
    private static final Pattern DAY_OR_YEAR =
            Pattern.compile("[dy\u0E27\u0E14\u0E1B]|bb|(?<![a-z])g*+e++(?![a-z])|aaa");

    /** Whether dates count from 1904, as in old Mac workbooks, and not from 1900. */
    boolean from1904;

    private final Map<Integer, Boolean> defined = new HashMap<>();
    private final BitSet dates = new BitSet();
    private final BitSet datesOrTimes = new BitSet();
    private int count;

    /** Notes a format that the workbook spells out. Formats come before the styles that use them. */
    void defineFormat(int id, String code) {
        defined.put(id, showsDate(code));
    }

    /** Adds the next style, which has the format with this number. */
    void addStyle(int format) {
        dates.set(count, defined.getOrDefault(format, DATES.contains(format)));
        datesOrTimes.set(count++, !defined.containsKey(format) && DATES_OR_TIMES.contains(format));
    }

    /** A format with places for digits shows a number, whatever unit follows. Beside hours or seconds, m is minutes. */
    private static boolean showsDate(String code) {
        String letters = NO_MEANING.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
        if (containsAny(letters, "0#?")) {
            return letters.contains("yy");
        }
        return DAY_OR_YEAR.matcher(letters).find() || (letters.contains("m") && !containsAny(letters, "hs"));
    }

    private static boolean containsAny(String text, String letters) {
        return letters.chars().anyMatch(letter -> text.indexOf(letter) >= 0);
    }

    /** Returns the cell that holds this number in this style. */
    Cell number(int column, String stored, int style) {
        double serial = dates.get(style) || datesOrTimes.get(style) ? Decimals.parse(stored) : Double.NaN;
        boolean timeOfDay = datesOrTimes.get(style) && serial <= 1;
        if (timeOfDay || !(serial >= -DAYS_1900_TO_1970 * 20 && serial <= LAST_SERIAL)) {
            return new Cell(column, stored, true);
        }
        double epochDay = serial - (from1904 ? DAYS_1904_TO_1970 : DAYS_1900_TO_1970);
        if (!from1904 && serial >= 0 && serial < 61) {
            // Excel believes in 29 February 1900, and shows 0 as the day before 1 January. Neither is a date.
            if (serial < 1 || serial >= 60) {
                return new Cell(column, serial < 1 ? "1900-01-00" : "1900-02-29", false);
            }
            epochDay++;
        }
        LocalDateTime time = LocalDate.EPOCH.atStartOfDay().plus(Duration.ofMillis(Math.round(epochDay * 86_400_000)));
        return new Cell(column, (serial == Math.rint(serial) ? time.toLocalDate() : time).toString(), false);
    }
}
