package dev.fourfold.study.coding;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.study.prepare.Prepared;
import java.util.Arrays;
import java.util.List;

/** Turns a row with counts of cases and of non-cases into a counted row for each. */
final class CaseCounts {
    private CaseCounts() {}

    /** Puts each row's total in the column of non-cases, which then serves as the count. */
    static Prepared totalled(Prepared prepared, Roles roles) {
        if (!roles.has(Vocabulary.CASES)) {
            return prepared;
        }
        LoadedColumns loaded = prepared.columns();
        RowChecks checks = new RowChecks(loaded, roles);
        int cases = checks.wholeNumbers(loaded.numeric(roles.column(Vocabulary.CASES)));
        int nonCases = checks.wholeNumbers(loaded.numeric(roles.column(Vocabulary.NON_CASES)));
        return Reshaping.mapped(prepared, batch -> {
            double[] totals = batch.column(nonCases).clone();
            double[] more = batch.column(cases);
            // A row that lacks its cases is left out for that, and must not seem to lack both, or to hold nobody.
            Arrays.setAll(totals, i -> totals[i] + (Double.isNaN(more[i]) ? 1 : more[i]));
            return batch.withColumn(nonCases, totals);
        });
    }

    static Roles counted(Roles roles) {
        return roles.has(Vocabulary.CASES)
                ? new Roles(roles.statements().with(Vocabulary.COUNT, roles.column(Vocabulary.NON_CASES)))
                : roles;
    }

    /** Returns the outcome, whose column holds the number of cases until the rows are divided. */
    static Coding outcome(LoadedColumns loaded, Roles roles) {
        int cases = loaded.indexOf(roles.column(Vocabulary.CASES));
        String name = loaded.column(cases).name();
        var levels = new Coding.Levels(List.of("no", "yes"), List.of(), 0);
        return new Coding(name, Variable.Kind.BINARY, levels, List.of(name), Coding.column(cases));
    }

    static Rows divide(Rows rows, Variables variables) {
        Variable outcome = variables.require(Vocabulary.OUTCOME);
        Variable count = variables.require(Vocabulary.COUNT);
        return rows.map(batch -> divide(batch, outcome, count));
    }

    private static Batch divide(Batch batch, Variable outcome, Variable count) {
        int[] sources = new int[2 * batch.size()];
        double[] outcomes = new double[sources.length];
        double[] counts = new double[sources.length];
        int size = 0;
        for (int k = 0; k < sources.length; k++) {
            double cases = outcome.values(batch)[k / 2];
            sources[size] = k / 2;
            outcomes[size] = k % 2;
            counts[size] = k % 2 == 1 ? cases : count.values(batch)[k / 2] - cases;
            size += counts[size] > 0 ? 1 : 0;
        }
        return batch.select(sources, size)
                .withColumn(outcome.column(), Arrays.copyOf(outcomes, size))
                .withColumn(count.column(), Arrays.copyOf(counts, size));
    }
}
