package dev.fourfold.tables.describe;

import dev.fourfold.study.coding.CodedColumn;
import dev.fourfold.text.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes one column's summaries as a paper does, with the same decimals in every group. */
final class Cells {
    static final String UNDEFINED = "-";

    private final boolean dates;
    private final boolean whole;
    private final int decimals;

    /** Takes enough decimals for the spread among all subjects to have two digits, and the centre three. */
    Cells(CodedColumn column, Summary all) {
        dates = Summaries.isDate(column);
        whole = Summaries.isMeasured(column) && all.q1() % 1 == 0 && all.median() % 1 == 0 && all.q3() % 1 == 0;
        double spread = all.known() == 0 || !Summaries.isMeasured(column)
                ? 0
                : all.q3() > all.q1() ? Math.min(all.sd(), all.q3() - all.q1()) : all.sd();
        decimals = spread > 0 && Double.isFinite(spread)
                ? Math.max(spread < 100 ? 1 : 0, 1 - (int) Math.floor(Math.log10(spread)))
                : 1;
    }

    String meanAndSd(Summary s) {
        return s.known() == 0 ? UNDEFINED : fixed(s.mean(), decimals) + " (" + fixed(s.sd(), decimals) + ")";
    }

    String medianAndQuartiles(Summary s) {
        return s.known() == 0 ? UNDEFINED : value(s.median()) + " (" + value(s.q1()) + " to " + value(s.q3()) + ")";
    }

    /** Where the quartiles of all subjects are whole numbers, so is any other quantile that needs no decimals. */
    String value(double value) {
        return dates ? Words.date(Math.floor(value)) : fixed(value, whole && value == Math.rint(value) ? 0 : decimals);
    }

    /** Returns a value as the data have it. */
    String exactly(double value) {
        return dates ? Words.date(value) : Words.exactly(value);
    }

    static String count(double subjects) {
        return Words.grouped((long) subjects);
    }

    static String countAndPercent(Summary s, int level) {
        return s.known() == 0 ? UNDEFINED : count(s.subjectsAt(level)) + " (" + fixed(100 * s.share(level), 1) + "%)";
    }

    static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? UNDEFINED : Words.about(value);
        }
        return Math.abs(value) >= 1e15 || decimals > 12
                ? Words.about(value)
                : String.format(
                        Locale.ROOT,
                        "%,." + decimals + "f",
                        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP));
    }
}
