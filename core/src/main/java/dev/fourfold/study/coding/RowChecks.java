package dev.fourfold.study.coding;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.data.Values;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks the counts and times of every loaded row, and builds the filter that depends on them. */
final class RowChecks {
    private final LoadedColumns loaded;
    private final Roles roles;

    RowChecks(LoadedColumns loaded, Roles roles) {
        this.loaded = loaded;
        this.roles = roles;
    }

    RowFilter filter() {
        int count = roles.has(Vocabulary.COUNT) ? wholeNumbers(loaded.numeric(roles.column(Vocabulary.COUNT))) : -1;
        int weight = roles.has(Vocabulary.WEIGHT) ? notNegative(loaded.numeric(roles.column(Vocabulary.WEIGHT))) : -1;
        int[] personTime = Stream.of(Vocabulary.PERSON_TIME, Vocabulary.AT_RISK, Vocabulary.WIDTH)
                .filter(roles::has)
                .mapToInt(role -> notNegative(loaded.numeric(roles.column(role))))
                .toArray();
        return new RowFilter(count, weight, personTime, roles.has(Vocabulary.EXIT) ? timeScale() : null);
    }

    int wholeNumbers(int column) {
        loaded.reject(
                (batch, i) -> {
                    double value = batch.column(column)[i];
                    return value < 0 || value > Math.floor(value) || value > (double) TwoByTwo.MAX_COUNT;
                },
                column,
                "a count must be a whole number, and not negative",
                "Correct it, or if it means missing, add it to " + Vocabulary.MISSING + ".");
        return column;
    }

    private int notNegative(int column) {
        loaded.reject(
                (batch, i) -> batch.column(column)[i] < 0,
                column,
                "it cannot be negative",
                "Correct it, or if it means missing, add it to " + Vocabulary.MISSING + ".");
        return column;
    }

    private TimeScale timeScale() {
        int exit = loaded.numeric(roles.column(Vocabulary.EXIT));
        boolean dates = loaded.column(exit).type() == Column.Type.DATE;
        Checks.require(
                !dates || roles.has(Vocabulary.ENTRY) || roles.has(Vocabulary.ORIGIN),
                Words.quote(loaded.column(exit).name()) + " holds dates, so follow-up cannot start at 0.",
                "Name the date on which it starts with " + Vocabulary.ENTRY + " or " + Vocabulary.ORIGIN + ".");
        int entry = timeColumn(Vocabulary.ENTRY, exit);
        TimeScale timeScale = new TimeScale(entry, exit, timeColumn(Vocabulary.ORIGIN, exit), dates, 0);
        Optional<Batch> backwards = loaded.dataset().rows().first(timeScale::runsBackwards);
        if (backwards.isPresent()) {
            int start = entry >= 0 ? entry : timeScale.originColumn();
            String at = start < 0 ? "0" : loaded.cell(backwards.get(), start);
            double day = Math.floor(backwards.get().column(exit)[0]);
            boolean sameDay = dates && start >= 0 && Math.floor(backwards.get().column(start)[0]) == day;
            throw loaded.error(
                    timeScale::runsBackwards,
                    backwards.get(),
                    exit,
                    "an exit cannot come before its entry, which is " + at,
                    sameDay
                            ? "A date with no time of day counts as its midnight. Give both a time of day, or neither."
                            : "Correct the row, or check that " + Vocabulary.ENTRY + " and " + Vocabulary.EXIT
                                    + " are the right way round.");
        }
        return DayZero.apply(timeScale, roles, loaded.dataset().rows());
    }

    private int timeColumn(Statement role, int exit) {
        if (!roles.has(role)) {
            return -1;
        }
        int column = loaded.numeric(roles.column(role));
        Checks.require(
                loaded.column(column).type() == loaded.column(exit).type(),
                "One of "
                        + Words.quote(List.of(
                                loaded.column(column).name(),
                                loaded.column(exit).name())) + " holds dates and the other numbers.",
                "Give entry, exit and origin all as dates, or all as numbers.");
        return column;
    }

    /** Checks grouped follow-up against its coded numbers of cases. */
    void casesHavePersonTime(Values cases, RowFilter filter) {
        for (int column : filter.personTime()) {
            loaded.reject(
                    (batch, i) -> batch.column(column)[i] == 0 && cell(cases, batch, i) > 0,
                    column,
                    "the row has cases, which cannot arise in no person-time",
                    "Correct the row, or merge it with a neighbouring cell. If each row is one subject, give the time as "
                            + Vocabulary.EXIT + ", with " + DayZero.KEEP + ".");
        }
        if (roles.has(Vocabulary.AT_RISK)) {
            int atRisk = loaded.indexOf(roles.column(Vocabulary.AT_RISK));
            loaded.reject(
                    (batch, i) -> cell(cases, batch, i) > batch.column(atRisk)[i],
                    atRisk,
                    "the row has more cases than that",
                    "Give the number at risk at the interval's start, cases included.");
        }
    }

    void nonCasesAreInSubcohort(Values outcome, Values subcohort) {
        if (roles.has(Vocabulary.ID)) {
            // A case's earlier episodes have no event, so the models check whole subjects instead.
            return;
        }
        int column = loaded.indexOf(roles.column(Vocabulary.SUBCOHORT));
        loaded.reject(
                (batch, i) -> cell(subcohort, batch, i) == 0 && cell(outcome, batch, i) == 0,
                column,
                "the subject is not a case either, and a case-cohort sample holds only cases and the subcohort",
                "Remove such rows, or if the whole cohort is here, use " + Vocabulary.DESIGN.mention("cohort") + ".");
    }

    private static double cell(Values values, Batch batch, int i) {
        return values.of(batch.select(new int[] {i}, 1))[0];
    }
}
