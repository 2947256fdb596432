package dev.fourfold.study.coding;

import com.google.common.collect.Comparators;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.Values;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.study.prepare.Prepared;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Numbers the sampling strata of every row that was read, used or not.
 *
 * @param columns the stratum columns
 * @param sameAs for each column of text, the first code that differs from each in letter case alone; else empty
 * @param numbers the number of each combination of values
 */
record SamplingStrata(int[] columns, int[][] sameAs, Map<List<Double>, Integer> numbers) implements Values {
    private static final int MAX_STRATA = 1_000_000;

    static SamplingStrata of(Prepared prepared, List<String> names) {
        LoadedColumns loaded = prepared.columns();
        int[] columns = names.stream().mapToInt(loaded::indexOf).toArray();
        int[][] sameAs =
                Arrays.stream(columns).mapToObj(c -> sameAs(loaded.column(c))).toArray(int[][]::new);
        SamplingStrata unnumbered = new SamplingStrata(columns, sameAs, Map.of());
        List<List<Double>> found = new ArrayList<>(prepared.unfiltered().fold(() -> new Found(unnumbered)).keys);
        Checks.require(
                found.size() <= MAX_STRATA,
                "There are over " + Words.grouped(MAX_STRATA) + " sampling strata.",
                "Check that " + Vocabulary.SAMPLED_WITHIN + " names the strata, and not the clusters.");
        found.sort(Comparators.lexicographical(Comparator.<Double>naturalOrder()));
        Map<List<Double>, Integer> numbers = new HashMap<>();
        found.forEach(key -> numbers.put(key, numbers.size()));
        return new SamplingStrata(columns, sameAs, numbers);
    }

    private static int[] sameAs(Column column) {
        Map<String, Integer> first = new HashMap<>();
        return IntStream.range(0, column.labels().size())
                .map(code -> first.computeIfAbsent(Names.key(column.labels().get(code)), key -> code))
                .toArray();
    }

    int size() {
        return numbers.size();
    }

    /** Returns each row's stratum, which is missing where one of its columns is. */
    @Override
    public double[] of(Batch batch) {
        double[] strata = new double[batch.size()];
        for (int i = 0; columns.length > 0 && i < strata.length; i++) {
            Integer number = numbers.get(key(batch, i));
            strata[i] = number == null ? Double.NaN : number;
        }
        return strata;
    }

    private List<Double> key(Batch batch, int i) {
        List<Double> key = new ArrayList<>(columns.length);
        for (int c = 0; c < columns.length; c++) {
            double value = batch.column(columns[c])[i];
            key.add(sameAs[c].length == 0 || Double.isNaN(value) ? value : sameAs[c][(int) value]);
        }
        return key;
    }

    private static final class Found implements Accumulator<Found> {
        private static final long serialVersionUID = 1;

        private final SamplingStrata strata;
        final Set<List<Double>> keys = new HashSet<>();

        Found(SamplingStrata strata) {
            this.strata = strata;
        }

        @Override
        public void add(Batch batch) {
            int rows = strata.columns().length == 0 ? 1 : batch.size();
            for (int i = 0; i < rows && keys.size() <= MAX_STRATA; i++) {
                List<Double> key = strata.key(batch, i);
                if (!key.contains(Double.NaN)) {
                    keys.add(key);
                }
            }
        }

        @Override
        public void merge(Found other) {
            keys.addAll(other.keys);
        }
    }
}
