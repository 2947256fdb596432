package dev.fourfold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.MissingValues;
import dev.fourfold.data.Origin;
import dev.fourfold.data.Progress;
import dev.fourfold.error.InputException;
import dev.fourfold.text.Words;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A loaded data set as text that a test can compare. A wanted name that starts with @ is an identifier. */
public final class Read {
    private final List<Column> columns;
    private final Origin origin;
    private final List<Batch> batches;

    public Read(Dataset dataset) {
        try (dataset) {
            columns = dataset.columns();
            origin = dataset.origin();
            batches = dataset.rows().fold(Gathered::new).batches;
        }
    }

    public static Read of(String text, String... names) {
        return of(text, ReadOptions.defaults(), names);
    }

    public static Read of(String text, ReadOptions options, String... names) {
        return of(text.getBytes(StandardCharsets.UTF_8), options, names);
    }

    public static Read of(String text, List<String> missing, String... names) {
        return of(text, request(1, missing, names));
    }

    public static Read of(String text, Load request) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return new Read(DataFiles.read(new ByteArrayInputStream(bytes), "study", ReadOptions.defaults())
                .load(request));
    }

    public static Read of(byte[] bytes, String... names) {
        return of(bytes, ReadOptions.defaults(), names);
    }

    public static Read of(byte[] bytes, ReadOptions options, String... names) {
        return of(DataFiles.read(new ByteArrayInputStream(bytes), "study", options), names);
    }

    public static Read of(DataSource source, String... names) {
        return new Read(source.load(request(1, List.of(), names)));
    }

    public static Load request(int threads, List<String> missing, String... names) {
        List<Load.Wanted> wanted = Arrays.stream(names)
                .map(name -> new Load.Wanted(name.replaceFirst("^@", ""), name.startsWith("@")))
                .toList();
        return new Load(wanted, MissingValues.including(missing), threads, Progress.NONE);
    }

    /** Returns the error that a read must end in. */
    public static InputException refusal(ThrowingCallable read) {
        InputException error = catchThrowableOfType(InputException.class, read);
        assertThat(error).as("the refusal").isNotNull();
        return error;
    }

    public static InputException refusal(String text, String... names) {
        return refusal(() -> of(text, names));
    }

    public Column column(int index) {
        return columns.get(index);
    }

    public Origin origin() {
        return origin;
    }

    public String remarks() {
        return String.join("\n", origin.remarks());
    }

    public double[] values(int column) {
        return batches.stream()
                .flatMapToDouble(batch -> Arrays.stream(batch.column(column)))
                .toArray();
    }

    /** Returns a column's cells, with NA for a missing one and any value label as in "[1] Male". */
    public List<String> cells(int column) {
        return Arrays.stream(values(column))
                .mapToObj(value -> spell(columns.get(column), value))
                .toList();
    }

    /** Returns the rows, each as its cells joined by bars. */
    public List<String> rows() {
        List<List<String>> cells =
                IntStream.range(0, columns.size()).mapToObj(this::cells).toList();
        return IntStream.range(0, cells.get(0).size())
                .mapToObj(row -> cells.stream().map(column -> column.get(row)).collect(Collectors.joining("|")))
                .toList();
    }

    public List<Long> lines() {
        return IntStream.range(0, values(0).length)
                .mapToObj(row -> origin.line(row).orElseThrow())
                .toList();
    }

    private static String spell(Column column, double value) {
        if (Double.isNaN(value)) {
            return "NA";
        }
        String text = switch (column.type()) {
            case NUMBER -> Words.exactly(value);
            case DATE ->
                LocalDateTime.ofEpochSecond(Math.round(value * 86_400), 0, ZoneOffset.UTC)
                        .toString()
                        .replaceFirst("T00:00$", "");
            case TEXT, IDENTIFIER -> column.labels().get((int) value);
        };
        String label = column.valueLabels().get(value);
        return label == null ? text : "[" + text + "] " + label;
    }

    private static final class Gathered implements Accumulator<Gathered> {
        private static final long serialVersionUID = 1;
        private final List<Batch> batches = new ArrayList<>();

        @Override
        public void add(Batch batch) {
            batches.add(batch);
        }

        @Override
        public void merge(Gathered other) {
            batches.addAll(other.batches);
        }
    }
}
