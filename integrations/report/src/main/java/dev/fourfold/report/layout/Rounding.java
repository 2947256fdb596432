package dev.fourfold.report.layout;

import dev.fourfold.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Rounds single numbers as a journal would. What is undefined comes out empty. */
public final class Rounding {
    private static final double TINY = 1e-6;
    private static final double HUGE = 1e9;

    private Rounding() {}

    /** Returns a number to about three significant digits, and no fewer than two. */
    public static String number(double value) {
        return fixed(value, decimals(value, 3));
    }

    /** Returns a count with commas between the thousands. */
    public static String count(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e18 ? Words.grouped((long) value) : number(value);
    }

    /** Returns a cut point or a time with the digits that the analyst gave it, less any noise from arithmetic. */
    public static String exact(double value) {
        if (!Double.isFinite(value) || value == Math.rint(value)) {
            return Double.isFinite(value) ? Words.exactly(value) : fixed(value, 0);
        }
        return Words.about(value, 10);
    }

    /** Returns a p-value that is never 0, and that rounding does not carry onto 0.05 or 0.01. */
    public static String pValue(double p) {
        if (p < 0.001) {
            return "<0.001";
        }
        if (p >= 0.995) {
            return ">0.99";
        }
        int decimals = p < 0.0995 ? 3 : 2;
        while (decimals < 6 && (roundsOnto(p, 0.05, decimals) || (p < 0.01 && roundsOnto(p, 0.01, decimals)))) {
            decimals++;
        }
        return fixed(p, decimals);
    }

    private static boolean roundsOnto(double p, double threshold, int decimals) {
        return p != threshold && fixed(p, decimals).equals(fixed(threshold, decimals));
    }

    /** Returns a confidence level such as 0.95 as "95%". */
    public static String percent(double level) {
        return exact(100 * level) + "%";
    }

    /** Returns the decimals for three significant digits, but no more than {@code usual} while two are left. */
    static int decimals(double value, int usual) {
        if (value == 0 || !Double.isFinite(value)) {
            return 0;
        }
        // The factor lets 9.996 count as the 10.0 that it becomes.
        int magnitude = (int) Math.floor(Math.log10(Math.abs(value) * 1.0005));
        return Math.max(0, Math.max(Math.min(2 - magnitude, usual), 1 - magnitude));
    }

    /** Returns a number with this many decimals, or with an exponent where that would take a long run of zeros. */
    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : value > 0 ? "infinity" : "-infinity";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
        if (rounded.signum() == 0 && decimals > 5) {
            return "0";
        }
        if (Math.abs(value) >= HUGE) {
            return withExponent(rounded.round(new MathContext(3 + decimals)));
        }
        if (Math.abs(value) < TINY && rounded.signum() != 0) {
            return withExponent(rounded);
        }
        String digits = rounded.abs().toPlainString();
        int point = decimals == 0 ? digits.length() : digits.indexOf('.');
        String whole = Words.grouped(Long.parseLong(digits.substring(0, point)));
        return (rounded.signum() < 0 ? "-" : "") + whole + digits.substring(point);
    }

    /** Returns a number as in 1.2e-7, with the digits that it has. */
    public static String withExponent(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        return value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
