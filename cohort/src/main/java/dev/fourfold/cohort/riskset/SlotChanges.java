package dev.fourfold.cohort.riskset;

import dev.fourfold.regression.model.Block;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The same sums as {@link SlotSums} has, kept as lists of what changes from each slot to the one before it. With a wide
 * factor and untied times that is a few elements of thousands, so the size follows the values that are not zero.
 */
public final class SlotChanges implements Serializable {
    private static final long serialVersionUID = 1;

    private final Runs runs;
    /** For each slot its latest change, and for each change the one before it in that slot. Number 0 ends a list. */
    private final int[] latest;

    private int[] earlier = new int[Block.ROWS];
    private int[] elements = new int[Block.ROWS];
    private double[] amounts = new double[Block.ROWS];
    private int count;

    public SlotChanges(Runs runs) {
        this.runs = runs;
        latest = new int[runs.slots()];
    }

    /** Adds to one element of the sums in the slots from {@code first} to before {@code end}. */
    public void add(int first, int end, int element, double amount) {
        if (amount != 0) {
            append(end - 1, element, amount);
            if (!runs.opensAt(first)) {
                append(first - 1, element, -amount);
            }
        }
    }

    private void append(int slot, int element, double amount) {
        if (++count == amounts.length) {
            earlier = Arrays.copyOf(earlier, 2 * count);
            elements = Arrays.copyOf(elements, 2 * count);
            amounts = Arrays.copyOf(amounts, 2 * count);
        }
        earlier[count] = latest[slot];
        elements[count] = element;
        amounts[count] = amount;
        latest[slot] = count;
    }

    public void merge(SlotChanges other) {
        for (int k = 0; k < latest.length; k++) {
            int slot = k;
            other.forEachIn(slot, (element, amount) -> append(slot, element, amount));
        }
    }

    /** Returns whether a slot's changes start from zero, and not from the sums of the slot after it. */
    public boolean startsAfresh(int slot) {
        return slot + 1 == latest.length || runs.opensAt(slot + 1);
    }

    /** Passes on a slot's changes. An element may have several. */
    public void forEachIn(int slot, Block.Entries changes) {
        for (int at = latest[slot]; at > 0; at = earlier[at]) {
            changes.accept(elements[at], amounts[at]);
        }
    }

    /** Returns the sums written out, slot after slot. */
    public double[] sums(int width) {
        double[] sums = new double[latest.length * width];
        for (int k = latest.length - 1; k >= 0; k--) {
            int from = k * width;
            if (!startsAfresh(k)) {
                System.arraycopy(sums, from + width, sums, from, width);
            }
            forEachIn(k, (element, amount) -> sums[from + element] += amount);
        }
        return sums;
    }
}
