package dev.fourfold.spark;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.DataFiles;
import dev.fourfold.io.ReadOptions;
import dev.fourfold.statement.Vocabulary;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Loads a file or a folder of files, by the reader that suits their format and size. */
record FileSource(SparkSession spark, String path, ReadOptions options, Sizes sizes) implements DataSource {
    /**
     * How text is divided, in bytes.
     *
     * @param small the largest file that the driver reads itself
     * @param head the start of a file that is read again with each chunk
     * @param chunk what a task parses at a time
     * @param span what one task reads
     */
    record Sizes(long small, int head, int chunk, long span) implements Serializable {
        static final Sizes USUAL = new Sizes(4 << 20, 256 << 10, 16 << 20, 64 << 20);
    }

    @Override
    public Dataset load(Load request) {
        JavaSparkContext context = Jobs.context(spark);
        Optional<Path> local = Listing.local(path);
        // This spares a small file the start of Hadoop's file systems, and a pipe can be read nowhere else.
        if (local.isPresent() && isSmall(local.get())) {
            return DriverLoad.load(context, DataFiles.read(local.get(), options), request);
        }
        return Jobs.read(
                path, () -> load(context, Listing.of(path, spark.sessionState().newHadoopConf()), request));
    }

    @Override
    public List<String> columnNames() {
        Optional<Path> local = Listing.local(path);
        if (local.isPresent() && isSmall(local.get())) {
            return DataFiles.read(local.get(), options).columnNames();
        }
        return Jobs.read(
                path, () -> columnNames(Listing.of(path, spark.sessionState().newHadoopConf())));
    }

    private List<String> columnNames(Listing listing) throws IOException {
        FileStatus first = listing.files().get(0);
        try (InputStream start = listing.open(first);
                InputStream in = listing.open(first)) {
            return (isParquet(start) ? parquet(listing) : DataFiles.read(in, listing.name(), options)).columnNames();
        }
    }

    private Dataset load(JavaSparkContext context, Listing listing, Load request) throws IOException {
        FileStatus first = listing.files().get(0);
        try (InputStream in = listing.open(first)) {
            if (!isParquet(in)) {
                JavaRDD<Piece> pieces = TextFiles.pieces(context, listing, ChunkReader.of(request, options), sizes);
                return Loader.load(pieces, listing.name(), Optional.empty(), listing.remarks());
            }
        }
        if (ChunkReader.of(request, options).hasOptions()) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    listing.name() + " is in Parquet, which leaves nothing for the options of a text file to settle.",
                    "Leave out " + Vocabulary.DELIMITER + ", " + Vocabulary.DECIMAL + ", " + Vocabulary.ENCODING + ", "
                            + Vocabulary.DATE_ORDER + " and " + Vocabulary.SHEET + ".");
        }
        return parquet(listing).load(request, listing.remarks());
    }

    private FrameSource parquet(Listing listing) throws IOException {
        return new FrameSource(ParquetFiles.read(spark, listing), listing.name());
    }

    private boolean isSmall(Path file) {
        if (!Files.isRegularFile(file)) {
            return !Files.isDirectory(file);
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Files.size(file) <= sizes.small() && !isParquet(in);
        } catch (IOException e) {
            // The reader on the driver has the best words for what is wrong.
            return true;
        }
    }

    /** The fifth byte starts a page's header, and tells the format from text whose first column is named PAR1. */
    private static boolean isParquet(InputStream in) throws IOException {
        String start = new String(in.readNBytes(5), StandardCharsets.ISO_8859_1);
        return start.equals("PAR1\u0015");
    }
}
