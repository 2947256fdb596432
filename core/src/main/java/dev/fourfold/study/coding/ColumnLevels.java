package dev.fourfold.study.coding;

import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The levels of each loaded column, worked out once, and the means to find and to code them. */
final class ColumnLevels {
    private final LoadedColumns loaded;
    private final Census census;
    private final Roles roles;
    private final Map<Integer, List<Level>> levelsByColumn = new HashMap<>();

    ColumnLevels(LoadedColumns loaded, Census census, Roles roles) {
        this.loaded = loaded;
        this.census = census;
        this.roles = roles;
    }

    List<Level> levels(int column) {
        return levelsByColumn.computeIfAbsent(column, c -> Level.of(loaded.column(c), census.valueCounts(c)));
    }

    String name(int column) {
        return loaded.column(column).name();
    }

    boolean isListed(int column) {
        return roles.statements().entry(Vocabulary.LEVELS, name(column)).isPresent();
    }

    Coding coded(int column, Variable.Kind kind, Coding.Levels levels, double[] codes) {
        Values values = Coding.lookUp(column, census.valueCounts(column).index(), codes);
        return new Coding(name(column), kind, levels, List.of(name(column)), values);
    }

    Level find(int column, String named) {
        List<Level> levels = levels(column);
        return Level.named(named, levels)
                .orElseThrow(() -> new InputException(
                                Reason.UNKNOWN_NAME,
                                Words.quote(name(column)) + " has no level " + Words.quote(named) + ".",
                                "Its levels are " + Words.quote(labels(levels)) + ".")
                        .with("column", name(column))
                        .with("value", named));
    }

    static List<String> labels(List<Level> levels) {
        return levels.stream().map(Level::label).toList();
    }
}
