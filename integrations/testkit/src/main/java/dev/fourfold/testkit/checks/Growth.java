package dev.fourfold.testkit.checks;

import dev.fourfold.testkit.simulation.Row;
import dev.fourfold.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Checks that no accumulator grows with the rows, since on a cluster each must travel to one machine. */
final class Growth {
    /** Copies of a study add rows and no new values, so whatever is kept by time, stratum, set or pattern stays as it is. */
    private static final int ROWS = 3000;

    /** Keeping a row takes at least one double. */
    private static final int BYTES_PER_ROW = 4;

    private static final int BATCH = 256;

    private Growth() {}

    static void check(Trial trial) {
        List<Row> rows = trial.draw(0);
        int copies = Math.max(2, ROWS / rows.size());
        int few = largestAccumulator(trial, rows, 1);
        int many = largestAccumulator(trial, rows, copies);
        int added = rows.size() * (copies - 1);
        if (many - few > added * BYTES_PER_ROW) {
            throw new AssertionError("An accumulator grew from " + Words.grouped(few) + " to " + Words.grouped(many)
                    + " bytes when the same rows were given " + copies + " times. Keep sums in it, and not rows. If the"
                    + " method needs every row at once, decline where rows().isDistributed().");
        }
    }

    private static int largestAccumulator(Trial trial, List<Row> rows, int copies) {
        List<Row> repeated =
                Collections.nCopies(copies, rows).stream().flatMap(List::stream).toList();
        AtomicInteger largest = new AtomicInteger();
        int batch = Math.min(BATCH, 1 + repeated.size() / 30);
        trial.analyze(
                repeated,
                data -> Rebatched.source(data, batch, true, size -> largest.accumulateAndGet(size, Math::max)));
        return largest.get();
    }
}
