package dev.fourfold.study.coding;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.MissingValues;
import dev.fourfold.data.Progress;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.study.SourceColumn;
import dev.fourfold.study.SourceColumn.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tells the kind of each column of a source, by the rules that coding follows. */
public final class ColumnKinds {
    private static final int MOST_LEVELS = 100;

    /** What a {@link SourceColumn} shows. */
    public record Summary(String name, String label, Kind kind, List<String> levels, long missing, String problem) {}

    private ColumnKinds() {}

    public static List<Summary> of(DataSource source, List<String> missingCodes) {
        return describe(
                source, source.columnNames().stream().distinct().toList(), MissingValues.including(missingCodes));
    }

    /** One column that cannot be read fails a whole load, so it is set aside, and the others are loaded again. */
    private static List<Summary> describe(DataSource source, List<String> names, MissingValues missing) {
        List<Load.Wanted> wanted =
                names.stream().map(name -> new Load.Wanted(name, false)).toList();
        int threads = Runtime.getRuntime().availableProcessors();
        try (Dataset loaded = source.load(new Load(wanted, missing, threads, Progress.NONE))) {
            int width = names.size();
            Contents contents = loaded.rows().fold(() -> new Contents(width));
            return IntStream.range(0, width)
                    .mapToObj(c -> describe(loaded, loaded.columns().get(c), contents.counts[c], contents.missing[c]))
                    .toList();
        } catch (InputException e) {
            if (e.reason() != Reason.AMBIGUOUS_CODING && e.reason() != Reason.BAD_VALUE) {
                throw e;
            }
            int culprit = names.indexOf(e.facts().getOrDefault("column", ""));
            if (culprit < 0) {
                throw e;
            }
            List<String> others = new ArrayList<>(names);
            String name = others.remove(culprit);
            List<Summary> all = new ArrayList<>(others.isEmpty() ? List.of() : describe(source, others, missing));
            all.add(culprit, new Summary(name, "", Kind.UNREADABLE, List.of(), 0, e.problem() + " " + e.remedy()));
            return List.copyOf(all);
        }
    }

    private static Summary describe(Dataset loaded, Column column, ValueCounts counts, long missing) {
        List<Level> levels = Level.of(column, counts);
        Kind kind = kindOf(column, levels, missing == loaded.rowCount());
        String label = loaded.origin().columnLabels().getOrDefault(column.name(), "");
        return new Summary(
                column.name(), label, kind, levels.stream().map(Level::label).toList(), missing, "");
    }

    static Kind kindOf(Column column, List<Level> levels, boolean isEmpty) {
        if (isEmpty) {
            return Kind.EMPTY;
        }
        if (column.type() == Column.Type.DATE) {
            return Kind.DATE;
        }
        if (YesNo.infer(levels).isPresent()) {
            return Kind.YES_NO;
        }
        boolean isLabelled = !levels.isEmpty()
                && levels.stream().allMatch(level -> column.valueLabels().containsKey(level.number()));
        return column.type() == Column.Type.NUMBER && !isLabelled ? Kind.NUMBER : Kind.CATEGORY;
    }

    static final class Contents implements Accumulator<Contents> {
        private static final long serialVersionUID = 1;

        final ValueCounts[] counts;
        final long[] missing;

        Contents(int width) {
            counts = new ValueCounts[width];
            missing = new long[width];
            Arrays.setAll(counts, c -> new ValueCounts(MOST_LEVELS));
        }

        @Override
        public void add(Batch batch) {
            byte[] status = new byte[batch.size()];
            Arrays.fill(status, RowFilter.USED);
            for (int c = 0; c < counts.length; c++) {
                counts[c].add(batch.column(c), status, false);
                missing[c] +=
                        Arrays.stream(batch.column(c)).filter(Double::isNaN).count();
            }
        }

        @Override
        public void merge(Contents other) {
            for (int c = 0; c < counts.length; c++) {
                counts[c].merge(other.counts[c]);
                missing[c] += other.missing[c];
            }
        }
    }
}
