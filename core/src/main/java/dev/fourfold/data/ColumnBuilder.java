package dev.fourfold.data;

import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Collects one column's cells for a {@link DataSource}, and applies the rules that all sources share: which cells are
 * missing, and that a column is text unless every value is a number, or every value a date.
 */
public final class ColumnBuilder {
    private static final int BLOCK = LocalRows.BATCH_SIZE;
    private static final int GROWTH = 8;
    private static final double SECONDS_PER_DAY = 86_400;
    private static final double FIRST_INEXACT_INTEGER = 0x1p53;

    private final String name;
    private final MissingValues missing;
    private final boolean keepsZeros;
    private final List<double[]> blocks = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private final Map<String, Integer> codes = new HashMap<>();
    private Map<Double, String> valueLabels = Map.of();
    private Column.@Nullable Type type;
    private double[] block = new double[0];
    private int used;
    private long size;

    /** Creates a builder for a column with this name in the source. */
    public ColumnBuilder(String name, boolean identifier, MissingValues missing) {
        this(name, identifier, missing, false);
    }

    ColumnBuilder(String name, boolean identifier, MissingValues missing, boolean keepsZeros) {
        this.keepsZeros = keepsZeros;
        this.name = Names.strip(name);
        this.missing = missing;
        this.type = identifier ? Column.Type.IDENTIFIER : null;
    }

    /** Returns the number of cells so far. */
    public long size() {
        return size;
    }

    /** Adds a missing value. */
    public void addMissing() {
        append(Double.NaN);
    }

    /** Adds a number. NaN is missing. An infinity is kept as text, so that an analysis reports where it is. */
    public void addNumber(double value) {
        if (missing.matches(value)) {
            addMissing();
        } else if (Double.isFinite(value) && accepts(Column.Type.NUMBER)) {
            // Adding zero turns -0 into 0, which would otherwise be a level of its own.
            append(value + 0.0);
        } else {
            addLabel(Words.exactly(value));
        }
    }

    /** Adds the first {@code count} of these numbers, as {@link #addNumber} would one by one. */
    public void addNumbers(double[] values, int count) {
        int i = 0;
        while (i < count) {
            addNumber(values[i++]);
            if (type == Column.Type.NUMBER) {
                int taken = copyFinite(values, i, Math.min(count - i, block.length - used));
                i += taken;
                used += taken;
                size += taken;
            }
        }
    }

    /** Copies numbers to the end of the block until one is infinite, and returns how many. */
    private int copyFinite(double[] values, int from, int length) {
        double[] into = block;
        int start = used;
        boolean coded = missing.hasNumbers();
        for (int i = 0; i < length; i++) {
            double value = values[from + i];
            if (!coded && Math.abs(value) <= Double.MAX_VALUE) {
                into[start + i] = value + 0.0;
            } else if (Double.isInfinite(value)) {
                return i;
            } else {
                into[start + i] = missing.matches(value) ? Double.NaN : value + 0.0;
            }
        }
        return length;
    }

    /** Adds a date, as days since 1970-01-01. */
    public void addDate(double epochDay) {
        if (missing.matchesDate(epochDay)) {
            addMissing();
        } else if (accepts(Column.Type.DATE)) {
            append(epochDay);
        } else {
            addLabel(Words.date(epochDay));
        }
    }

    /**
     * Adds a cell of text. Text that spells a number with a decimal point is that number, except in an identifier, and
     * for a code such as 01 in a column that is {@linkplain Load#withCategories wanted as categories}.
     */
    public void addText(String text) {
        Integer known = codes.get(text);
        if (known != null) {
            append(known);
            return;
        }
        double number = type == Column.Type.IDENTIFIER ? Double.NaN : Decimals.parse(text);
        if (missing.matches(text) || (!Double.isNaN(number) && missing.matches(number))) {
            addMissing();
        } else if (Double.isNaN(number) || losesDigits(text, number) || (keepsZeros && Decimals.hasSpareZero(text))) {
            addLabel(Names.strip(text));
        } else {
            addNumber(number);
        }
    }

