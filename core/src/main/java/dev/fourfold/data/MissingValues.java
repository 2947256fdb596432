package dev.fourfold.data;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The codes that stand for a missing value: empty, NA, NaN, N/A, NULL, a full stop, the \N of database exports, and any
 * that the analyst adds.
 */
public final class MissingValues implements Serializable {
    private static final long serialVersionUID = 2;
    private static final List<String> USUAL = List.of("", "na", "nan", "n/a", "null", ".", "\\n");

    private final List<String> codes;
    private final Set<String> texts;
    private final double[] numbers;
    private final double[] days;

    private MissingValues(List<String> codes, Set<String> texts) {
        this.codes = codes;
        this.texts = texts;
        numbers = codes.stream().flatMapToDouble(MissingValues::numbers).toArray();
        days = codes.stream().flatMapToDouble(MissingValues::day).toArray();
    }

    /**
     * Returns the usual codes and these. A numeric code matches however the number is written or stored: 99 as 99.0,
     * and 99.9 as the nearest 32-bit float. A date such as 9999-12-31 matches any time on that day.
     */
    public static MissingValues including(Collection<String> codes) {
        Set<String> texts = new HashSet<>(USUAL);
        codes.forEach(code -> texts.add(Names.key(code)));
        return new MissingValues(List.copyOf(codes), texts);
    }

    /**
     * Returns a copy in which these of the usual codes are real values, as NA is for Namibia.
     *
     * @throws InputException if one is empty, or is among the codes that were added
     * @since 0.2.0
     */
    public MissingValues keeping(Collection<String> values) {
        Set<String> rest = new HashSet<>(texts);
        for (String value : values) {
            String key = Names.key(value);
            if (key.isEmpty()) {
                throw new InputException(
                        Reason.BAD_USAGE,
                        "An empty cell cannot be kept as a value.",
                        "Write a word, such as 'none', in such cells.");
            }
            if (codes.stream().map(Names::key).anyMatch(key::equals)) {
                throw new InputException(
                        Reason.BAD_USAGE,
                        Words.quote(value) + " is named both as a missing value and as text to keep.",
                        "Name it as one or the other.");
            }
            rest.remove(key);
        }
        return new MissingValues(codes, rest);
    }

    /**
     * Returns the codes that were added to the usual ones, in the order given.
     *
     * @since 0.2.0
     */
    public List<String> added() {
        return codes;
    }

    private static DoubleStream numbers(String code) {
        // The comma in 9,999 may separate thousands, so that code matches only as text.
        boolean decimalComma = code.indexOf(',') >= 0 && code.lastIndexOf(',') != code.length() - 4;
        double number = Decimals.parse(decimalComma ? code.replace(',', '.') : code);
        double stored = (float) number;
        // A long code such as 99999999 rounds to a whole float, which may well be a real value.
        return DoubleStream.of(number, stored == Math.rint(stored) ? number : stored)
                .filter(Double::isFinite)
                .distinct();
    }

    private static DoubleStream day(String code) {
        try {
            boolean mayBeDate = code.length() >= 10 && code.charAt(4) == '-';
            return mayBeDate
                    ? DoubleStream.of(
                            (double) LocalDate.parse(Names.strip(code)).toEpochDay())
                    : DoubleStream.empty();
        } catch (DateTimeException notADate) {
            return DoubleStream.empty();
        }
    }

    /** Returns whether a cell's text means missing, whatever its case and surrounding spaces. */
    public boolean matches(String text) {
        return texts.contains(Names.key(text));
    }

    /** Returns whether a number means missing. */
    public boolean matches(double number) {
        for (double code : numbers) {
            if (code == number) {
                return true;
            }
        }
        return Double.isNaN(number);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MissingValues that && texts.equals(that.texts);
    }

    @Override
    public int hashCode() {
        return texts.hashCode();
    }

    boolean matchesDate(double epochDay) {
        for (double day : days) {
            if (day == Math.floor(epochDay)) {
                return true;
            }
        }
        return Double.isNaN(epochDay);
    }

    boolean hasNumbers() {
        return numbers.length > 0;
    }
}
