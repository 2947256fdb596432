package dev.fourfold.diagnostics.roc;

import java.io.Serializable;

/** The cases and non-cases at each distinct score, in increasing order. Counts are whole, so their sums are exact. */
record SortedScores(double[] scores, double[] cases, double[] nonCases) implements Serializable {
    static SortedScores ofSize(int size) {
        return new SortedScores(new double[size], new double[size], new double[size]);
    }

    /** Returns one score, of cases if the count is positive and of non-cases if it is negative. */
    static SortedScores of(double score, double signedCount) {
        return new SortedScores(new double[] {score + 0.0}, new double[] {Math.max(signedCount, 0)}, new double[] {
            Math.max(-signedCount, 0)
        });
    }

    /** Sums sorted keys, whose weights are positive for cases and negative for non-cases. */
    static SortedScores of(long[] keys, short[] weights, int size) {
        SortedScores sums = ofSize(distinct(keys, size));
        int last = -1;
        for (int i = 0; i < size; i++) {
            if (i == 0 || keys[i] != keys[i - 1]) {
                sums.scores[++last] = RadixSort.value(keys[i]);
            }
            // Cases and non-cases come in no order, so a branch on the sign would be mispredicted.
            int negative = weights[i] & (weights[i] >> Short.SIZE);
            sums.cases[last] += weights[i] - negative;
            sums.nonCases[last] -= negative;
        }
        return sums;
    }

    /** Counting first is cheaper than touching memory for a copy of the right size afterwards. */
    private static int distinct(long[] keys, int size) {
        int count = Math.min(size, 1);
        for (int i = 1; i < size; i++) {
            count += keys[i] == keys[i - 1] ? 0 : 1;
        }
        return count;
    }

    private int sizeWhenMerged(SortedScores other) {
        int i = 0;
        int j = 0;
        int k = 0;
        for (; i < size() && j < other.size(); k++) {
            int mine = scores[i] <= other.scores[j] ? 1 : 0;
            j += other.scores[j] <= scores[i] ? 1 : 0;
            i += mine;
        }
        return k + (size() - i) + (other.size() - j);
    }

    int size() {
        return scores.length;
    }

    SortedScores merge(SortedScores other) {
        SortedScores merged = ofSize(sizeWhenMerged(other));
        int i = 0;
        int j = 0;
        int k = 0;
        for (; i < size() && j < other.size(); k++) {
            // Selecting by arithmetic avoids a branch that would be mispredicted every second time.
            int mine = scores[i] <= other.scores[j] ? 1 : 0;
            int theirs = other.scores[j] <= scores[i] ? 1 : 0;
            merged.scores[k] = Math.min(scores[i], other.scores[j]);
            merged.cases[k] = mine * cases[i] + theirs * other.cases[j];
            merged.nonCases[k] = mine * nonCases[i] + theirs * other.nonCases[j];
            i += mine;
            j += theirs;
        }
        other.copyRest(j, merged, copyRest(i, merged, k));
        return merged;
    }

    private int copyRest(int from, SortedScores into, int at) {
        int length = size() - from;
        System.arraycopy(scores, from, into.scores, at, length);
        System.arraycopy(cases, from, into.cases, at, length);
        System.arraycopy(nonCases, from, into.nonCases, at, length);
        return at + length;
    }
}
