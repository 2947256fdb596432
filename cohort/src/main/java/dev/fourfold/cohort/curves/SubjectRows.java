package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Turns episodes into a row for each subject and level of the exposure, with the time spent at that level.
 *
 * @param id the column of the subjects, whose rows are together, or -1 if each row is one
 * @param level the column of the exposure's levels, or -1 to join all of a subject's episodes
 */
record SubjectRows(Causes causes, int id, int level) implements Mapping {
    /** The columns of the new rows. The first is all zeros, for the entry. */
    static final int DURATION = 1;

    static final int CENSORED = 2;
    static final int COUNT = 3;
    static final int LEVEL = 4;
    static final int EVENTS = 5;
    static final int COMPETING = 6;
    static final int WIDTH = 7;

    /** The new rows as follow-up whose event is being censored. */
    static final Causes REVERSED = new Causes(new Columns(0, DURATION, CENSORED, COUNT, -1, LEVEL), -1);

    @Override
    public Batch apply(Batch batch) {
        Columns columns = causes.columns();
        double[] entry = batch.column(columns.entry());
        double[] exit = batch.column(columns.exit());
        double[] ended = causes.ended(batch);
        double[] zeros = new double[exit.length];
        double[] duration = new double[exit.length];
        double[] censored = new double[exit.length];
        Arrays.setAll(duration, i -> exit[i] - entry[i]);
        Arrays.setAll(censored, i -> 1 - ended[i]);
        Batch episodes = batch.withColumns(
                zeros,
                duration,
                censored,
                batch.column(columns.count()),
                level < 0 ? zeros : batch.column(level),
                batch.column(columns.event()),
                causes.hasCompeting() ? causes.competing(batch) : zeros);
        return id < 0 ? episodes : joined(batch, episodes, exit);
    }

    /** Keeps the last episode of each subject and level, with the sums over the others added to it. */
    private Batch joined(Batch source, Batch episodes, double[] exit) {
        double[] levels = episodes.column(LEVEL);
        int[] last = new int[exit.length];
        int[] lastOfLevel = new int[(int) Arrays.stream(levels).max().orElse(0) + 1];
        for (int start = 0, end; start < last.length; start = end) {
            end = source.groupEnd(id, start);
            Arrays.fill(lastOfLevel, -1);
            for (int i = start; i < end; i++) {
                int known = lastOfLevel[(int) levels[i]];
                lastOfLevel[(int) levels[i]] = known < 0 || exit[i] > exit[known] ? i : known;
            }
            for (int i = start; i < end; i++) {
                last[i] = lastOfLevel[(int) levels[i]];
            }
        }
        Batch summed = episodes;
        for (int column : new int[] {DURATION, EVENTS, COMPETING}) {
            double[] sums = new double[last.length];
            for (int i = 0; i < last.length; i++) {
                sums[last[i]] += episodes.column(column)[i];
            }
            summed = summed.withColumn(column, sums);
        }
        int[] kept = IntStream.range(0, last.length).filter(i -> last[i] == i).toArray();
        return summed.select(kept, kept.length);
    }
}
