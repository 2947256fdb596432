package dev.fourfold.study.prepare;

import dev.fourfold.data.Batch;
import java.util.Arrays;

/**
 * A batch with its definitions, and the verdicts on those of its rows that are not simply kept.
 *
 * @param leftOut the positions of those rows, in order
 * @param verdicts the verdict on each of them
 */
record Judged(Batch extended, int[] leftOut, int[] verdicts) {
    static Judged of(Batch extended, int[] verdictOfRow) {
        int[] leftOut = new int[verdictOfRow.length];
        int size = 0;
        for (int i = 0; i < verdictOfRow.length; i++) {
            if (verdictOfRow[i] != BatchEvaluator.KEPT) {
                verdictOfRow[size] = verdictOfRow[i];
                leftOut[size++] = i;
            }
        }
        return new Judged(extended, Arrays.copyOf(leftOut, size), Arrays.copyOf(verdictOfRow, size));
    }
}
