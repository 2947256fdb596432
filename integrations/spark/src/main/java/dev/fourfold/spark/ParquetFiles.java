package dev.fourfold.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/**
 * Reads every Parquet file of a listing into one data frame. Given only their folder, Spark would drop in silence the
 * files in plain subfolders, and those that lie beside partitions.
 */
final class ParquetFiles {
    /**
     * Files that Spark can read together.
     *
     * @param base the folder that holds their partitions, if they have any
     * @param keys the names in their folders of the form key=value
     */
    private record Partitioning(Optional<Path> base, List<String> keys) {}

    private ParquetFiles() {}

    static Dataset<Row> read(SparkSession spark, Listing listing) throws IOException {
        // These are settings of a session, and the caller's must stay as it is.
        SparkSession session = ((org.apache.spark.sql.classic.SparkSession) spark).cloneSession();
        session.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
        // Otherwise the folders site=01 and site=1 would be one level.
        session.conf().set("spark.sql.sources.partitionColumnTypeInference.enabled", false);

        Map<Partitioning, List<FileStatus>> groups = new LinkedHashMap<>();
        for (FileStatus file : listing.files()) {
            groups.computeIfAbsent(partitioning(file.getPath(), listing), key -> new ArrayList<>())
                    .add(file);
        }
        List<Dataset<Row>> frames = new ArrayList<>();
        for (Map.Entry<Partitioning, List<FileStatus>> group : groups.entrySet()) {
            List<FileStatus> files = group.getValue();
            // Without merging, Spark would take the columns of any one file for those of all.
            DataFrameReader reader =
                    session.read().option("mergeSchema", files.size() > 1).option("__globPaths__", false);
            group.getKey().base().ifPresent(base -> reader.option("basePath", base.toString()));
            Dataset<Row> frame = reader.parquet(
                    files.stream().map(file -> file.getPath().toString()).toArray(String[]::new));
            frames.add(withTimestamps(frame, files, listing));
        }
        return frames.stream().reduce((a, b) -> a.unionByName(b, true)).orElseThrow();
    }

    private static Partitioning partitioning(Path file, Listing listing) {
        int rootDepth = listing.roots().get(0).getPath().depth();
        // A glob such as year=* names the partitions themselves.
        int top = listing.roots().size() > 1 ? rootDepth - 1 : rootDepth;
        List<String> keys = new ArrayList<>();
        Path folder = file.getParent();
        while (folder.depth() > top && folder.getName().indexOf('=') > 0) {
            keys.add(folder.getName().substring(0, folder.getName().indexOf('=')));
            folder = folder.getParent();
        }
        return new Partitioning(keys.isEmpty() ? Optional.empty() : Optional.of(folder), keys);
    }

    /** Spark has read timestamps in nanoseconds, as pandas writes them, as plain numbers. Only the files tell which. */
    private static Dataset<Row> withTimestamps(Dataset<Row> frame, List<FileStatus> files, Listing listing)
            throws IOException {
        Dataset<Row> converted = frame;
        List<String> unseen = new ArrayList<>(Arrays.stream(frame.schema().fields())
                .filter(field -> field.dataType().equals(DataTypes.LongType))
                .map(StructField::name)
                .toList());
        for (int f = 0; f < files.size() && !unseen.isEmpty(); f++) {
            for (Type field : fields(files.get(f), listing)) {
                if (unseen.remove(field.getName())
                        && field.getLogicalTypeAnnotation()
                                instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation) {
                    Column nanos = functions.col("`" + field.getName().replace("`", "``") + "`");
                    Column micros = functions.call_function("div", nanos, functions.lit(1000));
                    converted = converted.withColumn(field.getName(), functions.timestamp_micros(micros));
                }
            }
        }
        return converted;
    }

    private static List<Type> fields(FileStatus file, Listing listing) throws IOException {
        try (ParquetFileReader reader = ParquetFileReader.open(HadoopInputFile.fromStatus(file, listing.hadoop()))) {
            return reader.getFileMetaData().getSchema().getFields();
        }
    }
}
