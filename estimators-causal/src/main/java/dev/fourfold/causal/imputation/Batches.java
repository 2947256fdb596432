package dev.fourfold.causal.imputation;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Collects the rows on this machine, so that each column can be had as one array. */
final class Batches implements Accumulator<Batches> {
    private static final long serialVersionUID = 1;

    private final ArrayList<Batch> batches = new ArrayList<>();
    private int size;

    static Batches of(Rows rows) {
        return rows.fold(Batches::new);
    }

    @Override
    public void add(Batch batch) {
        batches.add(batch);
        size += batch.size();
    }

    @Override
    public void merge(Batches other) {
        other.batches.forEach(this::add);
    }

    double[] column(int column) {
        double[] values = new double[size];
        int at = 0;
        for (Batch batch : batches) {
            System.arraycopy(batch.column(column), 0, values, at, batch.size());
            at += batch.size();
        }
        return values;
    }

    /** Returns each row's index in the source. */
    int[] sourceRows() {
        return batches.stream()
                .flatMapToInt(batch -> IntStream.range(0, batch.size()).map(i -> Math.toIntExact(batch.row(i))))
                .toArray();
    }

    /** Returns a column with each value at its row's index in the source. */
    double[] bySourceRow(int column) {
        int[] rows = sourceRows();
        double[] values = column(column);
        double[] placed = new double[Arrays.stream(rows).max().orElse(-1) + 1];
        Arrays.fill(placed, Double.NaN);
        for (int i = 0; i < rows.length; i++) {
            placed[rows[i]] = values[i];
        }
        return placed;
    }
}
