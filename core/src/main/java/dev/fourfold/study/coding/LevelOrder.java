package dev.fourfold.study.coding;

import dev.fourfold.data.Column;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.prepare.Labelling;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Puts a column's levels in the order in which the analyst listed them. */
final class LevelOrder {
    private LevelOrder() {}

    /** Returns the levels that were listed, and then the rest as they come. */
    static List<Level> of(Column column, List<Level> levels, Statements statements) {
        Set<Level> ordered = new LinkedHashSet<>();
        for (String name : statements.entry(Vocabulary.LEVELS, column.name()).orElse(List.of())) {
            Optional<Level> level = Level.named(name, levels);
            // A filter may have left out every row of a level, which is then no slip of the analyst's.
            boolean mayBeFiltered = (statements.has(Vocabulary.WHERE) || statements.has(Vocabulary.WITHIN))
                    && !Labelling.spellings(column, name).isEmpty();
            boolean isDeclared = column.valueLabels().values().stream()
                    .anyMatch(label -> Names.key(label).equals(Names.key(name)));
            if (level.isEmpty() && !mayBeFiltered && !isDeclared) {
                List<String> labels = levels.stream().map(Level::label).toList();
                throw new InputException(
                                Reason.UNKNOWN_NAME,
                                Words.quote(column.name()) + " has no level " + Words.quote(name) + ", which "
                                        + Vocabulary.LEVELS + " lists.",
                                Names.suggestion(name, labels) + "Its levels are " + Words.quote(labels) + ".")
                        .with("column", column.name())
                        .with("value", name);
            }
            level.ifPresent(found -> Checks.require(
                    ordered.add(found),
                    Vocabulary.LEVELS + " lists " + Words.quote(found.label()) + " twice.",
                    "List each level of " + column.name() + " once."));
        }
        ordered.addAll(levels);
        return List.copyOf(ordered);
    }
}
