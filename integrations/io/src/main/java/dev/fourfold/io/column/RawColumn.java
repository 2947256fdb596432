package dev.fourfold.io.column;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.error.Reason;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Reading;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A column on its way to a {@link ColumnBuilder}. Runs of plain numbers pass straight through. From the first run that
 * holds anything else, cells wait here until the end of the source shows what they mean.
 */
public final class RawColumn {
    private static final int PAGE = 4096;

    /** About 1 in 27 eight-digit numbers of the right size is a date by chance. */
    private static final int COMPACT_DATES = 5;

    private final Reading reading;
    private final String name;
    private final boolean identifier;
    private final boolean categorical;
    private final Decoder decoder;
    private final ColumnBuilder builder;
    private final NumberColumn numbers;
    private final NumberSummary passed = new NumberSummary();
    private Spellings spellings = new Spellings();
    private DistinctText[] entries = {};

    /** The waiting cells: numbers, or the codes of texts. */
    private final List<double[]> pages = new ArrayList<>();

    private final BitSet isText = new BitSet();
    private int firstWaiting;
    private int plainWaiting;
    private int size;

    /** Creates the wanted column with this index. */
    public RawColumn(Reading reading, int wanted, String name, NumberStyle style, Decoder decoder) {
        this.reading = reading;
        this.name = name;
        this.decoder = decoder;
        identifier = reading.request().columns().get(wanted).identifier();
        categorical = reading.request().isCategorical(wanted);
        builder = reading.request().builder(wanted, name);
        numbers = new NumberColumn(reading, name, style);
    }

    public boolean isIdentifier() {
        return identifier;
    }

    /** Takes in a run of cells, of which all but the first {@code settled} may yet be dropped. */
    public void accept(Cells cells, int rows, int settled) {
        numbers.observe(cells, rows, size);
        boolean plain = firstWaiting == size && cells.isText.isEmpty() && !mayStartCompactDates(cells, settled);
        int direct = plain ? settled : 0;
        builder.addNumbers(cells.values, direct);
        passed.addAll(cells.values, direct);
        size += direct;
        firstWaiting += direct;
        for (int i = direct; i < rows; i++, size++) {
            if ((size - firstWaiting) % PAGE == 0) {
                pages.add(new double[PAGE]);
            }
            if (cells.isText.get(i)) {
                isText.set(size);
                set(size, spellings.add(cells.arena, cells.textStart(i), cells.textEnd(i), size));
            } else {
                set(size, cells.values[i]);
                plainWaiting += reading.request().missing().matches(cells.values[i]) ? 0 : 1;
            }
        }
    }

    private boolean mayStartCompactDates(Cells cells, int rows) {
        for (int i = 0; i < rows && passed.count() == 0; i++) {
            if (!reading.request().missing().matches(cells.values[i])) {
                return !Double.isNaN(WrittenDate.compactEpochDay(cells.values[i]));
            }
        }
        return false;
    }

    /** Empties a waiting cell, so that its text has no say in what the column holds. */
    public void erase(int row) {
        if (isText.get(row)) {
            spellings.release((int) get(row));
            isText.clear(row);
        }
        set(row, Double.NaN);
    }

    /** Decides what each text means, now that all are known. Those that pass the test stay text, and have no say. */
    public void interpret(Predicate<String> isRowLabel) {
        entries = spellings.decode(decoder);
        spellings = new Spellings();
        List<DistinctText> open = new ArrayList<>();
        for (DistinctText entry : entries) {
            if (reading.request().missing().matches(entry.text)) {
                entry.means(DistinctText.Meaning.NUMBER, Double.NaN);
                continue;
            }
            checkIntact(entry);
            if (!identifier && !isRowLabel.test(entry.text)) {
                open.add(entry);
            }
        }
        long plain = passed.count() + plainWaiting;
        if (!identifier && (open.isEmpty() || !new DateColumn(reading, name).interpret(open, plain))) {
            numbers.interpret(open, plain);
        }
    }

