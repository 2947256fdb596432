package dev.fourfold.spark;

import dev.fourfold.data.Batch;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.Origin;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;

/** Reads a small source on the driver, and spreads its rows over the cluster. */
final class DriverLoad {
    private static final int ROWS_PER_PARTITION = 100_000;

    private DriverLoad() {}

    static Dataset load(JavaSparkContext context, DataSource source, Load request) {
        try (Dataset local = source.load(request)) {
            List<Batch> batches = Batches.of(local);
            Origin origin = local.origin();
            long rows = local.rowCount();
            int partitions = (int) Math.min(rows, 2 + rows / ROWS_PER_PARTITION);
            List<Piece> pieces = IntStream.range(0, partitions)
                    .mapToObj(p -> Batches.slice(batches, rows * p / partitions, rows * (p + 1) / partitions))
                    .map(slice -> new Piece(local.columns(), slice, origin.remarks()))
                    .toList();
            Dataset spread = Loader.load(
                    context.parallelize(pieces, Math.max(1, partitions)),
                    origin.name(),
                    Optional.of(origin.digest()),
                    List.of());
            Origin labelled = ((SparkOrigin) spread.origin()).withColumnLabels(origin.columnLabels());
            return new Dataset(spread.columns(), spread.rowCount(), spread.rows(), labelled);
        }
    }
}
