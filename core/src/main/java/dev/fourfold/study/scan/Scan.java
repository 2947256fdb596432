package dev.fourfold.study.scan;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.Origin;
import dev.fourfold.error.FourfoldException;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import dev.fourfold.study.coding.ColumnSummary;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.WeakHashMap;
import java.util.function.Function;

/**
 * The source of data for analyses that differ only in their exposure. Through it they share the summaries of their columns,
 * and what can be computed without an exposure, such as the fit of the adjustment. Those depend on the study alone, so no
 * digit depends on which analysis asks first.
 */
public final class Scan implements DataSource {
    private final Study withoutExposure;
    private final Map<List<Object>, Optional<?>> memo = new HashMap<>();

    /** Arrays are keys by their identity, and those of one analysis alone are let go when it ends. */
    private final Map<double[], ColumnSummary> summaries = Collections.synchronizedMap(new WeakHashMap<>());

    /** Creates the source for the exposures of a study that names none. It reads that study's data. */
    public Scan(Study withoutExposure) {
        this.withoutExposure = withoutExposure;
    }

    /** Returns the scan that some rows came from, if they came from one. */
    public static Optional<Scan> of(Origin origin) {
        return origin instanceof ScanOrigin own ? Optional.of(own.scan()) : Optional.empty();
    }

    /** Returns the summary of a batch's column, which is made once however many analyses load that array. */
    public ColumnSummary summary(double[] column, Function<double[], ColumnSummary> summarize) {
        ColumnSummary summary = summaries.get(column);
        if (summary == null) {
            summary = summarize.apply(column);
            summaries.put(column, summary);
        }
        return summary;
    }

    /**
     * Returns a value that is computed once, from the sample without an exposure. That sample may have more rows than the
     * caller's, and is closed afterwards. The value is absent if either cannot be made.
     */
    public synchronized <T> Optional<T> shared(Class<T> type, Object key, Function<Sample, Optional<T>> compute) {
        return memo.computeIfAbsent(List.of(type, key), unused -> attempt(compute))
                .map(type::cast);
    }

    private <T> Optional<T> attempt(Function<Sample, Optional<T>> compute) {
        try (Sample sample = Sample.of(withoutExposure)) {
            return compute.apply(sample);
        } catch (FourfoldException | DeclinedException e) {
            // Each analysis then works alone, and reports the fault if it meets it too.
            return Optional.empty();
        }
    }

    @Override
    public Dataset load(Load request) {
        Dataset loaded = withoutExposure.data().load(request);
        // A scan stays on this machine, so a pass on a cluster could not use it.
        if (loaded.rows().isDistributed()) {
            return loaded;
        }
        return new Dataset(loaded.columns(), loaded.rowCount(), loaded.rows(), new ScanOrigin(this, loaded.origin()));
    }

    @Override
    public List<String> columnNames() {
        return withoutExposure.data().columnNames();
    }

    /** The source's own origin, which also leads back to the scan. */
    private record ScanOrigin(Scan scan, Origin source) implements Origin {
        @Override
        public String name() {
            return source.name();
        }

        @Override
        public String digest() {
            return source.digest();
        }

        @Override
        public OptionalLong line(long row) {
            return source.line(row);
        }

        @Override
        public String locate(long row) {
            return source.locate(row);
        }

        @Override
        public List<String> remarks() {
            return source.remarks();
        }

        @Override
        public Map<String, String> columnLabels() {
            return source.columnLabels();
        }

        @Override
        public InputException error(long row, Reason reason, String problem, String remedy) {
            return source.error(row, reason, problem, remedy);
        }
    }
}
