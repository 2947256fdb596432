package dev.fourfold.regression.model;

import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.solver.Cholesky;
import dev.fourfold.regression.solver.Likelihood;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import java.util.Optional;
import java.util.function.Function;

/**
 * Finds a point so near the maximum of a large fit that Newton's method needs two passes from there. It fits a sample of
 * the rows, and then steps on the score of all rows with the information of a larger sample, which spares most of X'WX.
 *
 * @param sample the likelihood of the sample
 * @param rows the number of all the rows
 * @param slopes the slope at given coefficients
 */
record WarmStart(Likelihood sample, long rows, Function<double[], Slope> slopes) {
    /** The score of all rows, and the information of this share of them. */
    record Slope(double[] score, double[][] information, double share) {}

    private static final int MOST_STEPS_ON_SAMPLE = 12;
    private static final int MOST_STEPS_ON_SCORE = 4;
    /**
     * For each row, the decrement, or squared distance in standard errors, from which two passes are enough. A step leaves a
     * share of it that is about its ratio to the rows, and the solver stops once that share is this small.
     */
    private static final double NEAR = 1e-10;
    /** If a step leaves more than this share of the decrement, Newton's steps are the better buy. */
    private static final double SLOW = 0.05;

    /**
     * Returns the point, if the sample pins every coefficient down. Otherwise some subjects might have no weight there,
     * where aliasing is judged.
     */
    Optional<double[]> from(double[] start) {
        Solution rough =
                Newton.withDefaults().withMaxIterations(MOST_STEPS_ON_SAMPLE).maximize(sample, start);
        return isPinnedDown(rough) ? Optional.of(refine(rough.point())) : Optional.empty();
    }

    /** Returns whether a fit converged, with a small standard error for every coefficient. */
    static boolean isPinnedDown(Solution solution) {
        boolean sound = solution.status() == Solution.Status.CONVERGED;
        for (int j = 0; j < solution.size(); j++) {
            sound &= solution.coefficient(j).stdError() < 0.5;
        }
        return sound;
    }

    private double[] refine(double[] rough) {
        double[] before = rough;
        double[] point = rough;
        double previous = Double.POSITIVE_INFINITY;
        for (int steps = 1; ; steps++) {
            Slope slope = slopes.apply(point);
            double[] step = Cholesky.of(slope.information()).solve(slope.score());
            double decrement = slope.share() * Matrices.dot(step, slope.score());
            if (!(decrement < SLOW * previous)) {
                return decrement < previous ? point : before;
            }
            before = point;
            point = point.clone();
            Matrices.addMultiple(slope.share(), step, step.length, point);
            double expected = steps == 1 ? decrement : decrement * decrement / previous;
            if (expected < NEAR * (double) rows || steps == MOST_STEPS_ON_SCORE) {
                return point;
            }
            previous = decrement;
        }
    }
}
