package dev.fourfold.spark;

import static java.util.Objects.requireNonNull;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Load;
import dev.fourfold.io.ReadOptions;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Sources whose rows stay on a Spark cluster, where every pass of an analysis then runs.
 *
 * <pre>{@code
 * Study study = Study.of(Design.cohort(), SparkData.of(claims)).outcome("stroke").exposure("statin");
 * Analysis analysis = Fourfold.load().analyze(study);
 * }</pre>
 *
 * <p>An analysis encodes and caches the columns that it needs, and releases them when it ends.
 */
public final class SparkData {
    private SparkData() {}

    /** Returns the rows of a data frame. */
    public static DataSource of(Dataset<Row> frame) {
        return of(frame, "the data frame");
    }

    /** Returns the rows of a data frame, which messages and the provenance call by this name. */
    public static DataSource of(Dataset<Row> frame, String name) {
        return new FrameSource(requireNonNull(frame), requireNonNull(name));
    }

    /** Returns the rows of a CSV or Parquet file, or of a folder of them, on any file system that Spark can reach. */
    public static DataSource read(SparkSession spark, String path) {
        return read(spark, path, ReadOptions.defaults());
    }

    /** Returns the rows of a file or folder, with options that settle what text leaves ambiguous. */
    public static DataSource read(SparkSession spark, String path, ReadOptions options) {
        return new FileSource(
                requireNonNull(spark), requireNonNull(path), requireNonNull(options), FileSource.Sizes.USUAL);
    }

    /** Returns a source that this machine reads whole, and then spreads over the cluster for the passes. */
    public static DataSource distribute(SparkSession spark, DataSource source) {
        requireNonNull(spark);
        requireNonNull(source);
        return new DataSource() {
            @Override
            public dev.fourfold.data.Dataset load(Load request) {
                return DriverLoad.load(Jobs.context(spark), source, request);
            }

            @Override
            public List<String> columnNames() {
                return source.columnNames();
            }
        };
    }
}