    private void checkIntact(DistinctText entry) {
        if (Texts.isSpreadsheetError(entry.text)) {
            List<DistinctText> errors = Arrays.stream(entries)
                    .filter(other -> Texts.isSpreadsheetError(other.text)
                            && !reading.request().missing().matches(other.text))
                    .toList();
            String problem = "is a spreadsheet's error." + DistinctText.howMany(errors);
            throw entry.error(reading, name, Reason.BAD_VALUE, problem, entry.missingRemedy());
        }
        if (identifier && Texts.isRoundedIdentifier(entry.text)) {
            throw entry.error(
                    reading,
                    name,
                    Reason.BAD_VALUE,
                    "is an identifier that has been rounded, so different ones may now be equal.",
                    "Export the data again with that column stored as text.");
        }
    }

    /** Returns the number in a waiting row, or NaN if it holds none. */
    public double number(int row) {
        if (!isText.get(row)) {
            return get(row);
        }
        return entry(row).meaning == DistinctText.Meaning.NUMBER ? entry(row).value : Double.NaN;
    }

    /** Returns the text in a waiting row, unless that is a number or is missing. */
    public @Nullable String label(int row) {
        return isText.get(row) && entry(row).meaning != DistinctText.Meaning.NUMBER ? entry(row).text : null;
    }

    /** Returns whether a waiting row has a label that another row has too. */
    public boolean hasCommonLabel(int row) {
        return label(row) != null && entry(row).count > 1;
    }

    /** Returns the summary of the numbers in all rows but these, which must be waiting. */
    public NumberSummary summaryWithout(BitSet rows) {
        NumberSummary summary = passed.copy();
        for (int row = firstWaiting; row < size && !identifier; row++) {
            if (!rows.get(row)) {
                summary.add(number(row));
            }
        }
        return summary;
    }

    /** Hands the waiting cells to the builder, apart from the dropped rows, and returns it. */
    public ColumnBuilder build(BitSet dropped) {
        boolean compactDates = holdsCompactDates(dropped);
        if (compactDates) {
            reading.remark("Column " + Words.quote(name)
                    + " was read as dates in the form yyyymmdd, with any further digits as the time of day.");
        }
        if (Names.key(name).equals("dob") || Names.key(name).contains("date")) {
            remarkOnSerialDates(dropped);
        }
        for (int row = firstWaiting; row < size; row++) {
            if (!dropped.get(row)) {
                hand(row, compactDates);
            }
        }
        pages.clear();
        entries = new DistinctText[0];
        return builder;
    }

    private void remarkOnSerialDates(BitSet dropped) {
        double largest = summaryWithout(dropped).largest();
        // From 1927 to 2064 in Excel's count of days, and so no calendar years.
        if (largest >= 10_000 && largest <= 60_000) {
            reading.remark("Column " + Words.quote(name) + " holds numbers, and was not read as dates. If they are a"
                    + " program's count of days, save them as dates.");
        }
    }

    private void hand(int row, boolean compactDates) {
        DistinctText.Meaning meaning = isText.get(row) ? entry(row).meaning : DistinctText.Meaning.NUMBER;
        if (meaning == DistinctText.Meaning.TEXT) {
            builder.addText(entry(row).text);
        } else if (meaning == DistinctText.Meaning.DATE) {
            builder.addDate(entry(row).value);
        } else if (compactDates && !reading.request().missing().matches(number(row))) {
            builder.addDate(WrittenDate.compactEpochDay(number(row)));
        } else if (categorical && isText.get(row) && !entry(row).code.isEmpty()) {
            builder.addText(entry(row).code);
        } else {
            builder.addNumber(number(row));
        }
    }

    private boolean holdsCompactDates(BitSet dropped) {
        int dates = 0;
        for (int row = firstWaiting; row < size && passed.count() == 0; row++) {
            boolean absent = label(row) == null && reading.request().missing().matches(number(row));
            if (!dropped.get(row) && !absent) {
                if (identifier || Double.isNaN(WrittenDate.compactEpochDay(number(row)))) {
                    return false;
                }
                dates++;
            }
        }
        return dates >= COMPACT_DATES;
    }

    private DistinctText entry(int row) {
        return entries[(int) get(row)];
    }

    private double get(int row) {
        return pages.get((row - firstWaiting) / PAGE)[(row - firstWaiting) % PAGE];
    }

    private void set(int row, double value) {
        pages.get((row - firstWaiting) / PAGE)[(row - firstWaiting) % PAGE] = value;
    }
}
