package dev.fourfold.study.coding;

import dev.fourfold.data.TwoByTwo;
import dev.fourfold.data.Values;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.study.prepare.Labelling;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Decimals;
import java.util.List;

/** Codes what was observed of each row: how many subjects it stands for, their outcome, and their follow-up. */
final class Outcomes {
    private final LoadedColumns loaded;
    private final Roles roles;
    private final ColumnCoder coder;
    private final Variables.Builder variables;
    private final Findings.Builder remarks;

    Outcomes(
            LoadedColumns loaded,
            Roles roles,
            ColumnCoder coder,
            Variables.Builder variables,
            Findings.Builder remarks) {
        this.loaded = loaded;
        this.roles = roles;
        this.coder = coder;
        this.variables = variables;
        this.remarks = remarks;
    }

    Shape.Layout code(RowChecks checks, RowFilter filter) {
        Shape.Layout layout = roles.layout();
        int column = roles.has(Vocabulary.OUTCOME) ? loaded.indexOf(roles.column(Vocabulary.OUTCOME)) : -1;
        Values count = filter.count() < 0 ? Coding.constant(1) : Coding.column(filter.count());
        Variable ones = variables.put(Vocabulary.COUNT, Coding.continuous("1", Coding.constant(1)));
        variables.put(Vocabulary.PAIRS, List.of(ones));
        if (layout == Shape.Layout.PERSON_TIME) {
            new GroupedFollowUp(loaded, roles).code(cases(column, checks), count, checks, filter, variables);
            return layout;
        }
        if (filter.count() >= 0) {
            variables.put(
                    roles.has(Vocabulary.PAIRS) ? Vocabulary.PAIRS : Vocabulary.COUNT,
                    Coding.continuous(loaded.column(filter.count()).name(), count));
        }
        if (layout == Shape.Layout.MEASUREMENTS) {
            Checks.require(
                    !roles.has(Vocabulary.PREVALENCE) && !roles.has(Vocabulary.SAMPLING_FRACTIONS),
                    "An outcome that is a number has no cases, and so no prevalence or sampling fractions.",
                    "Leave those out, or ask for another measure.");
            variables.put(
                    Vocabulary.OUTCOME, Coding.continuous(loaded.column(column).name(), coder.numbers(column)));
            return layout;
        }
        boolean manyLevels = layout == Shape.Layout.COUNTS
                && column >= 0
                && roles.isFactor(loaded.column(column).name())
                && !isYesNo(column);
        Coding outcome = manyLevels ? coder.categories(column) : outcome();
        variables.put(Vocabulary.OUTCOME, outcome);
        if (roles.has(Vocabulary.SUBCOHORT)) {
            Coding subcohort = coder.yesNo(Vocabulary.SUBCOHORT);
            checks.nonCasesAreInSubcohort(outcome.values(), subcohort.values());
            variables.put(Vocabulary.SUBCOHORT, subcohort);
        }
        if (roles.has(Vocabulary.COHORT_SIZE)) {
            variables.put(Vocabulary.COHORT_SIZE, cohortSize(checks));
        }
        if (filter.followUp() != null) {
            codeFollowUp(filter.followUp());
        }
        if (roles.has(Vocabulary.COMPETING)) {
            variables.put(
                    Vocabulary.COMPETING, CompetingEvents.code(coder.role(Vocabulary.COMPETING), outcome, loaded));
        }
        return manyLevels ? Shape.Layout.CATEGORIES : layout;
    }

    private Coding cohortSize(RowChecks checks) {
        String given = roles.column(Vocabulary.COHORT_SIZE);
        double size = Decimals.parse(given);
        if (Double.isNaN(size)) {
            int column = checks.wholeNumbers(loaded.numeric(given));
            return Coding.continuous(loaded.column(column).name(), Coding.column(column));
        }
        Checks.require(
                size >= 1 && size <= (double) TwoByTwo.MAX_COUNT && size == Math.rint(size),
                "A cohort cannot have " + given + " members.",
                "Give " + Vocabulary.COHORT_SIZE + " a whole number.");
        Checks.require(
                !roles.has(Vocabulary.SAMPLED_WITHIN),
                "A subcohort that was drawn within strata needs the size of each.",
                "Give " + Vocabulary.COHORT_SIZE + " a column that holds the size of each row's stratum.");
        return Coding.continuous(given, Coding.constant(size));
    }

    private Coding outcome() {
        if (roles.has(Vocabulary.CASES)) {
            return CaseCounts.outcome(loaded, roles);
        }
        return roles.has(Vocabulary.EVENT_AT) ? TimedExposure.events(loaded, roles) : coder.yesNo(Vocabulary.OUTCOME);
    }

    private boolean isYesNo(int outcome) {
        return roles.yesLevel(Vocabulary.OUTCOME).isPresent() || coder.isYesNo(outcome);
    }

    private Coding cases(int column, RowChecks checks) {
        if (isYesNo(column)) {
            return coder.yesNo(Vocabulary.OUTCOME);
        }
        checks.wholeNumbers(loaded.numeric(roles.column(Vocabulary.OUTCOME)));
        return Coding.continuous(loaded.column(column).name(), Coding.column(column));
    }

    private void codeFollowUp(TimeScale scale) {
        String entry = scale.entryColumn() < 0
                ? "entry"
                : loaded.column(scale.entryColumn()).name();
        variables.put(Vocabulary.ENTRY, Coding.continuous(entry, scale.entries()));
        variables.put(
                Vocabulary.EXIT,
                Coding.continuous(loaded.column(scale.exitColumn()).name(), scale.exits()));
        // The origin has been subtracted from both, and needs no column of its own.
        variables.put(Vocabulary.ORIGIN, List.of());
        if (scale.dates()) {
            Checks.require(
                    roles.statements()
                            .text(Vocabulary.TIME_UNIT)
                            .orElse("years")
                            .equals("years"),
                    "Follow-up between dates is in years, which " + Vocabulary.TIME_UNIT + " contradicts.",
                    "Leave it out, or define the times as numbers, as in "
                            + Vocabulary.DEFINE.mention("followed", "days(entry, exit)") + ".");
            remarks.add(Labelling.timeUnit("years"));
            remarks.note("Times are in years of 365.25 days"
                    + (scale.originColumn() < 0
                            ? ", on the calendar: subjects are compared at the same date. Give " + Vocabulary.ORIGIN
                                    + " for another scale."
                            : " since " + loaded.column(scale.originColumn()).name() + "."));
        }
        if (roles.has(Vocabulary.ID)) {
            variables.put(Vocabulary.ID, coder.role(Vocabulary.ID).get(0));
        }
    }
}
