package dev.fourfold.data;

import dev.fourfold.data.reduction.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Packs the rows that are kept into full batches, in their order. No row moves to a later place, so full batches can
 * be packed within their own arrays, and a filter then needs no second copy of the data.
 */
final class Compaction {
    private static final int SIZE = LocalRows.BATCH_SIZE;

    private Compaction() {}

    /** A batch and the rows to leave out. No two of its columns share an array, since each may be written to. */
    record Part(Batch batch, int[] leftOut) {
        static Part of(Reduction.Part part) {
            Batch mapped = part.mapped();
            Set<double[]> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            double[][] columns = new double[mapped.width()][];
            Arrays.setAll(
                    columns,
                    c -> seen.add(mapped.column(c))
                            ? mapped.column(c)
                            : mapped.column(c).clone());
            return new Part(mapped.withColumns(columns), part.leftOut());
        }
    }

    /** A run of rows that are kept, from a place in one part to a place in one packed batch. */
    private record Move(int part, int from, int batch, int to, int length) {}

    /** Returns the packed batches. With {@code inPlace}, every part but the last must be full, and all are spoilt. */
    static List<Batch> pack(List<Part> parts, boolean inPlace, int threads) {
        Move[] moves = moves(parts);
        if (moves.length == 0) {
            return List.of();
        }
        RowRuns[] rows = new RowRuns[moves[moves.length - 1].batch + 1];
        Arrays.setAll(rows, b -> new RowRuns());
        for (Move move : moves) {
            parts.get(move.part).batch().addRowsTo(rows[move.batch], move.from, move.length);
        }
        List<double[][]> columns = Parallel.compute(parts.get(0).batch().width(), threads, c -> {
            double[][] source = new double[parts.size()][];
            Arrays.setAll(source, p -> parts.get(p).batch().column(c));
            double[][] packed = new double[rows.length][];
            Arrays.setAll(packed, b -> inPlace && rows[b].size() == SIZE ? source[b] : new double[rows[b].size()]);
            copy(moves, source, packed);
            return packed;
        });
        List<Batch> batches = new ArrayList<>();
        for (RowRuns indexes : rows) {
            batches.add(Batch.of(
                    indexes,
                    columns.stream().map(packed -> packed[batches.size()]).toArray(double[][]::new)));
        }
        return batches;
    }

    private static Move[] moves(List<Part> parts) {
        List<Move> moves = new ArrayList<>();
        long place = 0;
        for (int p = 0; p < parts.size(); p++) {
            Control.checkpoint(0);
            int[] leftOut = parts.get(p).leftOut();
            for (int k = 0, i = 0; k <= leftOut.length; k++, i++) {
                int end = k < leftOut.length ? leftOut[k] : parts.get(p).batch().size();
                while (i < end) {
                    int to = (int) (place % SIZE);
                    int length = Math.min(end - i, SIZE - to);
                    moves.add(new Move(p, i, (int) (place / SIZE), to, length));
                    i += length;
                    place += length;
                }
            }
        }
        return moves.toArray(new Move[0]);
    }

    private static void copy(Move[] moves, double[][] source, double[][] packed) {
        for (Move move : moves) {
            System.arraycopy(source[move.part], move.from, packed[move.batch], move.to, move.length);
        }
    }
}
