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

    /** A batch and the positions to keep. No two of its columns share an array, since each may be written to. */
    record Part(Batch batch, int[] kept) {
        static Part of(Batch marked) {
            Set<double[]> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            double[][] columns = new double[marked.width() - 1][];
            Arrays.setAll(
                    columns,
                    c -> seen.add(marked.column(c))
                            ? marked.column(c)
                            : marked.column(c).clone());
            return new Part(marked.withColumns(columns), Reduction.kept(marked));
        }
    }

    /** Returns the packed batches. With {@code inPlace}, every part but the last must be full, and all are spoilt. */
    static List<Batch> pack(List<Part> parts, boolean inPlace, int threads) {
        long total = parts.stream().mapToLong(part -> part.kept().length).sum();
        long[][] rows = new long[(int) ((total + SIZE - 1) / SIZE)][];
        Arrays.setAll(rows, b -> new long[(int) Math.min(SIZE, total - (long) b * SIZE)]);
        long place = 0;
        for (Part part : parts) {
            place = copyRows(part, rows, place);
        }
        int width = total == 0 ? 0 : parts.get(0).batch().width();
        List<double[][]> columns = Parallel.compute(width, threads, c -> {
            double[][] packed = new double[rows.length][];
            Arrays.setAll(
                    packed,
                    b -> inPlace && rows[b].length == SIZE
                            ? parts.get(b).batch().column(c)
                            : new double[rows[b].length]);
            long next = 0;
            for (Part part : parts) {
                Control.checkpoint(0);
                next = copyValues(part.batch().column(c), part.kept(), packed, next);
            }
            return packed;
        });
        List<Batch> batches = new ArrayList<>();
        for (long[] indexes : rows) {
            batches.add(Batch.of(
                    indexes,
                    columns.stream().map(packed -> packed[batches.size()]).toArray(double[][]::new)));
        }
        return batches;
    }

    private static long copyRows(Part part, long[][] packed, long first) {
        int[] kept = part.kept();
        for (int i = 0; i < kept.length; i++) {
            packed[(int) ((first + i) / SIZE)][(int) ((first + i) % SIZE)] =
                    part.batch().row(kept[i]);
        }
        return first + kept.length;
    }

    private static long copyValues(double[] from, int[] kept, double[][] packed, long first) {
        int i = 0;
        while (i < kept.length) {
            double[] to = packed[(int) ((first + i) / SIZE)];
            int offset = (int) ((first + i) % SIZE) - i;
            for (int end = Math.min(kept.length, to.length - offset); i < end; i++) {
                to[offset + i] = from[kept[i]];
            }
        }
        return first + kept.length;
    }
}