    /** Adds a Java value: a number, a boolean, a date, null for missing, or anything else as its text. */
    public void add(@Nullable Object value) {
        if (value == null) {
            addMissing();
        } else if (value instanceof Optional<?> optional) {
            add(optional.orElse(null));
        } else if (value instanceof Long || value instanceof BigInteger || value instanceof Float) {
            // Through the text, a long keeps every digit, and 0.1f stays 0.1.
            addText(value.toString());
        } else if (value instanceof BigDecimal decimal) {
            addText(decimal.stripTrailingZeros().toPlainString());
        } else if (value instanceof Number number) {
            addNumber(number.doubleValue());
        } else if (value instanceof LocalDate date) {
            addDate((double) date.toEpochDay());
        } else if (value instanceof LocalDateTime time) {
            add(time.toInstant(ZoneOffset.UTC));
        } else if (value instanceof Instant time) {
            addDate((time.getEpochSecond() + time.getNano() / 1e9) / SECONDS_PER_DAY);
        } else {
            addText(value.toString());
        }
    }

    /** Attaches labels to some of the numbers, as Stata and SPSS do. */
    public void setValueLabels(Map<Double, String> labelOfValue) {
        valueLabels = Map.copyOf(labelOfValue);
    }

    /** Attaches labels to some of the texts, as SPSS does. Call it once every cell has been added. */
    public void setTextLabels(Map<String, String> labelOfText) {
        Map<Double, String> byValue = new HashMap<>();
        labelOfText.forEach((text, label) -> {
            Integer code = codes.get(text);
            double value = type == Column.Type.NUMBER ? Decimals.parse(text) : code == null ? Double.NaN : code;
            if (!Double.isNaN(value)) {
                byValue.put(value, label);
            }
        });
        setValueLabels(byValue);
    }

    /** Two long whole numbers that round to one double must stay two categories. */
    private static boolean losesDigits(String text, double number) {
        return Math.abs(number) >= FIRST_INEXACT_INTEGER
                && text.chars().noneMatch(c -> c == '.' || c == 'e' || c == 'E');
    }

    private boolean accepts(Column.Type wanted) {
        if (type == null) {
            type = wanted;
        }
        return type == wanted;
    }

    private void addLabel(String label) {
        if (type != Column.Type.IDENTIFIER && !accepts(Column.Type.TEXT)) {
            becomeText();
        }
        append(code(label));
    }

    private void becomeText() {
        boolean dates = type == Column.Type.DATE;
        type = Column.Type.TEXT;
        for (double[] values : blocks) {
            int filled = values == block ? used : values.length;
            for (int i = 0; i < filled; i++) {
                if (!Double.isNaN(values[i])) {
                    values[i] = code(dates ? Words.date(values[i]) : Words.exactly(values[i]));
                }
            }
        }
    }

    private int code(String label) {
        Integer known = codes.putIfAbsent(label, labels.size());
        if (known != null) {
            return known;
        }
        labels.add(label);
        return labels.size() - 1;
    }

    private void append(double value) {
        if (used == block.length) {
            makeRoom();
        }
        block[used++] = value;
        size++;
    }

    /** The first block grows by steps, so that a small table does not pay for a whole one. */
    private void makeRoom() {
        if (used > 0 && used < BLOCK) {
            block = Arrays.copyOf(block, Math.min(BLOCK, GROWTH * used));
            blocks.set(0, block);
        } else {
            Control.checkpoint(0);
            block = new double[used == 0 ? GROWTH : BLOCK];
            blocks.add(block);
            used = 0;
        }
    }

    List<double[]> blocks() {
        List<double[]> exact = new ArrayList<>(blocks);
        if (used < block.length) {
            exact.set(exact.size() - 1, Arrays.copyOf(block, used));
        }
        return exact;
    }

    Column column() {
        return new Column(name, type == null ? Column.Type.NUMBER : type, List.copyOf(labels), valueLabels);
    }
}
