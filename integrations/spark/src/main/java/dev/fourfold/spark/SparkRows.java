package dev.fourfold.spark;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Iterators;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Fold;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.DeclinedException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** Rows on a cluster, as a view of packed batches that Spark caches in memory or on disk. */
final class SparkRows implements Rows {
    private final JavaRDD<Batch> batches;
    private final long sourceRows;
    private final boolean loaded;
    private final Runnable release;
    private final List<SparkRows> derived = new ArrayList<>();
    private volatile boolean closed;

    private SparkRows(JavaRDD<Batch> batches, long sourceRows, boolean loaded, Runnable release) {
        this.batches = batches;
        this.sourceRows = sourceRows;
        this.loaded = loaded;
        this.release = release;
    }

    /** Returns the rows of a source, given a view of its cached columns and the means to release them. */
    static SparkRows loaded(JavaRDD<Batch> batches, long rows, Runnable release) {
        return new SparkRows(batches, rows, true, release);
    }

    @Override
    public <A extends Accumulator<A>> A fold(Fold<A> fold) {
        checkOpen();
        // A fold with few parts has large accumulators, of which no machine should hold many.
        int fanIn = Math.max(4, Math.min(fold.parts(), Reduction.FAN_IN));
        Reduction.Summarizer<Batch, A> summarizer = (partition, part) -> {
            A accumulator = fold.start();
            part.forEachRemaining(accumulator::add);
            return accumulator;
        };
        Reduction.Merger<A> merger = (earlier, later) -> earlier.merge(later);
        try {
            return Jobs.pass(batches.context(), () -> Reduction.over(batches, fanIn, summarizer, merger))
                    .orElseGet(fold::start);
        } catch (DeclinedException e) {
            throw loaded ? Jobs.pastLimit(e) : e;
        }
    }

    @Override
    public Rows map(Mapping mapping) {
        checkOpen();
        Serialized<Mapping> sent = Serialized.of(mapping, batches.context());
        JavaRDD<Batch> mapped = batches.mapPartitions(
                part -> Iterators.filter(Iterators.transform(part, sent.open()::apply), batch -> batch.size() > 0));
        // The loaded columns are mapped only to code their levels, which on each pass costs less than a second copy.
        return loaded ? adopt(new SparkRows(mapped, sourceRows, false, () -> {})) : cached(mapped);
    }

    @Override
    public Rows groupedBy(int column) {
        checkOpen();
        return cached(Grouping.by(column, batches, sourceRows));
    }

    @Override
    public boolean isDistributed() {
        return true;
    }

    private Rows cached(JavaRDD<Batch> rows) {
        JavaRDD<byte[]> cache = rows.map(Packing::pack).persist(StorageLevel.MEMORY_AND_DISK());
        return adopt(new SparkRows(cache.map(Packing::unpack), sourceRows, false, () -> cache.unpersist(true)));
    }

    private synchronized Rows adopt(SparkRows rows) {
        derived.removeIf(other -> other.closed);
        derived.add(rows);
        return rows;
    }

    private void checkOpen() {
        checkState(!closed, "These rows have been closed");
    }

    @Override
    public synchronized void close() {
        // Releases wait for the executors: if Spark were stopped while one is under way, it would print a stack trace.
        derived.forEach(SparkRows::close);
        derived.clear();
        if (!closed && !batches.context().isStopped()) {
            release.run();
        }
        closed = true;
    }
}
