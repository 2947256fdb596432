package dev.fourfold.cohort.excess;

import dev.fourfold.cohort.relativerisk.RelativeRiskFunction;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.regression.matrix.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The coefficients at which every subject's relative risk is positive: those with z'&beta; above the function's edge for
 * each row's z. Only a few extreme rows can bind, and they are collected as the search meets them.
 */
final class FeasibleRegion {
    /** A point with less slack than this is outside, as far as rounding can tell. */
    private static final double LEAST_SLACK = 1e-12;

    private static final double FARTHEST_EDGE = -1e3;
    private static final int MOST_PROJECTIONS = 30;

    private final Rows rows;
    private final MixedRisk model;
    private final double edge;

    /** The extreme rows' z, with an element for every coefficient. */
    private final List<double[]> constraints = new ArrayList<>();

    FeasibleRegion(Rows rows, MixedRisk model) {
        this.rows = rows;
        this.model = model;
        edge = edge(model.function());
        for (int j : model.inner()) {
            for (int sign : new int[] {-1, 1}) {
                double[] axis = new double[model.size()];
                axis[j] = sign;
                lowest(axis);
            }
        }
    }

    /** Returns the linear predictor at which the risk reaches 0, or a distant one if it never does. */
    private static double edge(RelativeRiskFunction function) {
        double outside = FARTHEST_EDGE;
        double inside = 0;
        for (int halving = 0; halving < 200; halving++) {
            double middle = (outside + inside) / 2;
            if (function.value(middle) > 0) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return outside;
    }

    double edge() {
        return edge;
    }

    /** Returns the greatest value of a column for side 1, and the least for side -1. */
    double extreme(int column, int side) {
        return side
                * constraints.stream().mapToDouble(z -> side * z[column]).max().orElseThrow();
    }

    /** Returns the largest absolute value of a column. */
    double reach(int column) {
        return Math.max(extreme(column, 1), -extreme(column, -1));
    }

    List<double[]> constraints() {
        return List.copyOf(constraints);
    }

    /** Returns how far a row is from the edge: 1 where its linear predictor is 0, and 0 on the edge. */
    double slack(double[] z, double[] point) {
        return 1 - Matrices.dot(z, point) / edge;
    }

    /** Returns whether the rows that are known so far allow a point. It takes no pass. */
    boolean mayHold(double[] point) {
        return constraints.stream().allMatch(z -> slack(z, point) > LEAST_SLACK);
    }

    /** Returns the least slack of any row. */
    double slack(double[] point) {
        return slack(worst(point), point);
    }

    private double[] worst(double[] point) {
        // With one inner column, its least and greatest values are the only constraints.
        return model.inner().length == 1
                ? Collections.min(constraints, Comparator.comparingDouble(z -> slack(z, point)))
                : lowest(point);
    }

    /** Moves the free coefficients until every row that they can help has some slack. Empty if the point stays outside. */
    Optional<double[]> enter(double[] start, int[] free) {
        double[] point = start.clone();
        for (int step = 0; step < MOST_PROJECTIONS; step++) {
            double[] z = worst(point);
            double wanted = Math.pow(0.5, step) / 100;
            double length = Arrays.stream(free).mapToDouble(j -> z[j] * z[j]).sum();
            double shortfall = wanted - slack(z, point);
            if (shortfall <= wanted / 2 || length == 0) {
                break;
            }
            for (int j : free) {
                point[j] -= edge * shortfall * z[j] / length;
            }
        }
        return slack(point) > LEAST_SLACK ? Optional.of(point) : Optional.empty();
    }

    private double[] lowest(double[] point) {
        MixedRisk risk = model;
        double[] z = rows.fold(() -> new Lowest(risk, point)).z;
        if (constraints.stream().noneMatch(constraint -> Arrays.equals(constraint, z))) {
            constraints.add(z);
        }
        return z;
    }

    /** Finds the row with the least linear predictor. */
    private static final class Lowest implements Accumulator<Lowest> {
        private static final long serialVersionUID = 1;

        double[] z;
        private final MixedRisk model;
        private final double[] point;
        private double least = Double.POSITIVE_INFINITY;

        Lowest(MixedRisk model, double[] point) {
            this.model = model;
            this.point = point;
            z = new double[point.length];
        }

        @Override
        public void add(Batch batch) {
            double[][] columns = model.columns(batch);
            double[] row = new double[point.length];
            for (int i = 0; i < batch.size(); i++) {
                double x = 0;
                for (int j : model.inner()) {
                    row[j] = columns[j][i];
                    x += point[j] * row[j];
                }
                offer(x, row);
            }
        }

        @Override
        public void merge(Lowest other) {
            offer(other.least, other.z);
        }

        private void offer(double x, double[] row) {
            if (x < least || (x == least && Arrays.compare(row, z) < 0)) {
                least = x;
                z = row.clone();
            }
        }
    }
}
