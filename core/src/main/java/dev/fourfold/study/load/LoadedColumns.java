package dev.fourfold.study.load;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.RowTest;
import dev.fourfold.data.Rows;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.Optional;

/** The columns that a study names, as its source has loaded them, with the means to point at a bad cell. */
public final class LoadedColumns {
    private final List<Load.Wanted> wanted;
    private final Dataset dataset;

    /** Pairs the columns that were wanted with the data set that holds them in that order. */
    public LoadedColumns(List<Load.Wanted> wanted, Dataset dataset) {
        this.wanted = wanted;
        this.dataset = dataset;
    }

    /** Returns a loaded value as the analyst would recognise it. */
    public static String spell(Column column, double value) {
        return switch (column.type()) {
            case TEXT, IDENTIFIER -> column.labels().get((int) value);
            case DATE -> Words.date(value);
            case NUMBER -> column.valueLabels().getOrDefault(value, Words.exactly(value));
        };
    }

    /** Returns the same columns with other values. */
    public LoadedColumns over(Dataset changed) {
        return new LoadedColumns(wanted, changed);
    }

    public Dataset dataset() {
        return dataset;
    }

    public int width() {
        return wanted.size();
    }

    /** Returns the position of a column that was loaded as values. */
    public int indexOf(String name) {
        return wanted.indexOf(new Load.Wanted(name, false));
    }

    public int indexOfIdentifier(String name) {
        return wanted.indexOf(new Load.Wanted(name, true));
    }

    public Column column(int index) {
        return dataset.columns().get(index);
    }

    /** Returns a cell of a row that {@link Rows#first} found. */
    public String cell(Batch row, int column) {
        return spell(column(column), row.column(column)[0]);
    }

    /** Returns the error for a cell, as in "At line 4 of a.csv: 'n' is '-1', but a count cannot be negative." */
    public InputException error(Batch row, int column, Reason reason, String but, String remedy) {
        return error(row, column, reason, but, "", remedy);
    }

    /** Returns the error for the first of the rows that fail a check, which it counts. */
    public InputException error(RowTest bad, Batch first, int column, String but, String remedy) {
        String others = dataset.rows().fold(() -> new FailedRows(bad)).describe(dataset.origin());
        return error(first, column, Reason.BAD_VALUE, but, others, remedy);
    }

    private InputException error(Batch row, int column, Reason reason, String but, String more, String remedy) {
        String name = column(column).name();
        String value = cell(row, column);
        String problem = Words.quote(name) + " is " + Words.quote(value) + ", but " + but + "." + more;
        return dataset.origin()
                .error(row.row(0), reason, problem, remedy)
                .with("column", name)
                .with("value", value);
    }

    /** Throws the error for the first row that fails a check, if any does. */
    public void reject(RowTest bad, int column, String but, String remedy) {
        Optional<Batch> row = dataset.rows().first(bad);
        if (row.isPresent()) {
            throw error(bad, row.get(), column, but, remedy);
        }
    }

    /** Returns the position of a column that must hold numbers or dates, or throws at its first other value. */
    public int numeric(String name) {
        int index = indexOf(name);
        if (column(index).type() == Column.Type.TEXT) {
            throw notNumeric(index, "");
        }
        return index;
    }

    /** Returns the error for the first value of a text column that is not like the numbers or dates around it. */
    public InputException notNumeric(int index, String otherRemedy) {
        List<String> labels = column(index).labels();
        boolean[] stray = new boolean[labels.size()];
        boolean dates = labels.stream().filter(LoadedColumns::isDate).count() * 2 > labels.size();
        for (int code = 0; code < stray.length; code++) {
            stray[code] = dates ? !isDate(labels.get(code)) : !(Math.abs(Decimals.parse(labels.get(code))) < 0x1p53);
        }
        RowTest bad = (batch, i) -> !Double.isNaN(batch.column(index)[i]) && stray[(int) batch.column(index)[i]];
        Batch row = dataset.rows()
                .first(bad)
                .or(() -> dataset.rows().first((batch, i) -> !Double.isNaN(batch.column(index)[i])))
                .orElseThrow();
        String remedy = "Correct it, or if it means missing, add " + Vocabulary.MISSING.mention(cell(row, index)) + ".";
        return error(bad, row, index, "a " + (dates ? "date" : "number") + " is expected", remedy + otherRemedy);
    }

    public static boolean isDate(String label) {
        return label.length() >= 10
                && label.charAt(4) == '-'
                && label.charAt(7) == '-'
                && Character.isDigit(label.charAt(9));
    }
}
