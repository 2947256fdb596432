package dev.fourfold.causal.imputation;

import dev.fourfold.causal.pooling.Pooling;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import java.util.Arrays;
import java.util.HashMap;

/** Counts the rows and the missing values of each stacked data set, which the last column tells apart. */
final class CopyCounts implements Accumulator<CopyCounts> {
    private static final long serialVersionUID = 1;

    /** The original may be stacked too. One more than this shows that the column is wrong, so no more are counted. */
    static final int MOST_COPIES = Pooling.MOST_IMPUTATIONS + 1;

    /** For each value of the last column, its rows and then their missing values. */
    final HashMap<Double, long[]> counts = new HashMap<>();

    @Override
    public void add(Batch batch) {
        int last = batch.width() - 1;
        for (int i = 0; i < batch.size() && counts.size() <= MOST_COPIES; i++) {
            long[] own = of(batch.column(last)[i]);
            own[0]++;
            for (int c = 0; c < last; c++) {
                own[1] += Double.isNaN(batch.column(c)[i]) ? 1 : 0;
            }
        }
    }

    private long[] of(double copy) {
        return counts.computeIfAbsent(copy, unused -> new long[2]);
    }

    @Override
    public void merge(CopyCounts other) {
        other.counts.forEach((copy, theirs) -> {
            long[] own = of(copy);
            Arrays.setAll(own, k -> own[k] + theirs[k]);
        });
    }
}
