package dev.fourfold.study.coding;

import dev.fourfold.data.Column;
import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Role;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Syntax;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Decides whether each loaded column is yes/no, categories or numbers, and codes it so. */
final class ColumnCoder {
    private final LoadedColumns loaded;
    private final Census census;
    private final Roles roles;
    private final Findings.Builder warnings;
    private final ColumnLevels columns;
    private final YesNoCoder yesNo;

    ColumnCoder(LoadedColumns loaded, Census census, Roles roles, Findings.Builder warnings) {
        this.loaded = loaded;
        this.census = census;
        this.roles = roles;
        this.warnings = warnings;
        columns = new ColumnLevels(loaded, census, roles);
        yesNo = new YesNoCoder(loaded, census, roles, columns, warnings);
    }

    boolean isYesNo(int column) {
        return YesNo.infer(columns.levels(column)).isPresent();
    }

    /** Codes a column that must be yes or no. */
    Coding yesNo(Statement role) {
        return yesNo.code(
                role, loaded.indexOf(roles.column(role)), roles.yesLevel(role).orElse(null));
    }

    /** Codes the columns that a statement names, as its role says. */
    List<Coding> role(Statement statement) {
        Role role = statement.role().orElseThrow();
        if (statement.syntax() != Syntax.COLUMN_LEVEL) {
            return roles.columns(statement).stream()
                    .distinct()
                    .map(name -> as(role, statement, name))
                    .toList();
        }
        return roles.statements().entries(statement).stream()
                .map(entry -> entry.size() > 1
                        ? yesNo.code(statement, loaded.indexOf(entry.get(0)), entry.get(1))
                        : as(role, statement, entry.get(0)))
                .toList();
    }

    private Coding as(Role role, Statement statement, String name) {
        int column = role == Role.IDENTIFIER ? loaded.indexOfIdentifier(name) : loaded.indexOf(name);
        return switch (role) {
            case COVARIATE -> covariate(column);
            case YES_NO -> yesNo.code(statement, column, null);
            case CATEGORY -> stratum(column);
            case NUMBER -> Coding.continuous(columns.name(column), numbers(column));
            case IDENTIFIER -> Coding.identifier(columns.name(column), Coding.column(column));
        };
    }

    Coding exposure() {
        int column = loaded.indexOf(roles.column(Vocabulary.EXPOSURE));
        if (roles.yesLevel(Vocabulary.EXPOSURE).isPresent()) {
            return yesNo(Vocabulary.EXPOSURE);
        }
        if (roles.isFactor(columns.name(column))) {
            return categories(column);
        }
        List<Level> levels = columns.levels(column);
        // Two labels such as F and M name their own terms. Two numbers, or half a pair of yes/no words, could invert a
        // result.
        boolean twoLabels = levels.size() == 2
                && levels.stream()
                        .allMatch(level -> YesNo.isStray(level) && Double.isNaN(Decimals.parse(level.label())))
                && loaded.column(column).type() != Column.Type.DATE;
        if (twoLabels) {
            return categories(column);
        }
        if ((!census.valueCounts(column).overflowed() && levels.size() <= 2) || YesNo.hasBothWords(levels)) {
            return yesNo(Vocabulary.EXPOSURE);
        }
        return covariate(column);
    }

    Coding covariate(int column) {
        if (roles.isFactor(columns.name(column))) {
            return categories(column);
        }
        Optional<List<Level>> yes = YesNo.infer(columns.levels(column));
        if (yes.isPresent()) {
            return yesNo.binary(column, yes.get());
        }
        Column loadedColumn = loaded.column(column);
        boolean labelled = !columns.levels(column).isEmpty()
                && columns.levels(column).stream()
                        .allMatch(level -> loadedColumn.valueLabels().containsKey(level.number()));
        if (labelled || loadedColumn.type() == Column.Type.TEXT) {
            return stratum(column);
        }
        DataEntryChecks.warnOfLikelyMissingCode(columns.name(column), columns.levels(column), warnings);
        return Coding.continuous(columns.name(column), numbers(column));
    }

    /** Codes a column as categories, unless it looks like numbers with a slip in them. */
    Coding stratum(int column) {
        if (loaded.column(column).type() == Column.Type.TEXT && !roles.isFactor(columns.name(column))) {
            DataEntryChecks.rejectNearlyNumeric(loaded, column, columns.levels(column), warnings);
        }
        return categories(column);
    }

    /** Returns a column as numbers: dates as calendar years, and yes/no as 1/0. */
    Values numbers(int column) {
        Optional<List<Level>> yes = YesNo.infer(columns.levels(column));
        if (yes.isPresent()) {
            return yesNo.binary(column, yes.get()).values();
        }
        TimeChecks.rejectFarOffDates(loaded, column);
        if (loaded.column(column).type() == Column.Type.NUMBER) {
            DataEntryChecks.warnOfLabelledNumbers(loaded, column, warnings);
        }
        return switch (loaded.column(column).type()) {
            case DATE ->
                batch -> Arrays.stream(batch.column(column))
                        .map(TimeScale::calendarYear)
                        .toArray();
            case NUMBER -> Coding.column(column);
            default -> throw loaded.notNumeric(column, "");
        };
    }

    Coding categories(int column) {
        if (census.valueCounts(column).overflowed()) {
            throw new InputException(
                            Reason.LIMIT_EXCEEDED,
                            Words.quote(columns.name(column)) + " has too many values to be categories.",
                            "Group its values, or if it names matched sets, give it as " + Vocabulary.SETS + ".")
                    .with("column", columns.name(column));
        }
        List<Level> used = LevelOrder.of(loaded.column(column), columns.levels(column), roles.statements()).stream()
                .filter(Level::used)
                .toList();
        boolean numeric = !Double.isNaN(used.get(0).number());
        Level reference = roles.reference(columns.name(column))
                .map(named -> columns.find(column, named))
                .orElseGet(() -> numeric || columns.isListed(column)
                        ? used.get(0)
                        : Collections.min(used, Comparator.comparing(level -> Names.key(level.label()))));
        Checks.require(
                reference.used(),
                "No usable row has the reference level " + Words.quote(reference.label()) + " of "
                        + columns.name(column) + ".",
                "Name another in " + Vocabulary.REFERENCE + ".");
        double[] codes = new double[census.valueCounts(column).size()];
        for (int code = 0; code < used.size(); code++) {
            for (int member : used.get(code).members()) {
                codes[member] = code;
            }
        }
        List<Double> scores = numeric ? used.stream().map(Level::number).toList() : List.of();
        return columns.coded(
                column,
                Variable.Kind.CATEGORICAL,
                new Coding.Levels(ColumnLevels.labels(used), scores, used.indexOf(reference)),
                codes);
    }
}
