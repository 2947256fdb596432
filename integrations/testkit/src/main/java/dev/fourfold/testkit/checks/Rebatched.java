package dev.fourfold.testkit.checks;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Fold;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Rows;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows in very small batches, dealt out among several accumulators that are merged in reverse.
 *
 * @param size the rows in a batch, or after grouping the groups
 * @param isDistributed whether folds, mappings and accumulators are copied by serialization, as on a cluster
 * @param shipped hears the size in bytes of the accumulator that each pass ends with, where they are so copied
 */
record Rebatched(List<Batch> batches, int size, boolean isDistributed, IntConsumer shipped) implements Rows {
    private static final int PARTS = 3;

    static DataSource source(DataSource data, int size, boolean distributed) {
        return source(data, size, distributed, bytes -> {});
    }

    static DataSource source(DataSource data, int size, boolean distributed, IntConsumer shipped) {
        return request -> {
            try (Dataset loaded = data.load(request)) {
                List<List<Batch>> rows = eachRow(loaded.rows().fold(Collected::new).batches)
                        .map(List::of)
                        .toList();
                return new Dataset(
                        loaded.columns(), loaded.rowCount(), of(rows, size, distributed, shipped), loaded.origin());
            }
        };
    }

    private static Rebatched of(List<List<Batch>> groups, int size, boolean distributed, IntConsumer shipped) {
        List<Batch> batches = new ArrayList<>();
        for (int from = 0; from < groups.size(); from += size) {
            batches.add(join(groups.subList(from, Math.min(groups.size(), from + size)).stream()
                    .flatMap(List::stream)
                    .toList()));
        }
        return new Rebatched(batches, size, distributed, shipped);
    }

    private static Stream<Batch> eachRow(List<Batch> batches) {
        return batches.stream()
                .flatMap(batch -> IntStream.range(0, batch.size()).mapToObj(i -> batch.select(new int[] {i}, 1)))
                .sorted(Comparator.comparingLong(row -> row.row(0)));
    }

    private static Batch join(List<Batch> rows) {
        double[][] columns = new double[rows.get(0).width()][];
        Arrays.setAll(
                columns, c -> rows.stream().mapToDouble(row -> row.column(c)[0]).toArray());
        return Batch.of(rows.stream().mapToLong(row -> row.row(0)).toArray(), columns);
    }

    @Override
    public <A extends Accumulator<A>> A fold(Fold<A> fold) {
        Fold<A> sent = ship(fold);
        // A partition may be empty, and so may the accumulator that the others are merged into.
        A total = ship(sent.start());
        for (int part = PARTS - 1; part >= 0; part--) {
            A accumulator = sent.start();
            for (int b = part; b < batches.size(); b += PARTS) {
                accumulator.add(batches.get(b));
            }
            total.merge(ship(accumulator));
        }
        total.merge(sent.start());
        return ship(total, shipped);
    }

    @Override
    public Rows map(Mapping mapping) {
        Mapping sent = ship(mapping);
        return new Rebatched(
                batches.stream()
                        .map(sent::apply)
                        .filter(batch -> batch.size() > 0)
                        .toList(),
                size,
                isDistributed,
                shipped);
    }

    @Override
    public Rows groupedBy(int column) {
        Map<Double, List<Batch>> groups = new TreeMap<>(Comparator.reverseOrder());
        eachRow(batches)
                .forEach(row -> groups.computeIfAbsent(row.column(column)[0], key -> new ArrayList<>())
                        .add(row));
        return of(List.copyOf(groups.values()), size, isDistributed, shipped);
    }

    @Override
    public void close() {}

    private <T extends Serializable> T ship(T value) {
        return ship(value, bytes -> {});
    }

    @SuppressWarnings("unchecked") // What is read is what was just written.
    private <T extends Serializable> T ship(T value, IntConsumer sized) {
        if (!isDistributed) {
            return value;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(value);
            }
            sized.accept(bytes.size());
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
                return (T) in.readObject();
            }
        } catch (IOException | ClassNotFoundException e) {
            throw new Watched.Fault(
                    "A fold, mapping or accumulator cannot be sent to a cluster: " + e + ". Let it hold variables and"
                            + " arrays, and not the request, the sample or the estimator.",
                    e);
        }
    }

    private static final class Collected implements Accumulator<Collected> {
        private static final long serialVersionUID = 1;

        final List<Batch> batches = new ArrayList<>();

        @Override
        public void add(Batch batch) {
            batches.add(batch);
        }

        @Override
        public void merge(Collected other) {
            batches.addAll(other.batches);
        }
    }
}
