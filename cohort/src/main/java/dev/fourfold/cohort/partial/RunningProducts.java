package dev.fourfold.cohort.partial;

import dev.fourfold.regression.matrix.Matrices;
import java.util.Arrays;

/**
 * Sums cSS' over a sequence of long vectors S of which few elements change at each step, as the risk sets' sums do when
 * the model has a wide factor. A step costs the length of S for each element that changes, and not its square.
 *
 * <p>With C the running total of c, summing by parts gives the last CSS' less C times each change in SS'. If element j
 * grows by d, that change is the symmetric part of a matrix with 2dS' in row j, and d&sup2; more on its diagonal.
 */
final class RunningProducts {
    /** The differences cancel if the vectors grow or shrink far, so the total starts again when they have. */
    private static final double MOST_GROWTH = 4;

    /** The products so far, of which the symmetric part counts. */
    private final double[][] products;

    private final double[] vector;
    /** The changes that wait for the next step, and the elements that have one. */
    private final double[] pending;

    private final boolean[] isPending;
    private final int[] changed;
    private int changes;
    private double total;
    private double firstSize;

    RunningProducts(int length) {
        products = new double[length][length];
        vector = new double[length];
        pending = new double[length];
        isPending = new boolean[length];
        changed = new int[length];
    }

    /** Returns S as it was at the last step. */
    double[] vector() {
        return vector;
    }

    /** Sets S to zero. */
    void clear() {
        close();
        Arrays.fill(vector, 0);
    }

    /** Changes one element of S, from the next step on. */
    void change(int element, double amount) {
        if (!isPending[element]) {
            isPending[element] = true;
            changed[changes++] = element;
        }
        pending[element] += amount;
    }

    /**
     * Takes a step, and adds multiple × SS'.
     *
     * @param size what S is in proportion to, which is positive
     */
    void add(double multiple, double size) {
        if (size > MOST_GROWTH * firstSize || MOST_GROWTH * size < firstSize) {
            close();
            firstSize = size;
        }
        while (changes > 0) {
            int j = changed[--changes];
            if (total != 0) {
                Matrices.addMultiple(-2 * total * pending[j], vector, vector.length, products[j]);
                products[j][j] -= total * pending[j] * pending[j];
            }
            vector[j] += pending[j];
            pending[j] = 0;
            isPending[j] = false;
        }
        total += multiple;
    }

    /** Adds the symmetric part of multiple × ab', apart from the sequence. The zeros of a cost nothing. */
    void addProduct(double[] a, double[] b, double multiple) {
        for (int j = 0; j < a.length; j++) {
            if (a[j] != 0) {
                Matrices.addMultiple(multiple * a[j], b, b.length, products[j]);
            }
        }
    }

    private void close() {
        addProduct(vector, vector, total);
        total = 0;
    }

    /** Ends the sequence, and adds its sum to a lower triangle. */
    void addTo(double[][] lower) {
        close();
        for (int j = 0; j < lower.length; j++) {
            for (int k = 0; k <= j; k++) {
                lower[j][k] += (products[j][k] + products[k][j]) / 2;
            }
        }
    }
}
