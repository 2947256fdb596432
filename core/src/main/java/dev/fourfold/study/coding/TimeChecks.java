package dev.fourfold.study.coding;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.RowTest;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.text.Words;
import java.time.LocalDate;
import java.util.Optional;

/** Refuses dates and lengths of follow-up that no person could have, and warns of dates that are stored as numbers. */
final class TimeChecks {
    /** Nobody is known to have lived for 123 years. */
    private static final int LONGEST_LIFE = 125;

    /** Records that were shifted to hide their subjects reach into the 2200s. Buddhist years start after these. */
    private static final double FAR_OFF = (double) LocalDate.of(2400, 1, 1).toEpochDay();

    /** Spreadsheets and SQL Server write an empty date as this day or one of the two before it. */
    private static final double DAY_ZERO = (double) LocalDate.of(1900, 1, 1).toEpochDay();

    private static final double DAYS_PER_YEAR = 365.25;

    private TimeChecks() {}

    static void check(LoadedColumns loaded, Roles roles, TimeScale scale, Findings.Builder warnings) {
        int exit = scale.exitColumn();
        int start = scale.originColumn() >= 0 ? scale.originColumn() : scale.entryColumn();
        Optional<String> unit =
                scale.dates() ? Optional.of("days") : roles.statements().text(Vocabulary.TIME_UNIT);
        for (int column : new int[] {exit, scale.entryColumn(), scale.originColumn()}) {
            if (column >= 0) {
                rejectFarOffDates(loaded, column);
                DataEntryChecks.warnOfLabelledNumbers(loaded, column, warnings);
            }
        }
        if (unit.isPresent()) {
            double perYear =
                    unit.get().equals("days") ? DAYS_PER_YEAR : unit.get().equals("months") ? 12 : 1;
            // An origin need not be a birth, so where there is an entry, only the time since then is a person's own.
            rejectLongFollowUp(loaded, scale.entryColumn() >= 0 ? scale.entryColumn() : start, exit, perYear);
        } else if (start >= 0) {
            warnOfSerialNumbers(loaded, exit, warnings);
        }
    }

    /** Throws at a date that is centuries ahead, if the column holds dates. */
    static void rejectFarOffDates(LoadedColumns loaded, int column) {
        if (loaded.column(column).type() != Column.Type.DATE) {
            return;
        }
        RowTest farOff = (batch, i) -> batch.column(column)[i] >= FAR_OFF;
        Optional<Batch> row = loaded.dataset().rows().first(farOff);
        if (row.isPresent()) {
            double day = row.get().column(column)[0];
            String remedy = TimeScale.calendarYear(day) < 2700
                    ? "If the year is Buddhist, take 543 from it and from the others like it. " + placeholder(day)
                    : placeholder(day);
            throw loaded.error(farOff, row.get(), column, "that is centuries ahead", remedy);
        }
    }

    private static void rejectLongFollowUp(LoadedColumns loaded, int start, int exit, double perYear) {
        boolean dates = loaded.column(exit).type() == Column.Type.DATE;
        RowTest tooLong = (batch, i) -> {
            double from = start < 0 ? 0 : batch.column(start)[i];
            boolean empty = dates && from <= DAY_ZERO && from >= DAY_ZERO - 2;
            return batch.column(exit)[i] - from > (empty ? 100 : LONGEST_LIFE) * perYear;
        };
        Optional<Batch> row = loaded.dataset().rows().first(tooLong);
        if (row.isPresent()) {
            double from = start < 0 ? 0 : row.get().column(start)[0];
            String years = Words.about((row.get().column(exit)[0] - from) / perYear);
            throw loaded.error(
                    tooLong,
                    row.get(),
                    exit,
                    "follow-up from " + (start < 0 ? "0" : loaded.cell(row.get(), start)) + " would last " + years
                            + " years, which no person's does",
                    dates
                            ? "Correct the dates. " + placeholder(from)
                            : "Check " + Vocabulary.TIME_UNIT + ", or if a code means missing, add it to "
                                    + Vocabulary.MISSING + ".");
        }
    }

    private static String placeholder(double day) {
        return "If the date is a placeholder, put the true one or the study's last day in its place, or leave such"
                + " rows out with " + Vocabulary.MISSING.mention(Words.date(Math.floor(day))) + ".";
    }

    private static void warnOfSerialNumbers(LoadedColumns loaded, int exit, Findings.Builder warnings) {
        // From 1927 to 2064 in Excel's count of days, and so no calendar years and no ages in years.
        RowTest other = (batch, i) -> batch.column(exit)[i] < 10_000 || batch.column(exit)[i] > 60_000;
        if (loaded.dataset().rows().first(other).isEmpty()) {
            warnings.warn(
                    "serial-dates",
                    Words.quote(loaded.column(exit).name()) + " looks like dates saved as a count of days, as Excel's"
                            + " serial numbers are. If so, times are in days and rates are per day. Add "
                            + Vocabulary.TIME_UNIT.mention("days") + " to say so, or save them as dates to get years.");
        }
    }
}
