package dev.fourfold.cohort.partial;

import dev.fourfold.regression.matrix.Matrices;
import java.util.Arrays;

/**
 * Sums cSS' over a sequence of long vectors S of which few elements change at each step, as the risk sets' sums do when
 * the model has a wide factor. A step costs the length of S for each change, and not its square.
 *
 * <p>With C the running total of c, summing by parts gives &Sigma; C(SS' - TT'), where T follows S. That difference is
 * the symmetric part of (S - T)(S + T)', whose first factor is mostly zeros.
 */
final class RunningProducts {
    /** The differences cancel if the vectors grow or shrink far, so the total starts again when they have. */
    private static final double MOST_GROWTH = 4;

    /** The products so far, of which the symmetric part counts. */
    private final double[][] products;

    private final double[] last;
    private final double[] sum;
    private double total;
    private double firstSize;

    RunningProducts(int length) {
        products = new double[length][length];
        last = new double[length];
        sum = new double[length];
    }

    /**
     * Adds multiple × SS'.
     *
     * @param size what S is in proportion to, which is positive
     */
    void add(double[] vector, double multiple, double size) {
        if (size > MOST_GROWTH * firstSize || MOST_GROWTH * size < firstSize) {
            close();
            firstSize = size;
        }
        for (int j = 0; j < sum.length; j++) {
            sum[j] = last[j] + vector[j];
        }
        for (int j = 0; j < sum.length && total != 0; j++) {
            if (last[j] != vector[j]) {
                Matrices.addMultiple(total * (last[j] - vector[j]), sum, sum.length, products[j]);
            }
        }
        System.arraycopy(vector, 0, last, 0, last.length);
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
        addProduct(last, last, total);
        Arrays.fill(last, 0);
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
