package dev.fourfold.study.coding;

import dev.fourfold.data.Column;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.LabelRules;
import dev.fourfold.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One level of a column: the loaded values that differ only in letter case.
 *
 * @param label how output spells it
 * @param written its text in the data, where the source has attached a label to that
 * @param number its number in the data, or NaN for text
 * @param members the numbers of its values in the column's {@link ValueCounts}
 * @param rows how many loaded rows have it
 * @param used whether a used row has it
 */
record Level(String label, String written, double number, List<Integer> members, long rows, boolean used) {
    /** Returns a column's levels: numbers by size, and text in sorted order except that "5-9" precedes "10-14". */
    static List<Level> of(Column column, ValueCounts counts) {
        Map<Object, List<Integer>> groups = new HashMap<>();
        boolean text = column.type() == Column.Type.TEXT;
        for (int i = 0; i < counts.size(); i++) {
            double value = counts.index().value(i);
            groups.computeIfAbsent(
                            text ? Names.key(LoadedColumns.spell(column, value)) : value, key -> new ArrayList<>())
                    .add(i);
        }
        record Sortable(Level level, double size, String key) {}
        return groups.values().stream()
                .map(members -> of(column, counts, members))
                .map(level -> new Sortable(level, level.size(), Names.key(level.label())))
                .sorted(Comparator.comparingDouble(Sortable::size).thenComparing(Sortable::key))
                .map(Sortable::level)
                .toList();
    }

    private static Level of(Column column, ValueCounts counts, List<Integer> members) {
        // The commonest spelling is shown, since the first would depend on the order of the rows.
        int commonest = Collections.min(
                members,
                Comparator.<Integer>comparingLong(i -> -counts.rows(i))
                        .thenComparing(
                                i -> LoadedColumns.spell(column, counts.index().value(i))));
        double value = counts.index().value(commonest);
        return new Level(
                column.valueLabels().getOrDefault(value, LoadedColumns.spell(column, value)),
                LoadedColumns.spell(column, value),
                column.type() == Column.Type.TEXT ? Double.NaN : value,
                members,
                members.stream().mapToLong(counts::rows).sum(),
                members.stream().anyMatch(counts::used));
    }

    private double size() {
        return Double.isNaN(number) ? LabelRules.size(label) : number;
    }

    /** Returns the level that the analyst's word names. A label comes before another level's number. */
    static Optional<Level> named(String name, List<Level> levels) {
        return levels.stream()
                .filter(level -> Names.key(level.label()).equals(Names.key(name)))
                .findFirst()
                .or(() -> levels.stream().filter(level -> level.isNamed(name)).findFirst());
    }

    /** Returns whether the analyst's word names this level, by its label or its number. */
    boolean isNamed(String name) {
        double asNumber = Decimals.parse(name);
        return Names.key(name).equals(Names.key(label))
                || Names.key(name).equals(Names.key(written))
                || asNumber == number
                || (Math.abs(asNumber) < 0x1p53 && asNumber == Decimals.parse(label));
    }

    /** The members alone tell a column's levels apart. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Level that && members.equals(that.members);
    }

    @Override
    public int hashCode() {
        return members.hashCode();
    }
}
