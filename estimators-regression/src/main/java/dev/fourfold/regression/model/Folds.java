package dev.fourfold.regression.model;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Fold;
import dev.fourfold.data.Rows;

/** Makes folds whose accumulators are too large to have many of. */
public final class Folds {
    private Folds() {}

    /** Returns the same fold, divided among as many accumulators as a matrix's cross products allow. */
    public static <A extends Accumulator<A>> Fold<A> sizedFor(ModelMatrix matrix, Fold<A> fold) {
        return inParts(matrix.parts(), fold);
    }

    /** Returns the same fold, divided among at most this many accumulators. */
    public static <A extends Accumulator<A>> Fold<A> inParts(int parts, Fold<A> fold) {
        return new Limited<>(fold, parts);
    }

    /** Returns the number of columns of some rows, which is the position of the first column that is added to them. */
    public static int width(Rows rows) {
        return rows.first((batch, row) -> true).map(Batch::width).orElse(0);
    }

    private record Limited<A extends Accumulator<A>>(Fold<A> fold, int parts) implements Fold<A> {
        @Override
        public A start() {
            return fold.start();
        }
    }
}
