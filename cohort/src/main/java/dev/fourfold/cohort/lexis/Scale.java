package dev.fourfold.cohort.lexis;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An axis of a Lexis diagram, cut into intervals (a, b]: the study's time, that time shifted by a column, or an exposure
 * that builds up during follow-up. Immutable.
 *
 * <pre>{@code
 * Scale.time("age", 20, 50, 70);                        // age=time:20,50,70
 * Scale.time("period", 1930, 1950, 1990).plus("born");  // period=time+born:1930,1950,1990
 * Scale.cumulative("dose", "intensity", 0, 5, 10);      // dose=cumulative(intensity):0,5,10
 * }</pre>
 */
public final class Scale {
    private static final Pattern SYNTAX = Pattern.compile(
            "([^=]+)=\\s*(?:time|cumulative\\s*\\((`[^`]+`|[^)]+)\\))\\s*(?:([-+])(.+))?:([^:]*)",
            Pattern.CASE_INSENSITIVE);

    private final String name;
    private final List<Double> cuts;
    private final @Nullable String rateColumn;
    private final @Nullable String offsetColumn;
    private final int offsetSign;

    private Scale(
            String name,
            List<Double> cuts,
            @Nullable String rateColumn,
            @Nullable String offsetColumn,
            int offsetSign) {
        this.name = name;
        this.cuts = cuts;
        this.rateColumn = rateColumn;
        this.offsetColumn = offsetColumn;
        this.offsetSign = offsetSign;
    }

    /**
     * Returns the scale on which the study's entry and exit are measured.
     *
     * @throws InputException unless there are two or more cuts, which increase
     */
    public static Scale time(String name, double... cuts) {
        return new Scale(name, increasing(name, cuts), null, null, 0);
    }

    /**
     * Returns the scale of an exposure that is 0 at a subject's first entry, and grows in each episode at the rate in a
     * column, per unit of time. The first interval includes its lower bound, so that the unexposed are not left out.
     *
     * @throws InputException unless there are two or more cuts, which increase
     */
    public static Scale cumulative(String name, String rateColumn, double... cuts) {
        return new Scale(name, increasing(name, cuts), rateColumn, null, 0);
    }

    /**
     * Reads {@code NAME=time[±COL]:CUTS} or {@code NAME=cumulative(COL)[±COL]:CUTS}. The cuts are separated by commas,
     * and {@code Inf} leaves the last interval open.
     *
     * @throws InputException if the text has another form
     */
    public static Scale parse(String text) {
        Matcher match = SYNTAX.matcher(Names.strip(text));
        if (!match.matches()) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "Cannot read " + Vocabulary.SPLIT + " " + Words.quote(text) + ".",
                    "Write it as age=time:40,50,60, period=time+born:1950,1970 or dose=cumulative(rate):0,5,10.");
        }
        String name = Names.strip(match.group(1));
        double[] cuts = Arrays.stream(match.group(5).split(",", -1))
                .mapToDouble(cut -> cut(name, cut))
                .toArray();
        Scale scale = match.group(2) == null ? time(name, cuts) : cumulative(name, column(match.group(2)), cuts);
        if (match.group(3) == null) {
            return scale;
        }
        return match.group(3).equals("+") ? scale.plus(column(match.group(4))) : scale.minus(column(match.group(4)));
    }

    private static String column(String text) {
        return Names.strip(text.replace("`", ""));
    }

    private static double cut(String name, String text) {
        if (Names.key(text).matches("[-+]?inf(inity)?")) {
            return Names.key(text).startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        double cut = Decimals.parse(text);
        if (Double.isNaN(cut)) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "The cut " + Words.quote(text) + " of " + Words.quote(name) + " is not a number.",
                    "Separate numbers with commas. Give calendar time in years, as in 1990.5.");
        }
        return cut;
    }

    private static List<Double> increasing(String name, double[] cuts) {
        if (cuts.length < 2 || !IntStream.range(1, cuts.length).allMatch(i -> cuts[i] > cuts[i - 1])) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "The cuts of " + Words.quote(name) + (cuts.length < 2 ? " form no interval." : " do not increase."),
                    "List at least two, each once, from first to last.");
        }
        return Arrays.stream(cuts).boxed().toList();
    }

    /**
     * Returns this scale with a column added, as age plus the date of birth is the date. A date counts as its calendar
     * year. On a cumulative scale, the column holds the exposure before the subject's first entry.
     */
    public Scale plus(String column) {
        return new Scale(name, cuts, rateColumn, column, 1);
    }

    /** Returns this scale with a column subtracted, as the date less the date of birth is age. */
    public Scale minus(String column) {
        return new Scale(name, cuts, rateColumn, column, -1);
    }

    /** Returns the name, under which a table gives the lower bound of each cell. */
    public String name() {
        return name;
    }

    /** Returns the bounds of the intervals. */
    public List<Double> cuts() {
        return cuts;
    }

    Optional<String> rateColumn() {
        return Optional.ofNullable(rateColumn);
    }

    Optional<String> offsetColumn() {
        return Optional.ofNullable(offsetColumn);
    }

    int offsetSign() {
        return offsetSign;
    }

    /** Returns the text that {@link #parse} reads. */
    @Override
    public String toString() {
        return name + "=" + (rateColumn == null ? "time" : "cumulative(" + quoted(rateColumn) + ")")
                + (offsetColumn == null ? "" : (offsetSign > 0 ? "+" : "-") + offsetColumn) + ":"
                + cuts.stream().map(Words::exactly).collect(Collectors.joining(","));
    }

    private static String quoted(String column) {
        return column.contains(")") ? "`" + column + "`" : column;
    }
}
