package dev.fourfold.text;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How the labels in a column are read: which mean yes and no, which are dates, and in what order they come. */
public final class LabelRules {
    private static final Pattern LEADING_NUMBER = Pattern.compile("^[<>=\u2264\u2265 ]*(\\d+(?:\\.\\d+)?)");

    private record Answers(Set<String> yes, Set<String> no) {}

    private static final List<Answers> ANSWERS = List.of(
            new Answers(Set.of("yes", "y"), Set.of("no", "n")),
            new Answers(Set.of("true"), Set.of("false")),
            new Answers(Set.of("case"), Set.of("control")));

    private LabelRules() {}

    /** Returns whether a label is a word for yes. */
    public static boolean saysYes(String label) {
        String key = Names.key(label);
        return ANSWERS.stream().anyMatch(answers -> answers.yes().contains(key));
    }

    /** Returns whether a label is a word for no. */
    public static boolean saysNo(String label) {
        String key = Names.key(label);
        return ANSWERS.stream().anyMatch(answers -> answers.no().contains(key));
    }

    /** Returns whether the labels are all words for yes and no that go together, as "case" and "control" do. */
    public static boolean areYesAndNo(List<String> labels) {
        return ANSWERS.stream()
                .anyMatch(answers -> labels.stream()
                        .map(Names::key)
                        .allMatch(key ->
                                answers.yes().contains(key) || answers.no().contains(key)));
    }

    /** Returns the number that a label spells, or NaN. Past 2^53, different whole numbers would become one. */
    public static double number(String label) {
        double number = Decimals.parse(label);
        return Math.abs(number) < 0x1p53 ? number + 0.0 : Double.NaN;
    }

    /** Returns the days since 1970-01-01 of an ISO date, which may have a time of day, or NaN for other text. */
    public static double epochDay(String label) {
        String date = Names.strip(label);
        if (date.length() < 10 || date.charAt(4) != '-' || date.charAt(7) != '-') {
            return Double.NaN;
        }
        try {
            return date.length() == 10
                    ? (double) LocalDate.parse(date).toEpochDay()
                    : LocalDateTime.parse(date.replace(' ', 'T')).toEpochSecond(ZoneOffset.UTC) / 86_400.0;
        } catch (DateTimeParseException e) {
            return Double.NaN;
        }
    }

    /** Returns the number with which a label starts, by which "5-9" precedes "10-14", or else infinity. */
    public static double size(String label) {
        Matcher matcher = LEADING_NUMBER.matcher(label);
        if (!matcher.find()) {
            return Double.POSITIVE_INFINITY;
        }
        double bound = Double.parseDouble(matcher.group(1));
        return label.startsWith("<") ? Math.nextDown(bound) : bound;
    }

    /** Returns the order of labels: by {@link #size}, and then alphabetical without regard to case. */
    public static Comparator<String> order() {
        return Comparator.comparingDouble(LabelRules::size).thenComparing(Names::key);
    }
}
