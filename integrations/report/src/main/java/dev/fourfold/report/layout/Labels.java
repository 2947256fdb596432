package dev.fourfold.report.layout;

import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What people see in place of the names of columns and levels, and the unit of time. A result carries these in its
 * tables {@code labels} and {@code units}. Its terms keep the names, so apply a label once, when the text is shown.
 */
public final class Labels {
    /** In a title, only what follows these words is a column: "Cases and ..." is none, whatever columns there are. */
    private static final List<String> BEFORE_A_COLUMN =
            List.of(" by ", " of ", " for ", " and ", " given ", ", ", ": ");

    private static final Pattern UNIT = Pattern.compile("[(\\[]([^()\\[\\]=]{1,20})[)\\]]$");

    private final Map<String, String> columns = new HashMap<>();
    private final Map<String, Map<String, String>> levels = new HashMap<>();
    private String timeUnit = "";

    private Labels() {}

    /** Returns the labels that a result's findings carry, which may be none. */
    public static Labels of(Findings findings) {
        Labels labels = new Labels();
        for (ResultTable table : findings.tables()) {
            if (table.name().equals("labels") && hasText(table, "column", "level", "label")) {
                for (int row = 0; row < table.rowCount(); row++) {
                    labels.put(table.text(row, "column"), table.text(row, "level"), table.text(row, "label"));
                }
            } else if (table.name().equals("units") && hasText(table, "time") && table.rowCount() > 0) {
                labels.timeUnit = table.text(0, "time");
            }
        }
        return labels;
    }

    private static boolean hasText(ResultTable table, String... keys) {
        for (String key : keys) {
            if (table.indexOf(key) < 0 || table.fields().get(table.indexOf(key)).kind() != ResultTable.Kind.TEXT) {
                return false;
            }
        }
        return true;
    }

    private void put(String column, String level, String label) {
        if (column.isEmpty()) {
            return;
        }
        if (level.isEmpty()) {
            columns.put(column, label);
        } else {
            columns.putIfAbsent(column, column);
            levels.computeIfAbsent(column, name -> new HashMap<>()).put(level, label);
        }
    }

    boolean isEmpty() {
        return columns.isEmpty() && timeUnit.isEmpty();
    }

    boolean isLabelled(String column) {
        return columns.containsKey(column);
    }

    /** Returns a column's label, or else its name. */
    public String column(String name) {
        return columns.getOrDefault(name, name);
    }

    /** Returns the label of a column's level, or else the level. */
    public String level(String column, String level) {
        return levels.getOrDefault(column, Map.of()).getOrDefault(level, level);
    }

    /** Returns the unit in brackets at the end of a column's label, as in "Cholesterol (mg/dL)". */
    public Optional<String> unit(String column) {
        return UNIT.matcher(columns.getOrDefault(column, ""))
                .results()
                .findFirst()
                .map(match -> match.group(1));
    }

    /** Returns "days", "months" or "years", or nothing where the unit of time is not known. */
    public String timeUnit() {
        return timeUnit;
    }

    /** Returns a heading or an axis's title with the unit of time after it, as in "Time (years)". */
    public String withTimeUnit(String heading) {
        return timeUnit.isEmpty() ? heading : heading + " (" + timeUnit + ")";
    }

    /** Returns a term such as {@code smoker}, {@code sex=F}, {@code age:sex} or {@code log(chol)} in labels. */
    public String term(String term) {
        return replace(term, Reading.TERM);
    }

    /** Returns each term in labels. */
    public List<String> terms(List<String> terms) {
        return terms.stream().map(this::term).toList();
    }

    /** Returns an estimate's term, and after it any time that it is for. */
    public String termAndTime(Estimate estimate) {
        String when = when(estimate);
        return term(estimate.term()) + (when.isEmpty() ? "" : ", " + when);
    }

    /** Returns the time that an estimate is for, such as "at 5 years" or "0 to 5", or nothing. */
    public String when(Estimate estimate) {
        String when = Phrases.when(estimate);
        if (when.isEmpty() || timeUnit.isEmpty()) {
            return when;
        }
        return when + " " + (when.endsWith(" 1") ? singular(timeUnit) : timeUnit);
    }

    static String singular(String unit) {
        return unit.endsWith("s") ? unit.substring(0, unit.length() - 1) : unit;
    }

    /** Returns a title such as "Subjects by smoker and dead" in labels. */
    public String title(String title) {
        return personTime(replace(title, Reading.TITLE));
    }

    /** Returns any other text with its groups, such as {@code sex=F}, in labels. */
    String groupsIn(String text) {
        return replace(text, Reading.GROUPS);
    }

    /** Returns Fourfold's own words with "person-years" or the like for "person-time". */
    public String personTime(String words) {
        return timeUnit.isEmpty()
                ? words
                : words.replace("units of person-time", "person-time").replace("erson-time", "erson-" + timeUnit);
    }

    /** Where a column's name may stand by itself, with no level after it. */
    private enum Reading {
        TERM,
        TITLE,
        GROUPS
    }

    private String replace(String text, Reading reading) {
        if (columns.isEmpty()) {
            return text;
        }
        StringBuilder shown = new StringBuilder();
        boolean replaced = false;
        int at = 0;
        while (at < text.length()) {
            String name = at > 0 && isInName(text, at - 1) ? "" : longestAt(text, at, columns.keySet());
            int end = at + name.length();
            if (!name.isEmpty() && text.startsWith("=", end)) {
                String level = longestAt(
                        text, end + 1, levels.getOrDefault(name, Map.of()).keySet());
                boolean whole = endOfLevel(text, end + 1 + level.length()) == end + 1 + level.length()
                        || text.startsWith(" in (", end + 1 + level.length());
                level = whole && !level.isEmpty() ? level : text.substring(end + 1, endOfLevel(text, end + 1));
                shown.append(column(name)).append(" = ").append(level(name, level));
                at = end + 1 + level.length();
                replaced = true;
            } else if (!name.isEmpty() && !text.startsWith("(", end) && standsAlone(text, at, reading)) {
                shown.append(column(name));
                at = end;
                replaced = true;
            } else {
                // The level of a column that has no label may be spelt like another column.
                char c = text.charAt(at);
                end = c == '=' && at > 0 && isInName(text, at - 1) ? endOfLevel(text, at + 1) : at + 1;
                shown.append(c == ':' && reading == Reading.TERM ? " \u00d7 " : text.substring(at, end));
                at = end;
            }
        }
        return replaced ? shown.toString() : text;
    }

    private static boolean standsAlone(String text, int at, Reading reading) {
        return reading == Reading.TERM
                || (reading == Reading.TITLE
                        && BEFORE_A_COLUMN.stream().anyMatch(words -> text.startsWith(words, at - words.length())));
    }

    private static String longestAt(String text, int at, Collection<String> names) {
        return names.stream()
                .filter(name -> text.startsWith(name, at) && !isInName(text, at + name.length()))
                .max(Comparator.comparingInt(String::length))
                .orElse("");
    }

    private static int endOfLevel(String text, int from) {
        int end = from;
        while (end < text.length() && ",:)".indexOf(text.charAt(end)) < 0) {
            end++;
        }
        return end;
    }

    private static boolean isInName(String text, int at) {
        return at < text.length()
                && (Character.isLetterOrDigit(text.charAt(at)) || "_.-".indexOf(text.charAt(at)) >= 0);
    }
}
