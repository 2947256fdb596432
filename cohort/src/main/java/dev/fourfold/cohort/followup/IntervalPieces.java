package dev.fourfold.cohort.followup;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import dev.fourfold.math.TiedTimes;
import dev.fourfold.regression.model.Predictor;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Splits each row at the cuts, and drops what lies outside them. A piece has its own entry, exit and event in the row's
 * columns, and two more columns: its interval, and its person-time for each subject.
 */
public record IntervalPieces(Columns columns, Intervals intervals) implements Mapping {
    /** The name of the intervals as a term of a model. */
    public static final String NAME = "(interval)";

    /** Returns the intervals as a factor, given the width of the rows before they are split. */
    public Predictor factor(int width) {
        List<String> labels = IntStream.range(0, intervals.size())
                .mapToObj(k -> "time in " + intervals.label(k))
                .toList();
        return Predictor.factor(NAME, width, labels);
    }

    @Override
    public Batch apply(Batch batch) {
        double[] entry = batch.column(columns.entry());
        double[] exit = batch.column(columns.exit());
        int[] first = new int[batch.size()];
        int[] last = new int[batch.size()];
        IntStream.Builder sources = IntStream.builder();
        DoubleStream.Builder places = DoubleStream.builder();
        for (int i = 0; i < batch.size(); i++) {
            double tolerance = TiedTimes.tolerance(entry[i], exit[i]);
            last[i] = intervals.holding(exit[i], tolerance);
            first[i] = Math.min(last[i], intervals.after(entry[i], tolerance));
            for (int k = Math.max(0, first[i]); k <= last[i] && k < intervals.size(); k++) {
                sources.add(i);
                places.add(k);
            }
        }
        int[] source = sources.build().toArray();
        double[] interval = places.build().toArray();
        // Selecting copies the columns, so these can be written to.
        Batch pieces = batch.select(source, source.length);
        double[] from = pieces.column(columns.entry());
        double[] to = pieces.column(columns.exit());
        double[] personTime = new double[source.length];
        for (int j = 0; j < source.length; j++) {
            int k = (int) interval[j];
            from[j] = k == first[source[j]] ? from[j] : intervals.from(k);
            if (k != last[source[j]]) {
                to[j] = intervals.to(k);
                pieces.column(columns.event())[j] = 0;
            }
            personTime[j] = to[j] - from[j];
        }
        return pieces.plus(interval, personTime);
    }
}
