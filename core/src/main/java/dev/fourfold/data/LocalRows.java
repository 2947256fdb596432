package dev.fourfold.data;

import dev.fourfold.data.reduction.Reduction;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Rows in this machine's memory. Batches are divided into parts by their number alone, and merged in order. */
final class LocalRows implements Rows, Reduction.InPlace {
    /** Twenty columns of this many doubles fit a second-level cache. */
    static final int BATCH_SIZE = 4096;

    /** Fewer batches than this are not worth an accumulator or a thread. */
    private static final int BATCHES_PER_PART = 4;

    private final int threads;
    private final boolean ownsArrays;
    private final @Nullable LocalRows parent;
    private final Set<LocalRows> derived = ConcurrentHashMap.newKeySet();
    private volatile @Nullable List<Batch> batches;

    /** If nothing else holds the batches' arrays, and all but the last are full, they may be reused. */
    LocalRows(List<Batch> batches, int threads, boolean ownsArrays) {
        this(batches, threads, ownsArrays, null);
    }

    private LocalRows(List<Batch> batches, int threads, boolean ownsArrays, @Nullable LocalRows parent) {
        this.ownsArrays = ownsArrays;
        this.parent = parent;
        this.batches = batches;
        this.threads = threads;
    }

    @Override
    public <A extends Accumulator<A>> A fold(Fold<A> fold) {
        List<Batch> all = batches();
        int parts = Math.max(1, Math.min(fold.parts(), all.size() / BATCHES_PER_PART));
        List<A> partial = Parallel.compute(parts, threads, part -> {
            A accumulator = fold.start();
            int from = (int) ((long) all.size() * part / parts);
            int to = (int) ((long) all.size() * (part + 1) / parts);
            for (Batch batch : all.subList(from, to)) {
                accumulator.add(batch);
                Control.checkpoint(batch.size());
            }
            return accumulator;
        });
        A total = partial.get(0);
        for (A accumulator : partial.subList(1, parts)) {
            Control.checkpoint(0);
            total.merge(accumulator);
        }
        return total;
    }

    @Override
    public Rows map(Mapping mapping) {
        List<Batch> all = batches();
        List<Batch> mapped = Parallel.compute(all.size(), threadsFor(all), i -> {
            Control.checkpoint(all.get(i).size());
            return mapping.apply(all.get(i));
        });
        mapped.removeIf(batch -> batch.size() == 0);
        return derive(mapped);
    }

    @Override
    public Rows reduceTo(Reduction.Rule rule) {
        List<Batch> all = batches();
        List<Compaction.Part> parts = Parallel.compute(all.size(), threadsFor(all), i -> {
            Control.checkpoint(all.get(i).size());
            return Compaction.Part.of(rule.apply(all.get(i)));
        });
        boolean inPlace = ownsArrays && derived.isEmpty();
        if (inPlace) {
            batches = null;
        }
        return derive(Compaction.pack(parts, inPlace, threadsFor(all)));
    }

    @Override
    public Rows groupedBy(int column) {
        return derive(Regrouping.by(column, batches(), threadsFor(batches())));
    }

    private int threadsFor(List<Batch> all) {
        return all.size() < BATCHES_PER_PART ? 1 : threads;
    }

    private Rows derive(List<Batch> newBatches) {
        LocalRows rows = new LocalRows(newBatches, threads, false, this);
        derived.add(rows);
        return rows;
    }

    private List<Batch> batches() {
        List<Batch> all = batches;
        if (all == null) {
            throw new IllegalStateException("These rows have been closed");
        }
        return all;
    }

    @Override
    public void close() {
        batches = null;
        derived.forEach(LocalRows::close);
        // Data that are loaded once may outlive thousands of analyses.
        if (parent != null) {
            parent.derived.remove(this);
        }
    }
}
