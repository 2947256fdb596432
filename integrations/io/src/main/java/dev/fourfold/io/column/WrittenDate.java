package dev.fourfold.io.column;

import dev.fourfold.io.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A text that has the shape of a date, taken apart.
 *
 * @param year the year, or {@link #SHORT_YEAR}
 * @param first the day, unless the order is open
 * @param second the month, unless the order is open
 * @param orderOpen whether the text leaves open which is the day, as 01/02/2024 does
 * @param seconds the time of day, in UTC if an offset is written; NaN if there is no such time
 */
record WrittenDate(int year, int first, int second, boolean orderOpen, double seconds) {
    /** Stands for a year of two digits. */
    static final int SHORT_YEAR = -1;

    private static final double SECONDS_PER_DAY = 86_400;
    private static final int BUDDHIST_LEAD = 543;

    /** Holds the patterns, which are compiled only for a column that may need them. */
    private static final class Shapes {
        static final String TIME =
                "(?:(?:T|:|,? +)(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d+)?))?"
                        + " ?(?<half>[AP]M)? ?(?:Z|UTC|GMT)?(?:(?<sign>[+-])(?<zoneHour>\\d\\d):?(?<zoneMinute>\\d\\d)?)?)?";
        static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
        static final String MONTH = "(?<month>[a-z]{3,9})\\.?";
        static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
        static final Pattern NUMERIC = compile("(?<day>\\d\\d?)(?<gap>[-/.]) ?(?<month>\\d\\d?)\\k<gap> ?" + YEAR);
        static final List<Pattern> ALL = List.of(
                compile("(?<year>\\d{4})(?<gap>[-/. ])(?<month>\\d\\d?|[a-z]{3,9})\\k<gap>(?<day>\\d\\d?)"),
                NUMERIC,
                compile("(?:[a-z]{3,9},? )?" + DAY + "\\.?[-/ ]?" + MONTH + "[-/,]? ?" + YEAR),
                compile("(?:[a-z]{3,9},? )?" + MONTH + "[-/ ]" + DAY + "(?:[-/ ]|, ?)" + YEAR));
        static final List<String> MONTHS = List.of(
                "january february march april may june july august september october november december".split(" "));

        private static Pattern compile(String date) {
            return Pattern.compile(date + TIME, Pattern.CASE_INSENSITIVE);
        }
    }

    /** Returns the parts of a text that has the shape of a date, whether or not there is such a day. */
    static @Nullable WrittenDate parse(String text) {
        if (!couldBeDate(text)) {
            return null;
        }
        if (isIsoDay(text)) {
            int year = Integer.parseInt(text, 0, 4, 10);
            return new WrittenDate(year, Integer.parseInt(text, 8, 10, 10), Integer.parseInt(text, 5, 7, 10), false, 0);
        }
        for (Pattern shape : Shapes.ALL) {
            Matcher parts = shape.matcher(text);
            if (parts.matches() && month(parts.group("month")) >= 0) {
                return new WrittenDate(
                        parts.group("year").length() == 2 ? SHORT_YEAR : number(parts, "year"),
                        number(parts, "day"),
                        month(parts.group("month")),
                        shape.equals(Shapes.NUMERIC),
                        seconds(parts));
            }
        }
        return null;
    }

    /** The commonest form needs no pattern. */
    private static boolean isIsoDay(String text) {
        boolean fits = text.length() == 10;
        for (int i = 0; i < 10 && fits; i++) {
            fits = (i == 4 || i == 7) ? text.charAt(i) == '-' : text.charAt(i) >= '0' && text.charAt(i) <= '9';
        }
        return fits;
    }

    /** Most labels and numbers fail this, so that no pattern is tried on them. */
    private static boolean couldBeDate(String text) {
        int runs = 0;
        int letters = 0;
        boolean inRun = false;
        for (int i = 0; i < text.length() && text.length() <= 60; i++) {
            boolean digit = Character.isDigit(text.charAt(i));
            runs += digit && !inRun ? 1 : 0;
            letters += Character.isLetter(text.charAt(i)) ? 1 : 0;
            inRun = digit;
        }
        return runs >= 3 || (runs == 2 && letters >= 3);
    }

    private static int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        for (int m = 0; m < Shapes.MONTHS.size(); m++) {
            if (Shapes.MONTHS.get(m).regionMatches(true, 0, text, 0, text.length())) {
                return m + 1;
            }
        }
        return -1;
    }

    private static double seconds(Matcher parts) {
        if (parts.group("hour") == null) {
            return 0;
        }
        int hour = number(parts, "hour");
        int minute = number(parts, "minute");
        String written = parts.group("second");
        double second = written == null ? 0 : Double.parseDouble(written.replace(',', '.'));
        String half = parts.group("half");
        double clock = hour * 3600.0 + minute * 60 + second;
        if (clock > SECONDS_PER_DAY || minute > 59 || second >= 61 || (half != null && hour > 12)) {
            return Double.NaN;
        }
        if (half != null) {
            clock += 3600 * (hour % 12 - hour + (Character.toUpperCase(half.charAt(0)) == 'P' ? 12 : 0));
        }
        int offset = number(parts, "zoneHour") * 3600 + number(parts, "zoneMinute") * 60;
        return "-".equals(parts.group("sign")) ? clock + offset : clock - offset;
    }

    private static int number(Matcher parts, String group) {
        String digits = parts.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    /** Returns the days since 1970-01-01, or NaN if there is no such date. */
    double epochDay(DateOrder order) {
        boolean swap = orderOpen && order == DateOrder.MONTH_FIRST;
        return epochDay(year, swap ? first : second, swap ? second : first) + seconds / SECONDS_PER_DAY;
    }

    /** Returns this date with its year counted as in the Gregorian calendar, not from the Buddhist era. */
    WrittenDate fromBuddhistEra() {
        return new WrittenDate(year - BUDDHIST_LEAD, first, second, orderOpen, seconds);
    }

    /** Returns whether the year would be one from 1857 to 2156 if it were Buddhist, as in Thailand. */
    boolean mayBeBuddhist() {
        return year >= 2400 && year < 2700;
    }

    /**
     * Returns the days since 1970-01-01 for a number such as 20240131, 202401311430 or 20240131143000, or NaN if it is
     * no date from 1800 to 2199.
     */
    static double compactEpochDay(double number) {
        if (number != Math.rint(number) || number < 1800_00_00 || number >= 1e14) {
            return Double.NaN;
        }
        long digits = ((long) number) * (number < 1e8 ? 1_000_000 : number < 1e12 ? 100 : 1);
        int day = (int) (digits / 1_000_000);
        long hour = digits / 10_000 % 100;
        long minute = digits / 100 % 100;
        long second = digits % 100;
        return day >= 1800_00_00 && day < 2200_00_00 && hour < 24 && minute < 60 && second < 60
                ? epochDay(day / 10_000, day / 100 % 100, day % 100)
                        + (double) (hour * 3600 + minute * 60 + second) / SECONDS_PER_DAY
                : Double.NaN;
    }

    private static double epochDay(int year, int month, int day) {
        try {
            return (double) LocalDate.of(year, month, day).toEpochDay();
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }
}
