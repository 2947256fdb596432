package dev.fourfold.data;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Data from memory: arrays, or the caller's own objects.
 *
 * <pre>{@code
 * Data.columns().with("smoker", smoker).with("dead", dead);
 * Data.ofRecords(subjects);
 * }</pre>
 *
 * <p>Values are read when an analysis runs, not copied beforehand. NaN and null are missing.
 */
public final class Data implements DataSource {
    private static final String NAME = "the data";

    private record Cells(String name, int size, Consumer<ColumnBuilder> copy) {}

    private final List<Cells> columns;

    private Data(List<Cells> columns) {
        this.columns = columns;
    }

    /** Returns data with no columns yet. */
    public static Data columns() {
        return new Data(List.of());
    }

    /** Returns data with a column for each component of the records. On the module path, open their package. */
    public static Data ofRecords(List<? extends Record> records) {
        if (records.isEmpty()) {
            throw new InputException(Reason.NO_DATA, "The list of records is empty.", "Pass one record for each row.");
        }
        Data data = columns();
        for (RecordComponent component : records.get(0).getClass().getRecordComponents()) {
            java.lang.reflect.Method accessor = component.getAccessor();
            accessor.trySetAccessible();
            data = data.with(component.getName(), records, row -> read(accessor, row));
        }
        return data;
    }

    private static @Nullable Object read(java.lang.reflect.Method accessor, Record row) {
        try {
            return accessor.invoke(row);
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw new InputException(
                    Reason.UNREADABLE_SOURCE,
                    "Cannot read " + accessor.getName() + " from a "
                            + row.getClass().getName() + ".",
                    "Pass records of one class whose package is open, or use Data.columns().with(name, rows, getter).",
                    e);
        }
    }

    /** Returns these data with a column of numbers. */
    public Data with(String name, double... values) {
        return plus(name, values.length, column -> column.addNumbers(values, values.length));
    }

    /** Returns these data with a column of whole numbers. */
    public Data with(String name, int[] values) {
        return plus(name, values.length, column -> Arrays.stream(values).forEach(column::addNumber));
    }

    /** Returns these data with a column of whole numbers, which keep every digit. */
    public Data with(String name, long[] values) {
        return plus(name, values.length, column -> Arrays.stream(values).forEach(column::add));
    }

    /** Returns these data with a yes/no column. */
    public Data with(String name, boolean[] values) {
        return plus(name, values.length, column -> {
            for (boolean value : values) {
                column.add(value);
            }
        });
    }

    /** Returns these data with a column of text. */
    public Data with(String name, @Nullable String... values) {
        return with(name, Arrays.asList(values));
    }

    /** Returns these data with a column of numbers, booleans, dates, enum constants or text. */
    public Data with(String name, List<?> values) {
        return plus(name, values.size(), column -> values.forEach(column::add));
    }

    /** Returns these data with a column that a function reads from each of the caller's objects. */
    public <T> Data with(String name, List<? extends T> rows, Function<? super T, ? extends @Nullable Object> getter) {
        return plus(name, rows.size(), column -> rows.forEach(row -> column.add(getter.apply(row))));
    }

    private Data plus(String name, int size, Consumer<ColumnBuilder> copy) {
        if (!columns.isEmpty() && columns.get(0).size() != size) {
            Cells first = columns.get(0);
            throw new InputException(
                            Reason.BAD_VALUE,
                            "Column " + Words.quote(name) + " has " + Words.count(size, "value") + ", but "
                                    + Words.quote(first.name()) + " has " + first.size() + ".",
                            "Give every column one value for each row, with NaN or null where it is missing.")
                    .with("column", name);
        }
        List<Cells> more = new ArrayList<>(columns);
        more.add(new Cells(name, size, copy));
        return new Data(more);
    }

    @Override
    public List<String> columnNames() {
        return columns.stream().map(cells -> Names.strip(cells.name())).toList();
    }

    @Override
    public Dataset load(Load request) {
        int[] positions = request.positionsIn(columns.stream().map(Cells::name).toList(), NAME);
        List<ColumnBuilder> builders = new ArrayList<>();
        for (int c = 0; c < positions.length; c++) {
            Cells cells = columns.get(positions[c]);
            ColumnBuilder builder = request.builder(c, cells.name());
            cells.copy().accept(builder);
            builders.add(builder);
        }
        return Dataset.of(builders, MemoryOrigin.of(NAME, builders), request);
    }
}
