package dev.fourfold.study.prepare;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.reduction.Reduction;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one pass that counts what each filter leaves out, and finds the first row that is in error. */
final class FilterCounts implements Accumulator<FilterCounts> {
    private static final long serialVersionUID = 1;

    private final Judging judging;
    private final int[] listed;
    private final long[] rowsByVerdict;
    private final BitSet[] codes;
    private @Nullable Batch firstUndefined;

    /**
     * Starts the count.
     *
     * @param listed the columns of text whose codes to list
     */
    FilterCounts(Judging judging, int filters, int[] listed) {
        this.judging = judging;
        this.listed = listed;
        rowsByVerdict = new long[BatchEvaluator.failed(filters)];
        codes = new BitSet[listed.length];
        Arrays.setAll(codes, c -> new BitSet());
    }

    @Override
    public void add(Batch loaded) {
        Judged judged = judging.of(loaded);
        Batch batch = judged.extended();
        int[] leftOut = judged.leftOut();
        rowsByVerdict[BatchEvaluator.KEPT] += batch.size() - leftOut.length;
        for (int k = 0; k < leftOut.length; k++) {
            if (judged.verdicts()[k] != BatchEvaluator.UNDEFINED) {
                rowsByVerdict[judged.verdicts()[k]]++;
            } else if (isEarlier(batch.row(leftOut[k]))) {
                firstUndefined = batch.select(new int[] {leftOut[k]}, 1);
            }
        }
        for (int c = 0; c < listed.length; c++) {
            double[] values = batch.column(listed[c]);
            for (int i : Reduction.kept(batch.size(), leftOut)) {
                if (values[i] >= 0) {
                    codes[c].set((int) values[i]);
                }
            }
        }
    }

    @Override
    public void merge(FilterCounts other) {
        Arrays.setAll(rowsByVerdict, verdict -> rowsByVerdict[verdict] + other.rowsByVerdict[verdict]);
        for (int c = 0; c < codes.length; c++) {
            codes[c].or(other.codes[c]);
        }
        if (other.firstUndefined != null && isEarlier(other.firstUndefined.row(0))) {
            firstUndefined = other.firstUndefined;
        }
    }

    private boolean isEarlier(long row) {
        return firstUndefined == null || row < firstUndefined.row(0);
    }

    long rows(int verdict) {
        return rowsByVerdict[verdict];
    }

    /** Returns the codes that a column has in the rows that are kept, or none if they were not listed. */
    BitSet codes(int column) {
        for (int c = 0; c < listed.length; c++) {
            if (listed[c] == column) {
                return codes[c];
            }
        }
        return new BitSet();
    }

    /** Returns the first row, with its definitions, that no filter leaves out and in which something is undefined. */
    Optional<Batch> firstUndefined() {
        return Optional.ofNullable(firstUndefined);
    }
}
