package dev.fourfold.io.column;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.source.Reading;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the numbers among a column's texts, and refuses where the decimal mark cannot be told. */
final class NumberColumn {
    /** With more distinct values than this, "72 kg" is a measurement. With fewer, "10 mg" may name a group. */
    private static final int MOST_GROUPS = 12;

    private record Spelt(DistinctText entry, Numeral numeral) {}

    private final Reading reading;
    private final String name;
    private final NumberStyle style;
    private final SplitMissingCodes splitCodes;
    private final List<Spelt> spelt = new ArrayList<>();

    // What the plain numbers, which were parsed on the way in, have shown.
    private boolean markProven;
    private @Nullable DistinctText doubtful;

    NumberColumn(Reading reading, String name, NumberStyle style) {
        this.reading = reading;
        this.name = name;
        this.style = style;
        splitCodes = new SplitMissingCodes(reading, name);
    }

    void observe(Cells cells, int rows, int firstRow) {
        if (style.mark() == ',') {
            splitCodes.check(cells, rows, firstRow);
        }
        markProven |= cells.markProven;
        if (doubtful == null && cells.doubtful != null) {
            doubtful = new DistinctText(cells.doubtful, 1, firstRow + cells.doubtfulRow);
        }
    }

    /** Gives a meaning to the entries that are numbers, in a column that has this many plain numbers besides. */
    void interpret(List<DistinctText> entries, long plainNumbers) {
        long numbers = plainNumbers;
        long others = 0;
        for (DistinctText entry : entries) {
            splitCodes.check(entry);
            Numeral numeral = Numeral.parse(entry.text);
            if (numeral != null) {
                spelt.add(new Spelt(entry, numeral));
            }
        }
        settleUnits(entries.size(), plainNumbers);
        for (DistinctText entry : entries) {
            others += entry.count;
        }
        for (Spelt number : spelt) {
            numbers += number.entry.count;
            others -= number.entry.count;
        }
        if (numbers <= others) {
            return;
        }
        char mark = chooseMark();
        if (others == 0) {
            checkConsistent(mark);
            checkUnambiguous(mark);
        }
        report(mark);
        for (Spelt number : spelt) {
            double value = number.numeral.with(mark);
            // From 2^53 on, a whole number stays text, which keeps every digit.
            if (Math.abs(value) < 0x1p53 || (!Double.isNaN(value) && number.numeral.contains(mark))) {
                number.entry.means(DistinctText.Meaning.NUMBER, value);
                String digits = number.numeral.digits().replace(mark, '.');
                number.entry.code = Decimals.hasSpareZero(digits) && Decimals.parse(digits) == value ? digits : "";
            }
        }
    }

    private void report(char mark) {
        boolean marked = markProven || doubtful != null;
        for (Spelt number : spelt) {
            marked |= number.numeral.contains('.') || number.numeral.contains(',');
        }
        if (marked) {
            reading.found(name, "the decimal mark", "a " + markName(mark));
        }
        String unit = spelt.isEmpty() ? "" : spelt.get(0).numeral.unit();
        reading.found(name, "the unit", unit.isEmpty() ? "none" : Words.quote(unit));
    }

    /** Keeps numbers with a unit if the whole column has that one unit, and otherwise leaves them as text. */
    private void settleUnits(int distinct, long plainNumbers) {
        Set<String> units = new HashSet<>();
        Spelt signed = null;
        for (Spelt number : spelt) {
            units.add(number.numeral.unit());
            if (signed == null && (number.numeral.hasSignAsUnit() || isAccountantsNegative(number.numeral))) {
                signed = number;
            }
        }
        if (units.isEmpty() || units.equals(Set.of(""))) {
            return;
        }
        if (units.size() == 1 && plainNumbers == 0 && 2 * spelt.size() > distinct && dropsCommonUnit()) {
            return;
        }
        if (signed != null && spelt.size() == distinct) {
            throw error(
                    signed.entry,
                    Reason.BAD_VALUE,
                    "is not a plain number.",
                    "Write the whole column as plain numbers, or list codes for missing values with "
                            + Vocabulary.MISSING + ".");
        }
        spelt.removeIf(number -> !number.numeral.unit().isEmpty());
    }

