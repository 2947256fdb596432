package dev.fourfold.study.coding;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Origin;
import dev.fourfold.data.Rows;
import dev.fourfold.error.Reason;
import dev.fourfold.math.TiedTimes;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Counts subjects, and finds the earliest row whose follow-up overlaps another episode of the same subject. */
final class Episodes implements Accumulator<Episodes> {
    private static final long serialVersionUID = 1;

    private final Variable id;
    private final Variable entry;
    private final Variable exit;
    private final Variable count;
    private long subjects;
    private long overlappingRow = Long.MAX_VALUE;
    private long overlappedRow;

    private Episodes(Variable id, Variable entry, Variable exit, Variable count) {
        this.id = id;
        this.entry = entry;
        this.exit = exit;
        this.count = count;
    }

    /** Returns the number of subjects in rows that are grouped by subject, or throws if episodes overlap. */
    static long check(Rows bySubject, Variables variables, Origin origin) {
        Variable id = variables.require(Vocabulary.ID);
        Variable entry = variables.require(Vocabulary.ENTRY);
        Variable exit = variables.require(Vocabulary.EXIT);
        Variable count = variables.require(Vocabulary.COUNT);
        Episodes episodes = bySubject.fold(() -> new Episodes(id, entry, exit, count));
        if (episodes.overlappingRow != Long.MAX_VALUE) {
            throw origin.error(
                            episodes.overlappingRow,
                            Reason.BAD_VALUE,
                            "this episode overlaps the one at " + origin.locate(episodes.overlappedRow)
                                    + ", which has the same " + Words.quote(id.name()) + ".",
                            "Start each episode at or after the end of the one before, and name its start with "
                                    + Vocabulary.ENTRY + ".")
                    .with("column", id.name());
        }
        return episodes.subjects;
    }

    @Override
    public void add(Batch batch) {
        int start = 0;
        while (start < batch.size()) {
            int end = batch.groupEnd(id.column(), start);
            subjects += (long) count.values(batch)[start];
            if (end - start > 1) {
                findOverlap(batch, start, end);
            }
            start = end;
        }
    }

    private void findOverlap(Batch batch, int start, int end) {
        double[] entries = entry.values(batch);
        double[] exits = exit.values(batch);
        List<Integer> order = IntStream.range(start, end)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> entries[i]))
                .toList();
        for (int k = 1; k < order.size(); k++) {
            int before = order.get(k - 1);
            int after = order.get(k);
            if (entries[after] < exits[before] && !TiedTimes.areTied(entries[after], exits[before])) {
                keepEarliest(batch.row(after), batch.row(before));
            }
        }
    }

    @Override
    public void merge(Episodes other) {
        subjects += other.subjects;
        keepEarliest(other.overlappingRow, other.overlappedRow);
    }

    private void keepEarliest(long overlapping, long overlapped) {
        if (overlapping < overlappingRow) {
            overlappingRow = overlapping;
            overlappedRow = overlapped;
        }
    }
}
