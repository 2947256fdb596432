package dev.fourfold.study.load;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.data.ValueIndex;
import dev.fourfold.data.Values;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the values that a computed column takes. */
public final class DistinctValues implements Accumulator<DistinctValues> {
    private static final long serialVersionUID = 1;

    private final Values values;
    private final int limit;
    private final ValueIndex found = new ValueIndex();

    private DistinctValues(Values values, int limit) {
        this.values = values;
        this.limit = limit;
    }

    /** Returns the values that are not missing, numbered from the least. It stops at one more than the limit. */
    public static ValueIndex of(Rows rows, Values values, int limit) {
        ValueIndex sorted = new ValueIndex();
        rows.fold(() -> new DistinctValues(values, limit)).found().sorted().forEach(sorted::add);
        return sorted;
    }

    @Override
    public void add(Batch batch) {
        Arrays.stream(values.of(batch)).forEach(this::add);
    }

    @Override
    public void merge(DistinctValues other) {
        other.found().forEach(this::add);
    }

    private void add(double value) {
        if (!Double.isNaN(value) && found.size() <= limit) {
            found.add(value);
        }
    }

    private DoubleStream found() {
        return IntStream.range(0, found.size()).mapToDouble(found::value);
    }
}
