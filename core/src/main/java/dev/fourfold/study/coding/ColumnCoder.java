package dev.fourfold.study.coding;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.ValueIndex;
import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides whether each loaded column is yes/no, categories or numbers, and codes it so. */
final class ColumnCoder {
    private final LoadedColumns loaded;
    private final Census census;
    private final Roles roles;
    private final Findings.Builder warnings;
    private final Map<Integer, List<Level>> levelsByColumn = new HashMap<>();

    ColumnCoder(LoadedColumns loaded, Census census, Roles roles, Findings.Builder warnings) {
        this.loaded = loaded;
        this.census = census;
        this.roles = roles;
        this.warnings = warnings;
    }

    private List<Level> levels(int column) {
        return levelsByColumn.computeIfAbsent(column, c -> Level.of(loaded.column(c), census.valueCounts(c)));
    }

    private String name(int column) {
        return loaded.column(column).name();
    }

    boolean isYesNo(int column) {
        return YesNo.infer(levels(column)).isPresent();
    }

    /** Codes a column that must be yes or no. */
    Coding yesNo(Statement role) {
        return yesNo(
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
                        ? yesNo(statement, loaded.indexOf(entry.get(0)), entry.get(1))
                        : as(role, statement, entry.get(0)))
                .toList();
    }

    private Coding as(Role role, Statement statement, String name) {
        int column = role == Role.IDENTIFIER ? loaded.indexOfIdentifier(name) : loaded.indexOf(name);
        return switch (role) {
            case COVARIATE -> covariate(column);
            case YES_NO -> yesNo(statement, column, null);
            case CATEGORY -> stratum(column);
            case NUMBER -> Coding.continuous(name(column), numbers(column));
            case IDENTIFIER -> Coding.identifier(name(column), Coding.column(column));
        };
    }

    private Coding yesNo(Statement role, int column, @Nullable String named) {
        List<Level> yes = named == null
                ? YesNo.infer(levels(column)).orElseThrow(() -> unclear(role, column))
                : List.of(find(column, named));
        List<String> others = labels(
                levels(column).stream().filter(level -> !yes.contains(level)).toList());
        if (named != null && endsFollowUp(role)) {
            warnOfCensored(column);
        } else if (named != null && others.size() > 1) {
            warnings.warn(
                    "merged-levels",
                    "In " + Words.quote(name(column)) + ", " + Words.quote(others) + " all count as no.");
        }
        Optional<Level> reference = roles.reference(name(column)).map(level -> find(column, level));
        if (reference.isPresent() && !others.equals(List.of(reference.get().label()))) {
            warnings.warn(
                    Warning.UNUSED,
                    Vocabulary.REFERENCE + " was not used for " + Words.quote(name(column))
                            + ", which is read as yes or no: " + Words.quote(labels(yes)) + " against the rest.");
        }
        return binary(column, yes);
    }

    private boolean endsFollowUp(Statement role) {
        return roles.has(Vocabulary.EXIT) && (role.equals(Vocabulary.OUTCOME) || role.equals(Vocabulary.COMPETING));
    }

    /** One value for censoring is expected. Of several, some are likely to be other events. */
    private void warnOfCensored(int column) {
        List<Level> censored = new ArrayList<>(levels(column));
        for (Statement ending : List.of(Vocabulary.OUTCOME, Vocabulary.COMPETING)) {
            roles.statements().entries(ending).stream()
                    .filter(entry -> entry.size() > 1 && loaded.indexOf(entry.get(0)) == column)
                    .forEach(entry -> censored.remove(find(column, entry.get(1))));
        }
        if (censored.size() > 1) {
            warnings.warn(
                    "merged-levels",
                    "In " + Words.quote(name(column)) + ", " + Words.quote(labels(censored))
                            + " all count as no, and so are treated as censored. If one is a competing event, such as"
                            + " death from another cause, add " + Vocabulary.COMPETING.with(name(column), "LEVEL")
                            + ".");
        }
    }

    Coding exposure() {
        int column = loaded.indexOf(roles.column(Vocabulary.EXPOSURE));
        if (roles.yesLevel(Vocabulary.EXPOSURE).isPresent()) {
            return yesNo(Vocabulary.EXPOSURE);
        }
        if (roles.isFactor(name(column))) {
            return categories(column);
        }
        List<Level> levels = levels(column);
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
        if (roles.isFactor(name(column))) {
            return categories(column);
        }
        Optional<List<Level>> yes = YesNo.infer(levels(column));
        if (yes.isPresent()) {
            return binary(column, yes.get());
        }
        Column loadedColumn = loaded.column(column);
        boolean labelled = !levels(column).isEmpty()
                && levels(column).stream()
                        .allMatch(level -> loadedColumn.valueLabels().containsKey(level.number()));
        if (labelled || loadedColumn.type() == Column.Type.TEXT) {
            return stratum(column);
        }
        DataEntryChecks.warnOfLikelyMissingCode(name(column), levels(column), warnings);
        return Coding.continuous(name(column), numbers(column));
    }

