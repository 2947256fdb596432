package dev.fourfold.study.coding;

import dev.fourfold.data.Batch;
import dev.fourfold.data.ValueIndex;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Codes a column as yes or no, and says what else its levels might have meant. */
final class YesNoCoder {
    private final LoadedColumns loaded;
    private final Census census;
    private final Roles roles;
    private final ColumnLevels columns;
    private final Findings.Builder warnings;

    YesNoCoder(LoadedColumns loaded, Census census, Roles roles, ColumnLevels columns, Findings.Builder warnings) {
        this.loaded = loaded;
        this.census = census;
        this.roles = roles;
        this.columns = columns;
        this.warnings = warnings;
    }

    Coding code(Statement role, int column, @Nullable String named) {
        List<Level> yes = named == null
                ? YesNo.infer(columns.levels(column)).orElseThrow(() -> unclear(role, column))
                : List.of(columns.find(column, named));
        List<String> others = ColumnLevels.labels(columns.levels(column).stream()
                .filter(level -> !yes.contains(level))
                .toList());
        if (named != null && endsFollowUp(role)) {
            warnOfCensored(column);
        } else if (named != null && others.size() > 1) {
            warnings.warn(
                    "merged-levels",
                    "In " + Words.quote(columns.name(column)) + ", " + Words.quote(others) + " all count as no.");
        }
        Optional<Level> reference = roles.reference(columns.name(column)).map(level -> columns.find(column, level));
        if (reference.isPresent() && !others.equals(List.of(reference.get().label()))) {
            warnings.warn(
                    Warning.UNUSED,
                    Vocabulary.REFERENCE + " was not used for " + Words.quote(columns.name(column))
                            + ", which is read as yes or no: " + Words.quote(ColumnLevels.labels(yes))
                            + " against the rest.");
        }
        return binary(column, yes);
    }

    private boolean endsFollowUp(Statement role) {
        return roles.has(Vocabulary.EXIT) && (role.equals(Vocabulary.OUTCOME) || role.equals(Vocabulary.COMPETING));
    }

    /** One value for censoring is expected. Of several, some are likely to be other events. */
    private void warnOfCensored(int column) {
        List<Level> censored = new ArrayList<>(columns.levels(column));
        for (Statement ending : List.of(Vocabulary.OUTCOME, Vocabulary.COMPETING)) {
            roles.statements().entries(ending).stream()
                    .filter(entry -> entry.size() > 1 && loaded.indexOf(entry.get(0)) == column)
                    .forEach(entry -> censored.remove(columns.find(column, entry.get(1))));
        }
        if (censored.size() > 1) {
            warnings.warn(
                    "merged-levels",
                    "In " + Words.quote(columns.name(column)) + ", " + Words.quote(ColumnLevels.labels(censored))
                            + " all count as no, and so are treated as censored. If one is a competing event, such as"
                            + " death from another cause, add "
                            + Vocabulary.COMPETING.mention(columns.name(column), "LEVEL")
                            + ".");
        }
    }

    Coding binary(int column, List<Level> yes) {
        if (columns.isListed(column)
                && yes.contains(LevelOrder.of(loaded.column(column), columns.levels(column), roles.statements())
                        .get(0))) {
            warnings.warn(
                    Warning.UNUSED,
                    Vocabulary.LEVELS + " was not used for " + Words.quote(columns.name(column))
                            + ", which is read as yes or no: " + Words.quote(ColumnLevels.labels(yes))
                            + " against the rest.");
        }
        double[] codes = new double[census.valueCounts(column).size()];
        yes.forEach(level -> level.members().forEach(member -> codes[member] = 1));
        List<Level> no = columns.levels(column).stream()
                .filter(level -> !yes.contains(level))
                .toList();
        List<String> labels = List.of(label(no, yes, "0"), label(yes, no, "1"));
        return columns.coded(column, Variable.Kind.BINARY, new Coding.Levels(labels, List.of(0.0, 1.0), 0), codes);
    }

    private static String label(List<Level> side, List<Level> otherSide, String number) {
        if (side.isEmpty()) {
            return otherSide.get(0).label().matches("[01]")
                    ? number
                    : "not " + otherSide.get(0).label();
        }
        boolean synonyms = side.stream().noneMatch(YesNo::isStray);
        return side.size() == 1 || synonyms
                ? Collections.max(side, Comparator.comparingLong(Level::rows)).label()
                : "not " + otherSide.get(0).label();
    }

    private InputException unclear(Statement role, int column) {
        List<Level> levels = columns.levels(column);
        String values = "its values are " + (levels.isEmpty() ? "many" : Words.quote(ColumnLevels.labels(levels)));
        String remedy = "Name the level that means yes, as in " + role.mention(columns.name(column), "LEVEL") + ".";
        List<Level> strays = levels.stream().filter(YesNo::isStray).toList();
        if (levels.size() - strays.size() < 2 || strays.isEmpty()) {
            String problem =
                    "Cannot tell which level of " + Words.quote(columns.name(column)) + " means yes: " + values + ".";
            return new InputException(Reason.AMBIGUOUS_CODING, problem, remedy).with("column", columns.name(column));
        }
        ValueIndex stray = new ValueIndex();
        ValueIndex all = census.valueCounts(column).index();
        strays.forEach(level -> level.members().forEach(member -> stray.add(all.value(member))));
        Batch row = loaded.dataset()
                .rows()
                .first((batch, i) -> stray.indexOf(batch.column(column)[i]) >= 0)
                .orElseThrow();
        String orMissing =
                " Or, if that value means missing, add " + Vocabulary.MISSING.mention(loaded.cell(row, column)) + ".";
        return loaded.error(
                row, column, Reason.AMBIGUOUS_CODING, "it must be yes or no: " + values, remedy + orMissing);
    }
}
