package dev.fourfold.io.column;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.DateOrder;
import dev.fourfold.io.source.Reading;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds whether a column's texts are dates, and decides the order of day and month from all of them. */
final class DateColumn {
    /** The share of dates that fall on days 1 to 12. */
    private static final double EARLY_DAYS = 144 / 365.25;

    private record Dated(DistinctText entry, WrittenDate date) {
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
    boolean interpret(List<DistinctText> entries, long plainNumbers) {
        long lead = -plainNumbers;
        List<DistinctText> others = new ArrayList<>();
        boolean buddhist = isBuddhist(entries);
        for (DistinctText entry : entries) {
            WrittenDate date = WrittenDate.parse(entry.text);
            Dated dated = date == null ? null : new Dated(entry, buddhist ? date.fromBuddhistEra() : date);
            if (dated != null && (dated.fits(DateOrder.DAY_FIRST) || dated.fits(DateOrder.MONTH_FIRST))) {
                dates.add(dated);
                lead += entry.count;
            } else {
                others.add(entry);
                lead -= entry.count;
            }
        }
        if (lead < 0 || dates.isEmpty()) {
            return false;
        }
        if (!others.isEmpty()) {
            DistinctText first = others.get(0);
            String problem = "is not a date, as other values there are." + DistinctText.howMany(others);
            throw first.error(reading, name, Reason.BAD_VALUE, problem, first.missingRemedy());
        }
        if (buddhist) {
            reading.remark("The years in column " + Words.quote(name) + ", as in "
                    + Words.quote(dates.get(0).entry.text) + ", were taken for Buddhist ones, 543 ahead.");
        }
        checkNotHalfSwapped();
        checkYears();
        DateOrder order = reading.options().dateOrder().orElseGet(this::decideOrder);
        for (Dated dated : dates) {
            if (!dated.fits(order)) {
                throw error(
                        dated,
                        "is not a date with " + describe(order) + ".",
                        "Correct it, or change " + Vocabulary.DATE_ORDER + ".");
            }
            dated.entry.means(DistinctText.Meaning.DATE, dated.date.epochDay(order));
        }
        if (dates.stream().anyMatch(Dated::dependsOnOrder)) {
            reading.found(name, "the order of day and month", describe(order));
        }
        return true;
    }

    /** One far-off date alone is a placeholder. The era is settled first, since it decides which years have a leap day. */
    private static boolean isBuddhist(List<DistinctText> entries) {
        int found = 0;
        for (DistinctText entry : entries) {
            WrittenDate date = WrittenDate.parse(entry.text);
            if (date != null && !date.mayBeBuddhist()) {
                return false;
            }
            found += date == null ? 0 : 1;
        }
        return found > 1;
    }

    /**
     * A spreadsheet in the wrong locale turns 03/04/2020 into a date with day and month swapped, and leaves 13/04/2020
     * as text. Its dates then all fall on days 1 to 12, and its texts all on later ones.
     */
    private void checkNotHalfSwapped() {
        Dated text = null;
        double chance = 1;
        Set<Integer> days = new HashSet<>();
        Set<Double> seen = new HashSet<>();
        for (Dated dated : dates) {
            boolean open = dated.date.orderOpen();
            boolean late = Math.max(dated.date.first(), dated.date.second()) > 12;
            if (open != late) {
                return;
            }
            text = text == null && open ? dated : text;
            if (open) {
                chance *= 1 - EARLY_DAYS;
            } else if (seen.add(Math.floor(dated.date.epochDay(DateOrder.DAY_FIRST)))) {
                chance *= EARLY_DAYS;
                days.add(dated.date.first());
            }
        }
        // Dates that are all on the first of a month were only rounded.
        if (text != null && days.size() > 1 && chance < 0.01) {
            throw error(
                    text,
                    "is text, as are all the dates there with a day after the 12th. So a spreadsheet in another locale"
                            + " has probably swapped the day and the month of the others.",
                    "Use the original export, or import it again with that column as text.");
        }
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
                    "Write all the dates in one order, which " + Vocabulary.DATE_ORDER + " can then name.");
        }
        if (dayFirst == null && monthFirst == null) {
            for (Dated dated : dates) {
                if (dated.dependsOnOrder()) {
                    throw error(
                            dated,
                            "could have the day or the month first, and no date there shows which.",
                            "Give " + Vocabulary.DATE_ORDER.mention("day-first") + " or "
                                    + Vocabulary.DATE_ORDER.mention("month-first") + ".");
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
