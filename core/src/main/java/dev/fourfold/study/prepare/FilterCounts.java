package dev.fourfold.study.prepare;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.study.expression.Program;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one pass that counts what each filter leaves out, and checks the rows that are kept. */
final class FilterCounts implements Accumulator<FilterCounts> {
    private static final long serialVersionUID = 1;

    private final Judging judging;
    private final int[] checked;
    private final int[] listed;
    private final long[] rowsByVerdict;
    private final BitSet[] codes;
    private @Nullable Batch firstUndefined;

    /**
     * Starts the count.
     *
     * @param checked the definitions that must have a value, or be missing, in each row that is kept
     * @param listed the columns of text whose codes to list
     */
    FilterCounts(Judging judging, int filters, int[] checked, int[] listed) {
        this.judging = judging;
        this.checked = checked;
        this.listed = listed;
        rowsByVerdict = new long[BatchEvaluator.failed(filters)];
        codes = new BitSet[listed.length];
        Arrays.setAll(codes, c -> new BitSet());
    }

    @Override
    public void add(Batch loaded) {
        Batch batch = judging.apply(loaded);
        double[] verdicts = Judging.verdicts(batch);
        for (int column : checked) {
            check(batch, batch.column(column), verdicts);
        }
        count(batch, verdicts);
        for (int c = 0; c < listed.length; c++) {
            double[] values = batch.column(listed[c]);
            for (int i = 0; i < values.length; i++) {
                if (verdicts[i] == BatchEvaluator.KEPT && values[i] >= 0) {
                    codes[c].set((int) values[i]);
                }
            }
        }
    }

    private void check(Batch batch, double[] values, double[] verdicts) {
        for (int i = 0; i < values.length; i++) {
            if (Program.isUndefined(values[i]) && verdicts[i] == BatchEvaluator.KEPT) {
                noteUndefined(batch, i);
            }
        }
    }

    private void count(Batch batch, double[] verdicts) {
        for (int i = 0; i < verdicts.length; i++) {
            rowsByVerdict[(int) verdicts[i]]++;
            if (verdicts[i] == BatchEvaluator.UNDEFINED) {
                noteUndefined(batch, i);
            }
        }
    }

    private void noteUndefined(Batch batch, int i) {
        if (isEarlier(batch.row(i))) {
            firstUndefined = batch.select(new int[] {i}, 1);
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
