package dev.fourfold.study.coding;

import dev.fourfold.data.Mapping;
import dev.fourfold.data.Rows;
import dev.fourfold.data.ValueIndex;
import dev.fourfold.data.Values;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.load.DistinctValues;
import dev.fourfold.text.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The combinations of the stratum columns that occur, in order.
 *
 * @param coding the number of each row's combination
 * @param combinations for each stratum, its level of each column
 */
record Strata(Coding coding, List<int[]> combinations) {
    static Strata of(List<Coding> columns, Rows loaded, Mapping filter) {
        if (columns.size() == 1) {
            int levels = columns.get(0).levels().labels().size();
            return new Strata(
                    columns.get(0),
                    IntStream.range(0, levels).mapToObj(i -> new int[] {i}).toList());
        }
        int[] sizes = columns.stream().mapToInt(c -> c.levels().labels().size()).toArray();
        Checks.require(
                Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b) < 0x1p53,
                "The strata have too many combinations.",
                "Stratify on fewer columns, and put the others in " + Vocabulary.ADJUST + ".");
        Values key = key(columns.stream().map(Coding::values).toList(), sizes);
        ValueIndex ordered = DistinctValues.of(loaded, batch -> key.of(filter.apply(batch)), Integer.MAX_VALUE);
        List<int[]> combinations = IntStream.range(0, ordered.size())
                .mapToObj(i -> digits((long) ordered.value(i), sizes))
                .toList();
        List<String> labels =
                combinations.stream().map(levels -> label(columns, levels)).toList();
        List<String> names = columns.stream().map(Coding::name).toList();
        Coding coding = new Coding(
                String.join(", ", names),
                Variable.Kind.CATEGORICAL,
                new Coding.Levels(labels, List.of(), 0),
                names,
                Coding.replaced(
                        key,
                        ordered,
                        IntStream.range(0, ordered.size()).asDoubleStream().toArray()));
        return new Strata(coding, combinations);
    }

    private static Values key(List<Values> columns, int[] sizes) {
        return batch -> {
            double[] key = new double[batch.size()];
            for (int c = 0; c < sizes.length; c++) {
                double[] levels = columns.get(c).of(batch);
                for (int i = 0; i < key.length; i++) {
                    key[i] = key[i] * sizes[c] + levels[i];
                }
            }
            return key;
        };
    }

    private static int[] digits(long key, int[] sizes) {
        int[] levels = new int[sizes.length];
        long rest = key;
        for (int c = sizes.length - 1; c >= 0; c--) {
            levels[c] = (int) (rest % sizes[c]);
            rest /= sizes[c];
        }
        return levels;
    }

    private static String label(List<Coding> columns, int[] levels) {
        return IntStream.range(0, levels.length)
                .mapToObj(c -> columns.get(c).name() + "="
                        + columns.get(c).levels().labels().get(levels[c]))
                .collect(Collectors.joining(", "));
    }

    /** Numbers the strata that the first few columns form, for each stratum that all of them form. */
    int[] coarsen(int firstColumns) {
        int[] coarse = new int[combinations.size()];
        for (int s = 1; s < coarse.length; s++) {
            boolean same =
                    Arrays.equals(combinations.get(s), 0, firstColumns, combinations.get(s - 1), 0, firstColumns);
            coarse[s] = coarse[s - 1] + (same ? 0 : 1);
        }
        return coarse;
    }
}
