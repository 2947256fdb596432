package dev.fourfold.diagnostics.roc;

import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.study.Direction;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Optional;

/**
 * Reduces subjects to the counts at each distinct score. Scores are sorted in blocks of a few megabytes,
 * and blocks of like size are merged. So time is n log n, and space grows with the distinct scores.
 */
public final class ScoreTally implements Serializable {
    /** The most distinct scores that a cluster may send to its driver. */
    private static final int MAX_DISTRIBUTED = 2_000_000;

    private static final long serialVersionUID = 1;
    private static final int BLOCK = 1 << 20;

    private final int limit;
    /** Each run is at least twice as long as the next. */
    private final ArrayDeque<SortedScores> runs = new ArrayDeque<>();

    private long[] keys = new long[0];
    /** Nearly all counts are small, and narrow ones halve the traffic of a sort. A larger one is a run of its own. */
    private short[] weights = new short[0];

    private int pending;
    private boolean overflowed;

    /** Creates an empty tally, which has a limit if the rows are on a cluster. */
    public ScoreTally(boolean distributed) {
        limit = distributed ? MAX_DISTRIBUTED : Integer.MAX_VALUE;
    }

    /** Adds subjects with one score: cases if the count is positive, and non-cases if it is negative. */
    public void add(double score, double signedCount) {
        if (signedCount != (short) signedCount) {
            push(SortedScores.of(score, signedCount));
            return;
        }
        if (pending == keys.length) {
            makeRoom();
        }
        keys[pending] = RadixSort.key(score);
        weights[pending++] = (short) signedCount;
    }

    /** Adds cases and non-cases with one score. Either count may be zero. */
    public void add(double score, double cases, double nonCases) {
        if (cases > 0) {
            add(score, cases);
        }
        if (nonCases > 0) {
            add(score, -nonCases);
        }
    }

    /** Adds the subjects of a tally that is not used again. */
    public void merge(ScoreTally other) {
        overflowed |= other.overflowed;
        push(other.whole());
    }

    /**
     * Returns the curve, or nothing if there are no cases or no non-cases. The tally is not used again.
     *
     * @param direction {@code LOWER} if the scores are a marker's values with their sign changed
     * @throws DeclinedException if there are too many distinct scores
     */
    public Optional<EmpiricalCurve> curve(String term, Direction direction) {
        SortedScores scores = whole();
        if (overflowed || scores.size() > limit) {
            throw new DeclinedException("On a cluster an ROC curve may have " + Words.grouped(limit)
                    + " distinct values, and " + term + " has more. Round its values.");
        }
        runs.clear();
        return EmpiricalCurve.of(term, direction, scores);
    }

    private void makeRoom() {
        if (pending >= BLOCK) {
            flush();
        } else {
            keys = Arrays.copyOf(keys, Math.min(BLOCK, Math.max(32, 8 * pending)));
            weights = Arrays.copyOf(weights, keys.length);
        }
    }

    private void flush() {
        if (pending > 0) {
            RadixSort.sort(keys, weights, pending);
            push(SortedScores.of(keys, weights, pending));
            pending = 0;
        }
    }

    private void push(SortedScores block) {
        SortedScores run = block;
        while (!runs.isEmpty() && runs.getLast().size() < 2L * run.size()) {
            run = runs.removeLast().merge(run);
        }
        runs.addLast(run);
        // A flag and not an exception, which a cluster would take for a failed task and retry.
        overflowed |= run.size() > limit;
        if (overflowed) {
            runs.clear();
        }
    }

    private SortedScores whole() {
        flush();
        keys = new long[0];
        weights = new short[0];
        while (runs.size() > 1) {
            runs.addLast(runs.removeLast().merge(runs.removeLast()));
        }
        return runs.isEmpty() ? SortedScores.ofSize(0) : runs.getLast();
    }

    /** Only sums travel between machines. */
    private void writeObject(ObjectOutputStream out) throws IOException {
        whole();
        out.defaultWriteObject();
    }
}
