package dev.fourfold.io.column;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.DateOrder;
import dev.fourfold.io.source.Reading;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds whether a column's texts are dates, and decides the order of day and month from all of them. */
final class DateColumn {
    private record Dated(Entry entry, WrittenDate date) {
        boolean fits(DateOrder order) {
            return !Double.isNaN(date.epochDay(order));
        }

        boolean dependsOnOrder() {
            return date.orderOpen() && date.first() != date.second();
        }
    }

    private final Reading reading;
    private final String name;
    private final List<Dated> dates = new ArrayList<>();

    DateColumn(Reading reading, String name) {
        this.reading = reading;
        this.name = name;
    }

    /** Reads the entries as dates if most of the column's cells are, and returns whether they were. */
    boolean interpret(List<Entry> entries, long plainNumbers) {
        long lead = -plainNumbers;
        Entry stray = null;
        for (Entry entry : entries) {
            WrittenDate date = WrittenDate.parse(entry.text);
            boolean isDate = false;
            if (date != null) {
                Dated dated = new Dated(entry, date);
                isDate = dated.fits(DateOrder.DAY_FIRST) || dated.fits(DateOrder.MONTH_FIRST);
                if (isDate) {
                    dates.add(dated);
                }
            }
            lead += isDate ? entry.count : -entry.count;
            stray = stray == null && !isDate ? entry : stray;
        }
        if (lead < 0 || dates.isEmpty()) {
            return false;
        }
        if (stray != null) {
            throw stray.error(
                    reading,
                    name,
                    Reason.BAD_VALUE,
                    "is not a date, as other values there are.",
                    stray.missingRemedy());
        }
        checkYears();
        DateOrder order = reading.options().dateOrder().orElseGet(this::decideOrder);
        for (Dated dated : dates) {
            if (!dated.fits(order)) {
                throw error(
                        dated, "is not a date with " + describe(order) + ".", "Correct it, or change --date-order.");
            }
            dated.entry.means(Entry.Meaning.DATE, dated.date.epochDay(order));
        }
        if (dates.stream().anyMatch(Dated::dependsOnOrder)) {
            reading.found(name, "the order of day and month", describe(order));
        }
        return true;
    }

    /** Any pivot year would silently move some cohort's births by a century. */
    private void checkYears() {
        for (Dated dated : dates) {
            if (dated.date.year() == WrittenDate.SHORT_YEAR) {
                throw error(
                        dated,
                        "has a two-digit year, so its century is unknown.",
                        "Save the dates with four-digit years, as in 1976-01-17.");
            }
        }
    }

    private DateOrder decideOrder() {
        Dated dayFirst = firstUnfit(DateOrder.MONTH_FIRST);
        Dated monthFirst = firstUnfit(DateOrder.DAY_FIRST);
        if (dayFirst != null && monthFirst != null) {
            throw error(
                    monthFirst,
                    "has the month first, but " + Words.quote(dayFirst.entry.text) + " at "
                            + reading.rowName(dayFirst.entry.firstRow) + " has the day first.",
                    "Write all the dates in one order, which --date-order can then name.");
        }
        if (dayFirst == null && monthFirst == null) {
            for (Dated dated : dates) {
                if (dated.dependsOnOrder()) {
                    throw error(
                            dated,
                            "could have the day or the month first, and no date there shows which.",
                            "Give --date-order day-first or --date-order month-first.");
                }
            }
        }
        return monthFirst == null ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
    }

    private @Nullable Dated firstUnfit(DateOrder order) {
        return dates.stream().filter(dated -> !dated.fits(order)).findFirst().orElse(null);
    }

    private InputException error(Dated dated, String problem, String remedy) {
        return dated.entry.error(reading, name, Reason.AMBIGUOUS_CODING, problem, remedy);
    }

    private static String describe(DateOrder order) {
        return order == DateOrder.DAY_FIRST ? "the day first" : "the month first";
    }
}
