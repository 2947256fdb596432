package dev.fourfold.spark;

import com.google.common.collect.AbstractIterator;
import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.Origin;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** Loads the wanted columns of a data frame. */
record FrameSource(org.apache.spark.sql.Dataset<Row> frame, String name) implements DataSource {
    @Override
    public Dataset load(Load request) {
        return load(request, List.of());
    }

    Dataset load(Load request, List<String> remarks) {
        Jobs.context(frame.sparkSession());
        if (frame.isStreaming()) {
            throw new InputException(
                    Reason.BAD_USAGE, "Cannot analyse " + name + ": it is a stream.", "Analyse a batch of it.");
        }
        StructField[] fields = frame.schema().fields();
        int[] positions = request.positionsIn(List.of(frame.columns()), name);
        List<String> names =
                Arrays.stream(positions).mapToObj(at -> fields[at].name()).toList();
        List<Cell> cells = Arrays.stream(positions)
                .mapToObj(at -> Cell.of(fields[at], name))
                .toList();
        Encoder encoder = new Encoder(Wanted.of(request), names, cells);
        JavaRDD<Piece> pieces = Jobs.read(name, () -> rows(positions).mapPartitions(encoder::pieces));
        return Loader.load(pieces, name, Optional.empty(), remarks);
    }

    @Override
    public List<String> columnNames() {
        return List.of(frame.columns());
    }

    /** Spark's own rows are read in place, since making an object of each cell would cost more than a pass. */
    private JavaRDD<InternalRow> rows(int[] positions) {
        // By position, since a name may hold a dot or a backquote, or differ from another only in case.
        String[] plain = IntStream.range(0, frame.columns().length)
                .mapToObj(c -> "c" + c)
                .toArray(String[]::new);
        org.apache.spark.sql.Column[] wanted = Arrays.stream(positions)
                .mapToObj(at -> functions.col(plain[at]))
                .toArray(org.apache.spark.sql.Column[]::new);
        return frame.toDF(plain).select(wanted).queryExecution().toRdd().toJavaRDD();
    }

    private record Encoder(Wanted wanted, List<String> names, List<Cell> cells) implements Serializable {
        Iterator<Piece> pieces(Iterator<InternalRow> rows) {
            return new AbstractIterator<>() {
                @Override
                protected @Nullable Piece computeNext() {
                    return rows.hasNext() ? piece(rows) : endOfData();
                }
            };
        }

        private Piece piece(Iterator<InternalRow> rows) {
            Cell[] readers = cells.toArray(Cell[]::new);
            ColumnBuilder[] builders = new ColumnBuilder[readers.length];
            Load request = wanted.load();
            Arrays.setAll(builders, c -> request.builder(c, names.get(c)));
            for (int i = 0; i < Batches.SIZE && rows.hasNext(); i++) {
                add(rows.next(), readers, builders);
            }
            Origin unnamed = new SparkOrigin("", "", List.of(), List.of(), row -> List.of());
            try (Dataset local = Dataset.of(List.of(builders), unnamed, request)) {
                return new Piece(local.columns(), Batches.of(local), List.of());
            }
        }

        private static void add(InternalRow row, Cell[] readers, ColumnBuilder[] builders) {
            for (int c = 0; c < readers.length; c++) {
                if (row.isNullAt(c)) {
                    builders[c].addMissing();
                } else {
                    readers[c].copy(row, c, builders[c]);
                }
            }
        }
    }
}
