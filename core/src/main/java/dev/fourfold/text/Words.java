package dev.fourfold.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Puts numbers and lists into messages, the same way in every locale. */
public final class Words {
    private static final int LISTED = 12;
    private static final int QUOTED = 60;

    private Words() {}

    /** Returns a number as a label with all of its digits: {@code 4}, not {@code 4.0}. */
    public static String exactly(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e18) {
            return Long.toString((long) value);
        }
        // Most values in data have few decimals, which are found far faster than the shortest digits of any number.
        long millionths = Math.round(value * 1e6);
        if (Math.abs(value) < 1e8 && (double) millionths / 1e6 == value) {
            int decimals = 6;
            for (; millionths % 10 == 0; millionths /= 10) {
                decimals--;
            }
            return BigDecimal.valueOf(millionths, decimals).toPlainString();
        }
        return Math.abs(value) > 1e-7 && Math.abs(value) < 1e18
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** Returns days since 1970-01-01 as an ISO date, with the time of day if there is a fraction. */
    public static String date(double epochDay) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(Math.round(epochDay * 86_400), 0, ZoneOffset.UTC);
        return epochDay == Math.rint(epochDay) ? time.toLocalDate().toString() : time.toString();
    }

    /** Returns a number to three significant digits. */
    public static String about(double value) {
        return about(value, 3);
    }

    /** Returns a number to at most this many significant digits. */
    public static String about(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : value > 0 ? "infinity" : "-infinity";
        }
        return exactly(BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue());
    }

    /** Returns a whole number with commas between the thousands. */
    public static String grouped(long value) {
        StringBuilder digits = new StringBuilder(Long.toString(value));
        for (int at = digits.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    /** Returns Fourfold's own words with a capital first. Labels from the data should keep their case. */
    public static String capitalized(String words) {
        return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    /** Returns "1 row" or "2 rows". */
    public static String count(long n, String noun) {
        return count(n, noun, noun + "s");
    }

    /** Returns "1 stratum" or "2 strata". */
    public static String count(long n, String singular, String plural) {
        return grouped(n) + " " + (n == 1 ? singular : plural);
    }

    /** Returns "a, b and c", cut short where the list is long. */
    public static String list(Collection<String> items) {
        List<String> shown = new ArrayList<>(items.stream().limit(LISTED).toList());
        if (items.size() > LISTED) {
            shown.add(grouped(items.size() - LISTED) + " more");
        }
        int last = shown.size() - 1;
        return last < 1
                ? String.join("", shown)
                : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
    }

    /** Returns a value from the data in quotes, cut short where it is long. */
    public static String quote(String value) {
        return "'" + (value.length() > QUOTED ? value.substring(0, QUOTED) + "..." : value) + "'";
    }

    /** Returns "'a', 'b' and 'c'". */
    public static String quote(Collection<String> values) {
        return list(values.stream().map(Words::quote).toList());
    }
}
