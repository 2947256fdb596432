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

    private final BatchEvaluator evaluator;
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
    FilterCounts(BatchEvaluator evaluator, int[] checked, int[] listed) {
        this.evaluator = evaluator;
        this.checked = checked;
        this.listed = listed;
        rowsByVerdict = new long[BatchEvaluator.failed(evaluator.filters().size())];
        codes = new BitSet[listed.length];
        Arrays.setAll(codes, c -> new BitSet());
    }

    @Override
    public void add(Batch loaded) {
        Batch batch = evaluator.extend(loaded);
        int[] verdicts = evaluator.verdicts(batch);
        for (int column : checked) {
            double[] values = batch.column(column);
            for (int i = 0; i < values.length; i++) {
                if (Program.isUndefined(values[i]) && verdicts[i] == BatchEvaluator.KEPT) {
                    verdicts[i] = BatchEvaluator.UNDEFINED;
                }
            }
        }
        for (int i = 0; i < verdicts.length; i++) {
            if (verdicts[i] != BatchEvaluator.UNDEFINED) {
                rowsByVerdict[verdicts[i]]++;
            } else if (isEarlier(batch.row(i))) {
                firstUndefined = batch.select(new int[] {i}, 1);
            }
        }
        for (int c = 0; c < listed.length; c++) {
            double[] values = batch.column(listed[c]);
            for (int i = 0; i < values.length; i++) {
                if (verdicts[i] == BatchEvaluator.KEPT && values[i] >= 0) {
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
