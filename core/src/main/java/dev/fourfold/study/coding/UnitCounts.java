package dev.fourfold.study.coding;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.data.Values;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts the clusters, or else the subjects, in each sampling stratum. */
final class UnitCounts implements Accumulator<UnitCounts> {
    private static final long serialVersionUID = 1;

    private static final int STRATUM = 0;
    private static final int CLUSTER = 1;
    private static final int COUNT = 2;

    private final boolean clustered;
    private final long[] units;

    private UnitCounts(int strata, boolean clustered) {
        this.clustered = clustered;
        this.units = new long[strata];
    }

    /** Counts the units. A row with no stratum, cluster or count belongs to none. */
    static long[] of(Rows rows, Values stratum, int strata, @Nullable Values cluster, Values count) {
        boolean clustered = cluster != null;
        Values unit = cluster == null ? stratum : cluster;
        try (Rows placed =
                rows.map(batch -> placed(batch.withColumns(stratum.of(batch), unit.of(batch), count.of(batch))))) {
            return (clustered ? placed.groupedBy(CLUSTER) : placed).fold(() -> new UnitCounts(strata, clustered)).units;
        }
    }

    private static Batch placed(Batch batch) {
        int[] kept = IntStream.range(0, batch.size())
                .filter(i -> !Double.isNaN(batch.column(CLUSTER)[i]) && batch.column(COUNT)[i] > 0)
                .toArray();
        return batch.select(kept, kept.length);
    }

    @Override
    public void add(Batch batch) {
        for (int i = 0; i < batch.size(); i = clustered ? batch.groupEnd(CLUSTER, i) : i + 1) {
            units[(int) batch.column(STRATUM)[i]] += clustered ? 1 : (long) batch.column(COUNT)[i];
        }
    }

    @Override
    public void merge(UnitCounts other) {
        Arrays.setAll(units, s -> units[s] + other.units[s]);
    }
}
