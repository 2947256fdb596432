package dev.fourfold.data;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A source that reads its columns once, and shares them among any number of analyses, on any threads.
 *
 * <pre>{@code
 * try (LoadedData loaded = LoadedData.of(file, List.of(main.loadRequest(), sensitivity.loadRequest()))) {
 *     fourfold.analyze(main.withData(loaded));
 *     fourfold.analyze(sensitivity.withData(loaded));
 * }
 * }</pre>
 *
 * <p>A request for other columns, or with other codes for missing values, reads the source again, and is kept too.
 *
 * @since 0.2.0
 */
public final class LoadedData implements DataSource, AutoCloseable {
    private record Held(Load request, Dataset dataset) {
        boolean serves(Load other) {
            return request.missing().equals(other.missing())
                    && request.columns().containsAll(other.columns())
                    && IntStream.range(0, other.columns().size()).allMatch(c -> spellsAsWanted(other, c));
        }

        /** A column that was read as categories serves as numbers too, unless it kept a code such as 01. */
        private boolean spellsAsWanted(Load other, int wanted) {
            int held = request.columns().indexOf(other.columns().get(wanted));
            return request.isCategorical(held) == other.isCategorical(wanted)
                    || (request.isCategorical(held)
                            && dataset.columns().get(held).labels().stream().noneMatch(Decimals::hasSpareZero));
        }
    }

    private final DataSource source;
    private final List<Load> expected;
    private final List<Held> held = new ArrayList<>();
    private @Nullable List<String> names;

    private LoadedData(DataSource source, List<Load> expected) {
        this.source = source;
        this.expected = expected;
    }

    /** Returns a source that will read all that these requests want in one pass, when the first of them is made. */
    public static LoadedData of(DataSource source, Collection<Load> expected) {
        return new LoadedData(source, new ArrayList<>(expected));
    }

    @Override
    public Dataset load(Load request) {
        Held all = holding(request);
        int[] positions = request.columns().stream()
                .mapToInt(all.request().columns()::indexOf)
                .toArray();
        Dataset dataset = all.dataset();
        Rows rows = dataset.rows()
                .map(batch -> batch.withColumns(
                        Arrays.stream(positions).mapToObj(batch::column).toArray(double[][]::new)));
        List<Column> columns =
                Arrays.stream(positions).mapToObj(dataset.columns()::get).toList();
        return new Dataset(columns, dataset.rowCount(), rows, dataset.origin());
    }

    @Override
    public synchronized List<String> columnNames() {
        if (names == null) {
            names = List.copyOf(source.columnNames());
        }
        return names;
    }

    private synchronized Held holding(Load request) {
        for (Held candidate : held) {
            if (candidate.serves(request)) {
                return candidate;
            }
        }
        Set<Load.Wanted> columns = new LinkedHashSet<>(request.columns());
        Set<String> categories = new HashSet<>();
        for (Load other : expected) {
            if (other.missing().equals(request.missing()) && held.stream().noneMatch(one -> one.serves(other))) {
                columns.addAll(other.columns());
                categories.addAll(other.categories());
            }
        }
        Held union = read(request.withColumns(List.copyOf(columns)).withCategories(categories));
        return union.serves(request) ? union : read(request);
    }

    private Held read(Load request) {
        Held loaded = new Held(request, source.load(request));
        held.add(loaded);
        return loaded;
    }

    /**
     * Reads now what the expected requests want. A column whose values cannot be read, such as dates of unclear order,
     * is set aside so that the others still serve; a later request for it fails.
     *
     * @param optional whether the column of some name may be set aside
     * @return the error of each that was, under the name that was asked for
     * @throws InputException if the source, or a column that is not optional, cannot be read
     */
    public synchronized Map<String, InputException> readAllBut(Predicate<String> optional) {
        Map<String, InputException> unreadable = new LinkedHashMap<>();
        while (!expected.isEmpty() && !expected.get(0).columns().isEmpty()) {
            try {
                holding(expected.get(0));
                break;
            } catch (InputException e) {
                String key = Names.key(e.facts().getOrDefault("column", ""));
                String culprit = expected.stream()
                        .flatMap(request -> request.columns().stream())
                        .map(Load.Wanted::name)
                        .filter(name -> Names.key(name).equals(key) && optional.test(name))
                        .filter(name -> e.reason() == Reason.AMBIGUOUS_CODING || e.reason() == Reason.BAD_VALUE)
                        .findFirst()
                        .orElseThrow(() -> e);
                unreadable.put(culprit, e);
                expected.replaceAll(request -> request.withColumns(request.columns().stream()
                        .filter(column -> !column.name().equals(culprit))
                        .toList()));
            }
        }
        return unreadable;
    }

    /** Releases the columns. Analyses that are still running on them fail. */
    @Override
    public synchronized void close() {
        held.forEach(one -> one.dataset().close());
        held.clear();
    }
}
