package dev.fourfold.causal.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Puts numbers and names into messages, whatever the locale. */
public final class Wording {
    private static final int MOST_LISTED = 8;

    private Wording() {}

    /** Returns a number to three significant digits. */
    public static String about(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(value);
    }

    /** Returns a number with all of its digits. */
    public static String exactly(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }

    /** Returns a share as a percentage. */
    public static String percent(double share) {
        return about(100 * share) + "%";
    }

    /** Returns "1 draw" or "2,000 draws". */
    public static String count(double number, String noun) {
        return String.format(Locale.ROOT, "%,.0f %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** Returns "a, b and c", cut short where there are many. */
    public static String list(Collection<String> names) {
        List<String> all = List.copyOf(names);
        if (all.size() < 2) {
            return String.join("", all);
        }
        int first = Math.min(all.size(), MOST_LISTED) - 1;
        String last = all.size() > MOST_LISTED ? count(all.size() - first, "other") : all.get(first);
        return String.join(", ", all.subList(0, first)) + " and " + last;
    }
}
