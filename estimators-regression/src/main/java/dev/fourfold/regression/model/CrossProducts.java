package dev.fourfold.regression.model;

import dev.fourfold.regression.matrix.Matrices;
import java.util.stream.IntStream;

/** Forms X'WX, the hot loop of every regression, from columns. It holds scratch space, so each thread needs its own. */
public final class CrossProducts {
    private static final int TILE = Kernel.TILE;

    private final Kernel kernel;
    private final int[] positions;
    private final double[][] weighted;
    private final double[] tile = new double[TILE * TILE];

    /** Prepares for this many columns, of up to this many rows. Near {@link Block#ROWS} rows is fastest. */
    public CrossProducts(int columns, int capacity) {
        this(columns, capacity, 0);
    }

    /** Prepares for the same, as part of a pass over this many rows, which may be enough to repay the Vector API. */
    public CrossProducts(int columns, int capacity, long rowsInPass) {
        this(IntStream.range(0, columns).toArray(), capacity, Kernels.forMatrix(rowsInPass, columns));
    }

    CrossProducts(int[] positions, int capacity, Kernel kernel) {
        this.kernel = kernel;
        this.positions = positions;
        weighted = new double[TILE][capacity];
    }

    /** Returns a lower triangle of zeros: row j has j + 1 elements. */
    public static double[][] triangle(int size) {
        double[][] lower = new double[size][];
        for (int j = 0; j < size; j++) {
            lower[j] = new double[j + 1];
        }
        return lower;
    }

    /** Adds one vector to another, as when accumulators merge. */
    public static void merge(double[] into, double[] from) {
        for (int k = 0; k < into.length; k++) {
            into[k] += from[k];
        }
    }

    /** Adds one matrix to another of the same shape. */
    public static void merge(double[][] into, double[][] from) {
        for (int j = 0; j < into.length; j++) {
            merge(into[j], from[j]);
        }
    }

    /** Adds X'WX over the first rows of {@code x[column][row]} to a lower triangle. Weights may be negative. */
    public void add(double[][] x, double[] weights, int rows, double[][] lower) {
        // A tile for one last column would throw away two thirds of its sums.
        boolean lastAlone = positions.length % TILE == 1;
        int last = positions.length - (lastAlone ? 2 : 1);
        for (int j = 0; j <= last; j += TILE) {
            // A tile that overhangs the matrix repeats the last column, and those sums are thrown away.
            for (int a = 0; a < TILE; a++) {
                weigh(x[Math.min(j + a, last)], weights, rows, weighted[a]);
            }
            for (int k = 0; k <= j; k += TILE) {
                kernel.tile(weighted, x[k], x[Math.min(k + 1, last)], x[Math.min(k + 2, last)], rows, tile);
                store(j, k, lower);
            }
        }
        if (lastAlone) {
            weigh(x[last + 1], weights, rows, weighted[0]);
            for (int k = 0; k < positions.length; k++) {
                lower[positions[last + 1]][positions[k]] += Matrices.dot(weighted[0], x[k], rows);
            }
        }
    }

    private static void weigh(double[] column, double[] weights, int rows, double[] product) {
        for (int i = 0; i < rows; i++) {
            product[i] = column[i] * weights[i];
        }
    }

    private void store(int j, int k, double[][] lower) {
        for (int a = 0; a < TILE && j + a < positions.length; a++) {
            for (int b = 0; b < TILE && k + b <= j + a; b++) {
                lower[positions[j + a]][positions[k + b]] += tile[a * TILE + b];
            }
        }
    }
}
