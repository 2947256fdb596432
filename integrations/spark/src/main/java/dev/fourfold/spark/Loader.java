package dev.fourfold.spark;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Origin;
import dev.fourfold.data.Rows;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** Joins the pieces of a source into one data set, with the types and codes that one machine would have given it. */
final class Loader {
    private final JavaRDD<Piece> pieces;
    private final String source;
    private final SourceSummary summary;
    private final long[] offsets;

    private Loader(JavaRDD<Piece> pieces, String source) {
        this.pieces = pieces;
        this.source = source;
        summary = SourceSummary.of(pieces)
                .orElseThrow(() -> new InputException(
                                Reason.NO_DATA,
                                "There are no rows of data in " + source + ".",
                                "Check the export or the query.")
                        .with("source", source));
        summary.checkPartsAgree(source);
        offsets = summary.offsets(pieces.getNumPartitions());
    }

    /**
     * Reads and caches the pieces.
     *
     * @param digest the digest of the source's bytes, if it is known
     * @param remarks those on the source as a whole
     */
    static Dataset load(JavaRDD<Piece> pieces, String source, Optional<String> digest, List<String> remarks) {
        pieces.persist(StorageLevel.MEMORY_AND_DISK());
        try {
            return Jobs.read(source, () -> new Loader(pieces, source).dataset(digest, remarks));
        } catch (RuntimeException e) {
            if (!pieces.context().isStopped()) {
                pieces.unpersist(true);
            }
            throw e;
        }
    }

    private Dataset dataset(Optional<String> digest, List<String> remarks) {
        int[] texts = columnsOf(Column.Type.TEXT);
        int[] ids = columnsOf(Column.Type.IDENTIFIER);
        Dictionaries dictionaries = Dictionaries.of(pieces, texts);
        for (int column : texts) {
            if (dictionaries.overflows(column)) {
                throw TooManyLabels.error(pieces, offsets, column, summary.names(), source);
            }
        }
        List<Column> columns = IntStream.range(0, summary.names().size())
                .mapToObj(c -> summary.column(c, dictionaries.labels(c)))
                .toList();
        Identifiers identifiers = Identifiers.of(pieces, ids);
        SparkRows rows = texts.length + ids.length == 0 ? asRead() : recoded(columns, identifiers);
        Origin origin = new SparkOrigin(
                source,
                digest.orElse(summary.digest()),
                Stream.concat(remarks.stream(), summary.remarks().stream()).toList(),
                summary.names(),
                row -> cells(row, rows, columns, identifiers));
        return new Dataset(columns, rowCount(), rows, origin);
    }

    private int[] columnsOf(Column.Type type) {
        return IntStream.range(0, summary.names().size())
                .filter(c -> summary.type(c) == type)
                .toArray();
    }

    private long rowCount() {
        return offsets[offsets.length - 1];
    }

    private SparkRows asRead() {
        Numbering numbering = new Numbering(source, offsets);
        JavaRDD<Batch> batches = pieces.mapPartitionsWithIndex(
                (partition, part) -> numbering.batches(partition, part, piece -> batch -> batch), false);
        return SparkRows.loaded(batches, rowCount(), () -> pieces.unpersist(true));
    }

    /** Caches the rows with their final codes, in place of the pieces and their labels. */
    private SparkRows recoded(List<Column> columns, Identifiers identifiers) {
        Broadcast<String[][]> labels = JavaSparkContext.fromSparkContext(pieces.context())
                .broadcast(columns.stream()
                        .map(column -> column.labels().toArray(String[]::new))
                        .toArray(String[][]::new));
        Numbering numbering = new Numbering(source, offsets);
        List<Column.Type> types = columns.stream().map(Column::type).toList();
        String name = source;
        JavaRDD<byte[]> cache = pieces.zipPartitions(identifiers.answers(), (part, answers) -> {
                    Recoding recoding = new Recoding(name, types, labels.value(), Identifiers.codes(answers));
                    return numbering.batches(TaskContext.getPartitionId(), part, recoding::of);
                })
                .map(Packing::pack)
                .persist(StorageLevel.MEMORY_AND_DISK());
        SparkRows rows = SparkRows.loaded(cache.map(Packing::unpack), rowCount(), () -> {
            cache.unpersist(true);
            labels.unpersist(true);
        });
        try {
            Jobs.read(source, cache::count);
        } catch (RuntimeException e) {
            rows.close();
            throw e;
        }
        pieces.unpersist(true);
        return rows;
    }

    private List<String> cells(long row, Rows rows, List<Column> columns, Identifiers identifiers) {
        Batch found = rows.first((batch, i) -> batch.row(i) == row).orElseThrow(() -> Jobs.changed(source));
        int partition =
                (int) Arrays.stream(offsets).filter(offset -> offset <= row).count() - 1;
        List<String> cells = new ArrayList<>();
        for (Column column : columns) {
            double value = found.column(cells.size())[0];
            cells.add(
                    Double.isNaN(value)
                            ? ""
                            : switch (column.type()) {
                                case TEXT -> column.labels().get((int) value);
                                case IDENTIFIER -> Jobs.read(source, () -> identifiers.label((long) value, partition));
                                case NUMBER, DATE -> Piece.spell(column.type(), value);
                            });
        }
        return cells;
    }
}
