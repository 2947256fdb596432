package dev.fourfold.study.coding;

import dev.fourfold.data.Batch;
import dev.fourfold.data.ValueIndex;
import dev.fourfold.data.Values;
import dev.fourfold.study.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How to compute one {@link Variable} from the columns as they were loaded.
 *
 * @param sources the columns that it reads
 */
record Coding(String name, Variable.Kind kind, Levels levels, List<String> sources, Values values) {
    private static final int MOST_CODES = 1 << 16;

    /** The labels of a variable's levels, the numbers that they had in the data, and the reference among them. */
    record Levels(List<String> labels, List<Double> scores, int reference) {
        static final Levels NONE = new Levels(List.of(), List.of(), 0);
    }

    static Coding continuous(String name, Values values) {
        return new Coding(name, Variable.Kind.CONTINUOUS, Levels.NONE, List.of(name), values);
    }

    static Coding identifier(String name, Values values) {
        return new Coding(name, Variable.Kind.IDENTIFIER, Levels.NONE, List.of(name), values);
    }

    Variable asVariable(int column) {
        return Variable.of(name, column, kind)
                .withLevels(levels.labels(), levels.scores(), levels.reference())
                .withSources(sources);
    }

    static Values column(int index) {
        return batch -> batch.column(index);
    }

    static Values constant(double value) {
        return new Constant(value);
    }

    /** Nobody writes to a batch, so batches of one size share their column. */
    private static final class Constant implements Values {
        private static final long serialVersionUID = 1;
        private final double value;
        private transient volatile double @Nullable [] latest;

        Constant(double value) {
            this.value = value;
        }

        @Override
        public double[] of(Batch loaded) {
            double[] values = latest;
            if (values == null || values.length != loaded.size()) {
                values = new double[loaded.size()];
                Arrays.fill(values, value);
                latest = values;
            }
            return values;
        }
    }

    /** Returns the column with each value replaced by the entry at that value's number in the index. */
    static Values lookUp(int column, ValueIndex index, double[] replacements) {
        if (IntStream.range(0, replacements.length).allMatch(i -> replacements[i] == index.value(i))) {
            return column(column);
        }
        return replaced(column(column), index, replacements);
    }

    /** Returns the same for any values, each of which is missing or in the index. */
    static Values replaced(Values values, ValueIndex index, double[] replacements) {
        double[] byCode = byCode(index, replacements);
        return batch -> {
            double[] loaded = values.of(batch);
            double[] coded = new double[loaded.length];
            for (int i = 0; i < coded.length; i++) {
                double value = loaded[i];
                if (Double.isNaN(value)) {
                    coded[i] = value;
                } else {
                    coded[i] = byCode.length > 0 ? byCode[(int) value] : replacements[index.indexOf(value)];
                }
            }
            return coded;
        };
    }

    /** Returns each replacement at its own value's place if all are small whole numbers, which saves hashing them. */
    private static double[] byCode(ValueIndex index, double[] replacements) {
        int size = 0;
        for (int i = 0; i < replacements.length; i++) {
            double value = index.value(i);
            if (value < 0 || value >= MOST_CODES || value != Math.rint(value)) {
                return new double[0];
            }
            size = Math.max(size, (int) value + 1);
        }
        double[] byCode = new double[size];
        for (int i = 0; i < replacements.length; i++) {
            byCode[(int) index.value(i)] = replacements[i];
        }
        return byCode;
    }
}
