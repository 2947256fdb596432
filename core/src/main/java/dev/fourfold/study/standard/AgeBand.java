package dev.fourfold.study.standard;

import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A range of ages.
 *
 * @param from the first age
 * @param to the age at which the next band starts; NaN where a label gives only the lower bound
 */
record AgeBand(double from, double to) {
    private static final String AGE = "(\\d+(?:\\.\\d+)?)";
    private static final Pattern NOISE = Pattern.compile("\\s|aged?|years?|yrs?|y$");
    private static final Pattern BRACKETS = Pattern.compile("[\\[(]" + AGE + "[,;](?:" + AGE + "|inf\\w*)[\\])]");
    private static final Pattern RANGE = Pattern.compile(AGE + "(?:[-_\u2013\u2014]|to)(<?)" + AGE);
    private static final Pattern BELOW = Pattern.compile("(<=|\u2264|<|under)" + AGE);
    private static final Pattern ABOVE = Pattern.compile("(>=|\u2265|>|over)" + AGE);
    private static final Pattern OPEN = Pattern.compile(AGE + "(?:\\+|-|plus|(?:and|or)(?:over|older|above|more))");

    /** Reads 40-44, 40-45, [40,45), 85+, &lt;5 and the like, or a lower bound alone. */
    static Optional<AgeBand> parse(String label) {
        String text = NOISE.matcher(Names.key(label)).replaceAll("");
        Matcher match = BRACKETS.matcher(text);
        if (match.matches()) {
            double to = match.group(2) == null ? Double.POSITIVE_INFINITY : number(match, 2);
            boolean closed = text.startsWith("[") && text.endsWith("]");
            return of(number(match, 1), closed ? afterLast(to) : to);
        }
        if (match.usePattern(RANGE).matches()) {
            return of(number(match, 1), match.group(2).isEmpty() ? afterLast(number(match, 3)) : number(match, 3));
        }
        if (match.usePattern(BELOW).matches()) {
            boolean inclusive = match.group(1).equals("<=") || match.group(1).equals("\u2264");
            return of(0, inclusive ? afterLast(number(match, 2)) : number(match, 2));
        }
        if (match.usePattern(ABOVE).matches()) {
            boolean inclusive = match.group(1).equals(">=") || match.group(1).equals("\u2265");
            return of(inclusive ? number(match, 2) : afterLast(number(match, 2)), Double.POSITIVE_INFINITY);
        }
        if (match.usePattern(OPEN).matches()) {
            return of(number(match, 1), Double.POSITIVE_INFINITY);
        }
        double bound = Decimals.parse(text);
        return Double.isNaN(bound) ? Optional.empty() : of(bound, Double.NaN);
    }

    private static Optional<AgeBand> of(double from, double to) {
        return to <= from ? Optional.empty() : Optional.of(new AgeBand(from, to));
    }

    private static double number(Matcher match, int group) {
        return Double.parseDouble(match.group(group));
    }

    /** In 40-44 the last age is a completed year, so the band ends at 45; in 40-45 it is the end itself. */
    private static double afterLast(double last) {
        return last % 5 == 0 ? last : Math.floor(last) + 1;
    }

    @Override
    public String toString() {
        return Words.exactly(from) + (Double.isFinite(to) ? "-" + Words.exactly(to - 1) : "+");
    }
}
