package dev.fourfold.study.coding;

import dev.fourfold.data.DataSource;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.load.SourceColumns;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the columns that names with wildcards stand for. */
public final class ColumnPatterns {
    private ColumnPatterns() {}

    /**
     * Returns the names, each once, with every one that holds {@code *} replaced by the columns that it matches: those
     * of the source, and then those that are defined. It passes over columns that have a part of their own, such as the
     * outcome or the weight, and one that is spelt just so is no pattern.
     *
     * @throws InputException if a pattern matches nothing
     */
    public static List<String> expand(List<String> names, DataSource source, Statements statements) {
        boolean plain = names.stream().noneMatch(name -> name.contains("*"));
        List<String> all = new ArrayList<>(plain ? List.of() : source.columnNames());
        statements.entries(Vocabulary.DEFINE).forEach(definition -> all.add(definition.get(0)));
        Set<String> taken = withOwnPart(statements);
        Map<String, String> found = new LinkedHashMap<>();
        for (String name : names) {
            String key = Names.key(name);
            if (!name.contains("*") || all.stream().map(Names::key).anyMatch(key::equals)) {
                found.putIfAbsent(key, name);
                continue;
            }
            List<String> matches = all.stream()
                    .filter(column -> matches(key, Names.key(column)) && !taken.contains(Names.key(column)))
                    .toList();
            if (matches.isEmpty()) {
                throw new InputException(
                        Reason.UNKNOWN_NAME,
                        "No column matches " + Words.quote(name) + ", apart from any that has another part.",
                        "The columns are " + Words.quote(all) + ".");
            }
            matches.forEach(column -> found.putIfAbsent(Names.key(column), column));
        }
        return List.copyOf(found.values());
    }

    /** Does the same for names that may end in {@code =LEVEL}, and returns each as a column and perhaps its level. */
    public static List<List<String>> withLevels(List<String> names, DataSource source, Statements statements) {
        SourceColumns columns = new SourceColumns(source);
        Map<String, List<String>> found = new LinkedHashMap<>();
        for (String name : names) {
            int equals = name.indexOf('=');
            boolean levelled = equals > 0 && !columns.has(name);
            for (String column : expand(List.of(levelled ? name.substring(0, equals) : name), source, statements)) {
                if (levelled) {
                    found.put(Names.key(column), List.of(column, name.substring(equals + 1)));
                } else {
                    found.putIfAbsent(Names.key(column), List.of(column));
                }
            }
        }
        return List.copyOf(found.values());
    }

    private static Set<String> withOwnPart(Statements statements) {
        Set<String> keys = new HashSet<>();
        for (Statement statement : statements.list()) {
            boolean namesColumns = statement.role().isPresent()
                    || List.of(
                                    Vocabulary.BY,
                                    Vocabulary.PREVALENCE,
                                    Vocabulary.SAMPLING_FRACTIONS,
                                    Vocabulary.COHORT_SIZE)
                            .contains(statement);
            if (namesColumns && !statement.equals(Vocabulary.STRATA)) {
                statements.columns(statement).forEach(column -> keys.add(Names.key(column)));
            }
        }
        return keys;
    }

    /** Takes each fixed part at its earliest place, which unlike a regular expression never backtracks. */
    private static boolean matches(String pattern, String name) {
        String[] parts = pattern.split("\\*", -1);
        int at = name.startsWith(parts[0]) ? parts[0].length() : -1;
        for (int p = 1; p < parts.length - 1 && at >= 0; p++) {
            int start = name.indexOf(parts[p], at);
            at = start < 0 ? -1 : start + parts[p].length();
        }
        String last = parts[parts.length - 1];
        return at >= 0 && name.length() - last.length() >= at && name.endsWith(last);
    }
}