    /** Codes a column as categories, unless it looks like numbers with a slip in them. */
    Coding stratum(int column) {
        if (loaded.column(column).type() == Column.Type.TEXT && !roles.isFactor(name(column))) {
            DataEntryChecks.rejectNearlyNumeric(loaded, column, levels(column), warnings);
        }
        return categories(column);
    }

    /** Returns a column as numbers: dates as calendar years, and yes/no as 1/0. */
    Values numbers(int column) {
        Optional<List<Level>> yes = YesNo.infer(levels(column));
        if (yes.isPresent()) {
            return binary(column, yes.get()).values();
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
                            Words.quote(name(column)) + " has too many values to be categories.",
                            "Group its values, or if it names matched sets, give it as " + Vocabulary.SETS + ".")
                    .with("column", name(column));
        }
        List<Level> used = LevelOrder.of(loaded.column(column), levels(column), roles.statements()).stream()
                .filter(Level::used)
                .toList();
        boolean numeric = !Double.isNaN(used.get(0).number());
        Level reference = roles.reference(name(column))
                .map(named -> find(column, named))
                .orElseGet(() -> numeric || isListed(column)
                        ? used.get(0)
                        : Collections.min(used, Comparator.comparing(level -> Names.key(level.label()))));
        Checks.require(
                reference.used(),
                "No usable row has the reference level " + Words.quote(reference.label()) + " of " + name(column) + ".",
                "Name another in " + Vocabulary.REFERENCE + ".");
        double[] codes = new double[census.valueCounts(column).size()];
        for (int code = 0; code < used.size(); code++) {
            for (int member : used.get(code).members()) {
                codes[member] = code;
            }
        }
        List<Double> scores = numeric ? used.stream().map(Level::number).toList() : List.of();
        return coded(
                column,
                Variable.Kind.CATEGORICAL,
                new Coding.Levels(labels(used), scores, used.indexOf(reference)),
                codes);
    }

    private boolean isListed(int column) {
        return roles.statements().entry(Vocabulary.LEVELS, name(column)).isPresent();
    }

    private Coding binary(int column, List<Level> yes) {
        if (isListed(column)
                && yes.contains(LevelOrder.of(loaded.column(column), levels(column), roles.statements())
                        .get(0))) {
            warnings.warn(
                    Warning.UNUSED,
                    Vocabulary.LEVELS + " was not used for " + Words.quote(name(column))
                            + ", which is read as yes or no: " + Words.quote(labels(yes)) + " against the rest.");
        }
        double[] codes = new double[census.valueCounts(column).size()];
        yes.forEach(level -> level.members().forEach(member -> codes[member] = 1));
        List<Level> no =
                levels(column).stream().filter(level -> !yes.contains(level)).toList();
        List<String> labels = List.of(label(no, yes, "0"), label(yes, no, "1"));
        return coded(column, Variable.Kind.BINARY, new Coding.Levels(labels, List.of(0.0, 1.0), 0), codes);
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

    private Coding coded(int column, Variable.Kind kind, Coding.Levels levels, double[] codes) {
        Values values = Coding.lookUp(column, census.valueCounts(column).index(), codes);
        return new Coding(name(column), kind, levels, List.of(name(column)), values);
    }

    private Level find(int column, String named) {
        List<Level> levels = levels(column);
        return Level.named(named, levels)
                .orElseThrow(() -> new InputException(
                                Reason.UNKNOWN_NAME,
                                Words.quote(name(column)) + " has no level " + Words.quote(named) + ".",
                                "Its levels are " + Words.quote(labels(levels)) + ".")
                        .with("column", name(column))
                        .with("value", named));
    }

    private InputException unclear(Statement role, int column) {
        List<Level> levels = levels(column);
        String values = "its values are " + (levels.isEmpty() ? "many" : Words.quote(labels(levels)));
        String remedy = "Name the level that means yes, as in " + role.with(name(column), "LEVEL") + ".";
        List<Level> strays = levels.stream().filter(YesNo::isStray).toList();
        if (levels.size() - strays.size() < 2 || strays.isEmpty()) {
            String problem = "Cannot tell which level of " + Words.quote(name(column)) + " means yes: " + values + ".";
            return new InputException(Reason.AMBIGUOUS_CODING, problem, remedy).with("column", name(column));
        }
        ValueIndex stray = new ValueIndex();
        ValueIndex all = census.valueCounts(column).index();
        strays.forEach(level -> level.members().forEach(member -> stray.add(all.value(member))));
        Batch row = loaded.dataset()
                .rows()
                .first((batch, i) -> stray.indexOf(batch.column(column)[i]) >= 0)
                .orElseThrow();
        String orMissing =
                " Or, if that value means missing, add " + Vocabulary.MISSING.with(loaded.cell(row, column)) + ".";
        return loaded.error(
                row, column, Reason.AMBIGUOUS_CODING, "it must be yes or no: " + values, remedy + orMissing);
    }

    private static List<String> labels(List<Level> levels) {
        return levels.stream().map(Level::label).toList();
    }
}
