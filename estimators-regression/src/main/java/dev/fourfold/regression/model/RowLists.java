package dev.fourfold.regression.model;

import dev.fourfold.data.Batch;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * For each row of a batch, the rare indicators that are not zero.
 *
 * @param starts where each row's entries start, and then their number
 * @param columns each entry's column of the matrix, ascending within a row
 */
record RowLists(int[] starts, int[] columns, double[] values) {
    /** Keeps each batch's lists for as long as the batch, since finding them takes longer than all the rest of a pass. */
    static final class Store implements Serializable {
        private static final long serialVersionUID = 1;

        private final List<ModelTerm> terms;
        private final transient Map<Batch, RowLists> kept = Collections.synchronizedMap(new WeakHashMap<>());

        Store(List<ModelTerm> terms) {
            this.terms = terms;
        }

        boolean isEmpty() {
            return terms.isEmpty();
        }

        RowLists of(Batch batch) {
            RowLists lists = kept.get(batch);
            if (lists == null) {
                lists = find(terms, batch);
                kept.put(batch, lists);
            }
            return lists;
        }

        private Object readResolve() {
            return new Store(terms);
        }
    }

    private static RowLists find(List<ModelTerm> terms, Batch batch) {
        int[] starts = new int[batch.size() + 1];
        int[] found = new int[batch.size()];
        int[][] rowsByTerm = new int[terms.size()][];
        for (int t = 0; t < rowsByTerm.length; t++) {
            rowsByTerm[t] = Arrays.copyOf(found, findRows(terms.get(t).unscaled(batch), found));
            for (int row : rowsByTerm[t]) {
                starts[row + 1]++;
            }
        }
        for (int i = 0; i < batch.size(); i++) {
            starts[i + 1] += starts[i];
        }
        RowLists lists = new RowLists(starts, new int[starts[batch.size()]], new double[starts[batch.size()]]);
        int[] next = starts.clone();
        for (int t = 0; t < rowsByTerm.length; t++) {
            double[] source = terms.get(t).unscaled(batch);
            for (int row : rowsByTerm[t]) {
                lists.columns[next[row]] = terms.get(t).first();
                lists.values[next[row]++] = source[row];
            }
        }
        return lists;
    }

    private static int findRows(double[] values, int[] found) {
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            if (values[i] != 0) {
                found[count++] = i;
            }
        }
        return count;
    }
}
