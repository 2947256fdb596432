package dev.fourfold.regression.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The directions in which an information matrix is singular, so that the data say nothing of them. */
final class NullSpace {
    private static final double NEGLIGIBLE = 1e-6;
    private static final double CANCELLED = 1e-3;
    private static final double EMPTY = 1e-11;

    /** The elements of a direction that are not zero, which are few where a level has no cases. */
    private record Direction(int dropped, int[] columns, double[] values) {
        double dot(double[] contrast) {
            double sum = 0;
            for (int k = 0; k < columns.length; k++) {
                sum += contrast[columns[k]] * values[k];
            }
            return sum;
        }

        double gross(double[] contrast) {
            double sum = 0;
            for (int k = 0; k < columns.length; k++) {
                sum += Math.abs(contrast[columns[k]] * values[k]);
            }
            return sum;
        }
    }

    private final List<Direction> directions = new ArrayList<>();
    private final BitSet moved = new BitSet();

    /** Collects the directions of the columns that were dropped and not held. The reference scales each column. */
    NullSpace(Cholesky factor, boolean[] held, double[] reference) {
        double[] scales = Arrays.stream(reference).map(Math::sqrt).toArray();
        for (int j = 0; j < held.length; j++) {
            if (!held[j] && !factor.isKept(j)) {
                // A level that has lost all its information goes its own way, which spares a solve for each.
                Direction direction = factor.isEmptyLevel(j, EMPTY * reference[j])
                        ? new Direction(j, new int[] {j}, new double[] {1})
                        : withoutNoise(factor.nullVector(j), j, scales);
                directions.add(direction);
                Arrays.stream(direction.columns).forEach(moved::set);
            }
        }
    }

    private static Direction withoutNoise(double[] direction, int dropped, double[] scales) {
        double largest = 0;
        for (int k = 0; k <= dropped; k++) {
            largest = Math.max(largest, Math.abs(direction[k]) * scales[k]);
        }
        IntStream.Builder found = IntStream.builder();
        for (int k = 0; k <= dropped; k++) {
            if (k == dropped || Math.abs(direction[k]) * scales[k] > NEGLIGIBLE * largest) {
                found.add(k);
            }
        }
        int[] columns = found.build().toArray();
        return new Direction(
                dropped,
                columns,
                Arrays.stream(columns).mapToDouble(k -> direction[k]).toArray());
    }

    /** Returns whether a coefficient changes in any of the directions. */
    boolean moves(int column) {
        return moved.get(column);
    }

    int dimension() {
        return directions.size();
    }

    /** Returns whether a contrast changes in any of the directions. */
    boolean moves(double[] contrast) {
        for (Direction direction : directions) {
            if (Math.abs(direction.dot(contrast)) > NEGLIGIBLE * direction.gross(contrast)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the infinity that a climb drove a contrast towards, or NaN for the difference of two infinities. */
    double limit(double[] contrast, Ascent ascent) {
        double net = 0;
        double gross = 0;
        for (Direction direction : directions) {
            double along = direction.dot(contrast);
            double move = along == 0 ? 0 : travel(direction, ascent) * along;
            net += move;
            gross += Math.abs(move);
        }
        return infinity(net, gross);
    }

    /** Returns the {@link #limit} of each coefficient by itself. All are infinite if the reference level has no cases. */
    double[] limits(Ascent ascent) {
        double[] net = new double[ascent.problem().size()];
        double[] gross = new double[net.length];
        for (Direction direction : directions) {
            double travel = travel(direction, ascent);
            for (int k = 0; k < direction.columns.length; k++) {
                net[direction.columns[k]] += travel * direction.values[k];
                gross[direction.columns[k]] += Math.abs(travel * direction.values[k]);
            }
        }
        Arrays.setAll(net, j -> infinity(net[j], gross[j]));
        return net;
    }

    private static double infinity(double net, double gross) {
        return Math.abs(net) > CANCELLED * gross ? net * Double.POSITIVE_INFINITY : Double.NaN;
    }

    /** The column that was dropped may have so small a part in a direction that its finite moves hide which way it goes. */
    private double travel(Direction direction, Ascent ascent) {
        if (directions.size() > 1) {
            return ascent.drift(direction.dropped);
        }
        double along = 0;
        for (int k = 0; k < direction.columns.length; k++) {
            int column = direction.columns[k];
            along += ascent.problem().reference()[column] * direction.values[k] * ascent.drift(column);
        }
        return along;
    }
}
