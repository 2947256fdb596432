package dev.fourfold.study.coding;

import dev.fourfold.data.RowTest;
import dev.fourfold.data.Rows;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Warns where sound data can be read in two ways, and the one that was taken is probably not what was meant. */
final class MisreadingChecks {
    /** Up to this many whole numbers, if they repeat, are as likely to be the codes of categories as measurements. */
    private static final int FEW_VALUES = 6;

    /** A column of causes is blank for every survivor, so less of it need be missing to suggest that. */
    private static final double MISSING_AMONG_CAUSES = 0.2;

    private static final double MISSING_AMONG_OTHERS = 0.5;

    private final LoadedColumns loaded;
    private final Roles roles;
    private final Census census;
    private final Findings.Builder remarks;

    MisreadingChecks(LoadedColumns loaded, Roles roles, Census census, Findings.Builder remarks) {
        this.loaded = loaded;
        this.roles = roles;
        this.census = census;
        this.remarks = remarks;
    }

    void check(Rows rows, Variables variables) {
        if (roles.has(Vocabulary.OUTCOME)) {
            checkBlankOutcomes();
        }
        if (roles.has(Vocabulary.EXPOSURE) && !roles.has(Vocabulary.FORM) && !roles.has(Vocabulary.PER)) {
            checkFewValues(variables.require(Vocabulary.EXPOSURE));
        }
        if (roles.has(Vocabulary.SETS) && roles.has(Vocabulary.COUNT) && !roles.has(Vocabulary.PAIRS)) {
            checkCountedSets(rows, variables.require(Vocabulary.SETS), variables.require(Vocabulary.COUNT));
        }
    }

    private void checkBlankOutcomes() {
        int column = loaded.indexOf(roles.column(Vocabulary.OUTCOME));
        Optional<String> level = roles.yesLevel(Vocabulary.OUTCOME);
        long missing = census.valueCounts(column).missing();
        long rows = loaded.dataset().rowCount();
        if ((double) missing > (level.isPresent() ? MISSING_AMONG_CAUSES : MISSING_AMONG_OTHERS) * (double) rows) {
            String name = loaded.column(column).name();
            String yes = level.map(named -> Double.isNaN(Decimals.parse(named)) ? "'" + named + "'" : named)
                    .orElse("LEVEL");
            String quoted = name.matches("\\p{L}\\w*") ? name : "`" + name + "`";
            String event = "ifelse(is_missing(" + quoted + "), 0, " + quoted + " == " + yes + ")";
            remarks.warn(
                    "outcome-mostly-missing",
                    Words.quote(name) + " is missing in " + Words.grouped(missing) + " of " + Words.count(rows, "row")
                            + ", which are left out. If a blank means that there was no event, every estimate is wrong."
                            + " Then make the outcome with " + Vocabulary.DEFINE.mention("event", event) + ".");
        }
    }

    private void checkFewValues(Variable exposure) {
        ValueCounts counts = census.valueCounts(loaded.indexOf(roles.column(Vocabulary.EXPOSURE)));
        double[] values = IntStream.range(0, counts.size())
                .filter(counts::used)
                .mapToDouble(counts.index()::value)
                .sorted()
                .toArray();
        if (exposure.kind() == Variable.Kind.CONTINUOUS
                && values.length > 2
                && values.length <= FEW_VALUES
                && census.subjects() >= 2 * values.length
                && Arrays.stream(values).allMatch(value -> value == Math.rint(value))) {
            remarks.warn(
                    "few-values",
                    Words.quote(exposure.name()) + " holds only "
                            + Words.list(Arrays.stream(values)
                                    .mapToObj(Words::exactly)
                                    .toList())
                            + ", and is taken as a number, so that each unit has the same effect. If these are the codes"
                            + " of categories, add " + Vocabulary.FACTOR.mention(exposure.name()) + ".");
        }
    }

    /** Counts of subjects differ within a set. A count that all its rows share is likelier a count of sets. */
    private void checkCountedSets(Rows rows, Variable sets, Variable count) {
        if (rows.first((batch, i) -> count.values(batch)[i] > 1).isEmpty()) {
            return;
        }
        try (Rows bySet = rows.groupedBy(sets.column())) {
            RowTest differs = (batch, i) -> i > 0
                    && sets.values(batch)[i] == sets.values(batch)[i - 1]
                    && count.values(batch)[i] != count.values(batch)[i - 1];
            if (bySet.first(differs).isEmpty()) {
                remarks.warn(
                        "counted-sets",
                        "All the rows of each " + Words.quote(sets.name()) + " have the same "
                                + Words.quote(count.name())
                                + ", which is read as a number of subjects within one large set. If it is the number of"
                                + " sets like that one, the results are wrong. Then give each set its own rows and"
                                + " identifier, or type the four counts of pairs into a table, with " + Vocabulary.PAIRS
                                + ".");
            }
        }
    }
}
