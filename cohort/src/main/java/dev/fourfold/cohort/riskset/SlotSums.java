package dev.fourfold.cohort.riskset;

import dev.fourfold.regression.model.CrossProducts;
import java.io.Serializable;

/**
 * Sums of vectors over those at risk in each slot. The last element of a vector is its weight, which is not negative.
 *
 * <p>The quick way adds a row at its last slot, subtracts it before its first, and keeps a running sum from the last slot
 * backwards. Subtracting a vast risk loses the small ones that remain, which {@link #finish} detects. The careful way
 * then adds each row to the nodes of a binary tree that cover its slots, and subtracts nothing.
 */
public final class SlotSums implements Serializable {
    private static final long serialVersionUID = 1;

    /** A sum that has been this many times its present size has lost too many digits. */
    private static final double MOST_SHRINKAGE = 1e7;

    private final Runs runs;
    private final int width;
    private final boolean careful;

    /** Where the slots start; in the careful way, the tree's inner nodes come before them. */
    private final int leaves;

    private final double[] sums;

    /** The weight that has been added at each slot, before any was subtracted. */
    private final double[] gross;

    public SlotSums(Runs runs, int width, boolean careful) {
        this.runs = runs;
        this.width = width;
        this.careful = careful;
        leaves = careful ? runs.slots() : 0;
        sums = new double[(leaves + runs.slots()) * width];
        gross = new double[runs.slots()];
    }

    /** Adds a vector to the slots from {@code first} to before {@code end}, of which there is at least one. */
    public void add(int first, int end, double[] vector) {
        if (careful) {
            addToTree(first + leaves, end + leaves, vector);
            return;
        }
        addAt((end - 1) * width, vector);
        gross[end - 1] += vector[width - 1];
        if (!runs.opensAt(first)) {
            subtractAt((first - 1) * width, vector);
        }
    }

    /** A vector, less its weight, that need not be written out to be added. */
    @FunctionalInterface
    public interface Sparse {
        /** Adds a multiple of the vector to the one that starts at some element of an array. */
        void addTo(double multiple, double[] sums, int at);
    }

    /** Adds a vector times a weight in the quick way, at a cost that does not grow with its zeros. */
    public void add(int first, int end, double weight, Sparse vector) {
        vector.addTo(weight, sums, (end - 1) * width);
        sums[end * width - 1] += weight;
        gross[end - 1] += weight;
        if (!runs.opensAt(first)) {
            vector.addTo(-weight, sums, (first - 1) * width);
            sums[first * width - 1] -= weight;
        }
    }

    private void addToTree(int from, int to, double[] vector) {
        for (int low = from, high = to; low < high; low >>= 1, high >>= 1) {
            if ((low & 1) == 1) {
                addAt(low++ * width, vector);
            }
            if ((high & 1) == 1) {
                addAt(--high * width, vector);
            }
        }
    }

    private void addAt(int at, double[] vector) {
        for (int j = 0; j < width; j++) {
            sums[at + j] += vector[j];
        }
    }

    private void subtractAt(int at, double[] vector) {
        for (int j = 0; j < width; j++) {
            sums[at + j] -= vector[j];
        }
    }

    public void merge(SlotSums other) {
        CrossProducts.merge(sums, other.sums);
        CrossProducts.merge(gross, other.gross);
    }

    /** Forms the sums, once all rows are in. Returns false if they must be gathered again the careful way. */
    public boolean finish() {
        if (careful) {
            for (int node = 2; node < 2 * leaves; node++) {
                carry(node / 2, node);
            }
            return true;
        }
        boolean accurate = true;
        double peak = 0;
        for (int k = runs.slots() - 1; k >= 0; k--) {
            if (k + 1 < runs.slots() && !runs.opensAt(k + 1)) {
                carry(k + 1, k);
            } else {
                peak = 0;
            }
            peak = Math.max(peak, Math.max(gross[k], weight(k)));
            accurate &= peak <= MOST_SHRINKAGE * weight(k);
        }
        return accurate || !runs.hasLateEntry();
    }

    private void carry(int from, int to) {
        for (int j = 0; j < width; j++) {
            sums[to * width + j] += sums[from * width + j];
        }
    }

    public double get(int slot, int element) {
        return sums[(leaves + slot) * width + element];
    }

    public double weight(int slot) {
        return get(slot, width - 1);
    }
}