    /** Decides whether numbers that all have one unit are measurements or the names of groups, and says which. */
    private boolean dropsCommonUnit() {
        Numeral first = spelt.get(0).numeral;
        if (!first.hasSignAsUnit() && !Character.isLetter(first.unit().charAt(0))) {
            return false;
        }
        boolean measured = first.hasSignAsUnit()
                || spelt.size() > MOST_GROUPS
                || spelt.stream().anyMatch(number -> number.numeral.digits().startsWith("-"));
        if (measured || spelt.size() > 2) {
            reading.remark("Column " + Words.quote(name) + " has values such as " + Words.quote(spelt.get(0).entry.text)
                    + (measured
                            ? ", which were read as numbers without the unit."
                            : ", which were read as categories. For numbers, remove the unit."));
        }
        return measured;
    }

    /** "65-" and "(1)" may be labels, but "1.5-" and "(1.5)" in a column of decimals are not. */
    private boolean isAccountantsNegative(Numeral numeral) {
        return (numeral.unit().equals("-") || numeral.unit().equals(Numeral.BRACKETS))
                && (markProven || spelt.size() > MOST_GROUPS * 2);
    }

    private char chooseMark() {
        char other = Numeral.other(style.mark());
        return style.basis() != NumberStyle.Basis.GIVEN && !proven(style.mark()) && proven(other)
                ? other
                : style.mark();
    }

    private boolean proven(char mark) {
        boolean found = markProven && mark == style.mark();
        for (Spelt number : spelt) {
            found |= number.numeral.proves(mark);
        }
        return found;
    }

    private void checkConsistent(char mark) {
        for (Spelt number : spelt) {
            if (Double.isNaN(number.numeral.with(mark))) {
                boolean given = style.basis() == NumberStyle.Basis.GIVEN;
                throw error(
                        number.entry,
                        Reason.AMBIGUOUS_CODING,
                        "does not have the decimal " + markName(mark)
                                + (given
                                        ? " that " + Vocabulary.DECIMAL + " names."
                                        : " that other numbers there have."),
                        "Use one decimal mark throughout the column, and name it with " + Vocabulary.DECIMAL + ".");
            }
        }
    }

    private void checkUnambiguous(char mark) {
        if (style.basis() == NumberStyle.Basis.GIVEN) {
            return;
        }
        if (doubtful != null && mark != style.mark()) {
            throw ambiguous(doubtful);
        }
        DistinctText asDecimal = doubtful;
        DistinctText asThousands = null;
        boolean groupsProven = false;
        for (Spelt number : spelt) {
            boolean grouped = number.numeral.contains(Numeral.other(mark));
            if (!number.numeral.isAmbiguous()) {
                groupsProven |= grouped;
            } else if (grouped && asThousands == null) {
                asThousands = number.entry;
            } else if (!grouped && asDecimal == null) {
                asDecimal = number.entry;
            }
        }
        if (asThousands != null && !groupsProven) {
            if (!style.commaGroups() || mark != '.' || asDecimal != null) {
                throw ambiguous(asThousands);
            }
            assume(asThousands, "to separate thousands");
        }
        if (asDecimal != null && !proven(mark) && style.basis() != NumberStyle.Basis.SOUND) {
            if (style.basis() == NumberStyle.Basis.DOUBTFUL) {
                throw ambiguous(asDecimal);
            }
            assume(asDecimal, "as a decimal comma");
        }
    }

    private void assume(DistinctText entry, String how) {
        reading.remark("In column " + Words.quote(name) + ", the comma in numbers such as " + Words.quote(entry.text)
                + " was taken " + how + ". If that is wrong, give " + Vocabulary.DECIMAL + ".");
    }

    private InputException ambiguous(DistinctText entry) {
        return error(
                entry,
                Reason.AMBIGUOUS_CODING,
                "could have a decimal mark or a thousands separator, and the column does not show which.",
                "Give " + Vocabulary.DECIMAL.mention(".") + " or " + Vocabulary.DECIMAL.mention(",")
                        + " to name the decimal mark.");
    }

    private InputException error(DistinctText entry, Reason reason, String problem, String remedy) {
        return entry.error(reading, name, reason, problem, remedy);
    }

    private static String markName(char mark) {
        return mark == '.' ? "point" : "comma";
    }
}
