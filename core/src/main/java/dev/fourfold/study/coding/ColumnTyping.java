package dev.fourfold.study.coding;

import dev.fourfold.data.Column;
import dev.fourfold.data.Rows;
import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.SourceColumn.Kind;
import dev.fourfold.study.Variable;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.study.prepare.Prepared;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Decides what each of the {@link CodedColumns} holds, and why, and codes it so. */
final class ColumnTyping {
    private final Prepared prepared;
    private final LoadedColumns loaded;
    private final ColumnKinds.Contents contents;
    private final Roles roles;
    private final boolean strict;
    private final Findings.Builder remarks;

    ColumnTyping(Prepared prepared, Rows rows, Roles roles, boolean strict, Findings.Builder remarks) {
        this.prepared = prepared;
        this.loaded = prepared.columns();
        int width = loaded.width();
        this.contents = rows.fold(() -> new ColumnKinds.Contents(width));
        this.roles = roles;
        this.strict = strict;
        this.remarks = remarks;
    }

    /** Describes a loaded column, and adds the way to compute it to a list, where its variable finds it. */
    CodedColumn code(int index, List<Values> values) {
        Column column = loaded.column(index);
        ValueCounts counts = contents.counts[index];
        List<Level> levels =
                counts.overflowed() ? List.of() : LevelOrder.of(column, Level.of(column, counts), roles.statements());
        boolean listed = prepared.categories().contains(column.name());
        Kind kind = ColumnKinds.kindOf(column, levels, !counts.overflowed() && levels.isEmpty());
        String reason = switch (kind) {
            case YES_NO -> "its values say yes or no";
            case CATEGORY -> column.type() == Column.Type.TEXT ? "text" : "every number has a label";
            case NUMBER -> "all numbers";
            case DATE -> "all dates";
            case EMPTY, UNREADABLE -> "no values";
        };
        boolean factor = listed || roles.isFactor(column.name());
        if (kind != Kind.EMPTY && isNamed(Vocabulary.NUMERIC, column)) {
            Checks.require(
                    !factor,
                    Words.quote(column.name()) + " is named both as numbers and as categories.",
                    "Leave it out of " + Vocabulary.NUMERIC + ".");
            if (column.type() == Column.Type.TEXT) {
                throw loaded.notNumeric(index, "");
            }
            kind = kind == Kind.DATE ? kind : Kind.NUMBER;
            reason = "as stated";
        } else if (kind != Kind.EMPTY && factor) {
            kind = Kind.CATEGORY;
            reason = "as stated";
        } else if ((kind == Kind.NUMBER || kind == Kind.DATE) && isNamed(Vocabulary.BY, column)) {
            kind = Kind.CATEGORY;
            reason = "it forms the groups";
        } else if (kind == Kind.NUMBER
                && levels.size() == 2
                && column.valueLabels().isEmpty()) {
            kind = Kind.CATEGORY;
            reason = "only two values";
        } else if (kind == Kind.CATEGORY && column.type() == Column.Type.TEXT) {
            checkNearlyNumeric(index, levels);
        }
        if (kind == Kind.NUMBER) {
            DataEntryChecks.warnOfLabelledNumbers(loaded, index, remarks);
        }
        Coding coding = switch (kind) {
            case YES_NO -> yesNo(index, levels);
            case CATEGORY ->
                counts.overflowed()
                        ? Coding.identifier(column.name(), Coding.column(index))
                        : categories(index, levels, listed);
            default -> Coding.continuous(column.name(), Coding.column(index));
        };
        values.add(coding.values());
        boolean ordered = listed
                || (column.type() != Column.Type.TEXT && column.valueLabels().isEmpty());
        return new CodedColumn(coding.asVariable(values.size() - 1), kind, reason, ordered, labels(levels));
    }

    private boolean isNamed(Statement statement, Column column) {
        return roles.statements().arguments(statement).stream()
                .anyMatch(name -> Names.key(name).equals(Names.key(column.name())));
    }

    /** Text with too many values to count is judged by its labels, as if each were in one row. */
    private void checkNearlyNumeric(int index, List<Level> counted) {
        List<Level> levels = !counted.isEmpty()
                ? counted
                : loaded.column(index).labels().stream()
                        .map(label -> new Level(label, label, Double.NaN, List.of(), 1, true))
                        .toList();
        try {
            DataEntryChecks.rejectNearlyNumeric(loaded, index, levels, remarks);
        } catch (InputException e) {
            if (strict) {
                throw e;
            }
            remarks.warn("mixed-column", e.problem() + " " + e.remedy());
        }
    }

    private Coding yesNo(int index, List<Level> levels) {
        List<Level> yes = YesNo.infer(levels).orElseThrow();
        List<Level> no = levels.stream().filter(level -> !yes.contains(level)).toList();
        boolean digits = levels.get(0).label().matches("[01]");
        List<String> labels = List.of(commonest(no, digits ? "0" : "no"), commonest(yes, digits ? "1" : "yes"));
        return coding(index, Variable.Kind.BINARY, new Coding.Levels(labels, List.of(0.0, 1.0), 0), List.of(no, yes));
    }

    private static String commonest(List<Level> synonyms, String otherwise) {
        return synonyms.stream()
                .max(Comparator.comparingLong(Level::rows))
                .map(Level::label)
                .orElse(otherwise);
    }

    private Coding categories(int index, List<Level> levels, boolean listed) {
        String name = loaded.column(index).name();
        boolean numeric = !Double.isNaN(levels.get(0).number());
        Level reference = roles.reference(name)
                .map(named -> Level.named(named, levels)
                        .orElseThrow(() -> new InputException(
                                Reason.UNKNOWN_NAME,
                                Words.quote(name) + " has no level " + Words.quote(named) + ".",
                                "Its levels are " + Words.quote(labels(levels)) + ".")))
                .orElseGet(() -> numeric || listed
                        ? levels.get(0)
                        : Collections.min(levels, Comparator.comparing(level -> Names.key(level.label()))));
        List<Double> scores = numeric ? levels.stream().map(Level::number).toList() : List.of();
        return coding(
                index,
                Variable.Kind.CATEGORICAL,
                new Coding.Levels(labels(levels), scores, levels.indexOf(reference)),
                levels.stream().map(List::of).toList());
    }

    private Coding coding(int index, Variable.Kind kind, Coding.Levels levels, List<List<Level>> members) {
        ValueCounts counts = contents.counts[index];
        double[] codes = new double[counts.size()];
        for (int code = 0; code < members.size(); code++) {
            for (Level level : members.get(code)) {
                for (int member : level.members()) {
                    codes[member] = code;
                }
            }
        }
        String name = loaded.column(index).name();
        return new Coding(name, kind, levels, List.of(name), Coding.lookUp(index, counts.index(), codes));
    }

    private static List<String> labels(List<Level> levels) {
        return levels.stream().map(Level::label).toList();
    }
}
