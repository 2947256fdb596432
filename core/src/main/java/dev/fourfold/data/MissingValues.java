package dev.fourfold.data;

import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The codes that stand for a missing value: empty, NA, NaN, N/A, NULL, a full stop, and any that the analyst adds. */
public final class MissingValues implements Serializable {
    private static final long serialVersionUID = 1;
    private static final List<String> USUAL = List.of("", "na", "nan", "n/a", "null", ".");

    private final Set<String> texts = new HashSet<>(USUAL);
    private final double[] numbers;

    private MissingValues(Collection<String> codes) {
        codes.forEach(code -> texts.add(Names.key(code)));
        numbers = codes.stream()
                .mapToDouble(Decimals::parse)
                .filter(Double::isFinite)
                .toArray();
    }

    /** Returns the usual codes and these. A numeric code matches however the number is written: 99, or 99.0. */
    public static MissingValues including(Collection<String> codes) {
        return new MissingValues(codes);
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

    boolean hasNumbers() {
        return numbers.length > 0;
    }
}
