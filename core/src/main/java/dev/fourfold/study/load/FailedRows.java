package dev.fourfold.study.load;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Origin;
import dev.fourfold.data.RowTest;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Counts the rows that fail a check, and keeps the earliest few, so that nobody mends a file one run at a time. */
final class FailedRows implements Accumulator<FailedRows> {
    private static final long serialVersionUID = 1;
    private static final int LISTED = 5;

    private final RowTest fails;
    private final TreeSet<Long> earliest = new TreeSet<>();
    private long count;

    FailedRows(RowTest fails) {
        this.fails = fails;
    }

    @Override
    public void add(Batch batch) {
        for (int i = 0; i < batch.size(); i++) {
            if (fails.holds(batch, i)) {
                count++;
                keep(batch.row(i));
            }
        }
    }

    @Override
    public void merge(FailedRows other) {
        count += other.count;
        other.earliest.forEach(this::keep);
    }

    private void keep(long row) {
        earliest.add(row);
        if (earliest.size() > LISTED) {
            earliest.pollLast();
        }
    }

    /** Returns a sentence, after a space, that counts and lists the rows. There is none for a single row. */
    String describe(Origin origin) {
        if (count < 2) {
            return "";
        }
        List<String> places = new ArrayList<>();
        earliest.forEach(row -> places.add(Long.toString(origin.line(row).orElse(row + 1))));
        if (count > LISTED) {
            places.add(Words.grouped(count - LISTED) + " more");
        }
        return " In all, " + Words.count(count, "row") + " are like this, at " + Words.list(places) + ".";
    }
}
