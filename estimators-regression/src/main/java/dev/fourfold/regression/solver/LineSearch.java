package dev.fourfold.regression.solver;

import dev.fourfold.regression.matrix.DiagonalBlock;
import dev.fourfold.regression.matrix.Matrices;
import org.jspecify.annotations.Nullable;

/** Shortens a Newton step until it is safe and leads uphill. */
final class LineSearch {
    private static final int MAX_CUTS = 50;
    private static final int MAX_CUTS_IN_NOISE = 4;
    private static final double LARGEST_FALL = 1e-4;
    private static final double LARGEST_RISE = 1e6;

    /** With fewer coefficients, steps cost too little to be worth saving. */
    private static final int MANY_COEFFICIENTS = 64;

    private static final double ALIKE = 2e-3;
    private static final double LONG_STEP = 6;

    private final Problem problem;
    private boolean blocked;

    LineSearch(Problem problem) {
        this.problem = problem;
    }

    /** Returns whether the last search met the edge of the model. */
    boolean wasBlocked() {
        return blocked;
    }

    /** Returns the next point, or null if no part of the step gains anything. */
    @Nullable
    Point from(Point here) {
        blocked = false;
        int cuts = here.decrement() < Ascent.NOISE ? MAX_CUTS_IN_NOISE : MAX_CUTS;
        double[] step = lengthened(here);
        double length = 1;
        for (int cut = 0; cut <= cuts; cut++) {
            double[] trial = Matrices.plus(here.coefficients(), length, step);
            Evaluation value = problem.likelihood().at(trial);
            if (!value.isFeasible() || explodes(here, value)) {
                blocked = true;
            } else if (gains(here, value)) {
                Point next = Point.of(problem, trial, value);
                if (!collapses(here, next)) {
                    return next;
                }
            } else if (here.logLikelihood() - value.logLikelihood() > 1 + length * here.decrement()) {
                // A loss greater than the promised gain shows a step that is many times too long.
                length /= 2;
            }
            length /= 2;
        }
        return null;
    }

    /**
     * Returns the Newton step, made longer for indicators whose subjects are all cases or all non-cases. Those show
     * themselves by a score as large as their information and a step of 1, and would take thirty such steps to lose
     * their weight. A finite maximum that looks the same is at least ln(1/ALIKE) away, so it is not overshot.
     */
    private double[] lengthened(Point here) {
        double[] step = here.step().clone();
        for (int j = 0; j < step.length && step.length >= MANY_COEFFICIENTS; j++) {
            double alone = here.value().score()[j] / here.diagonal(j);
            if (Math.abs(Math.abs(alone) - 1) < ALIKE && Math.abs(step[j] - alone) < 10 * ALIKE) {
                step[j] *= LONG_STEP;
            }
        }
        return step;
    }

    private static boolean gains(Point here, Evaluation there) {
        double gain = there.logLikelihood() - here.logLikelihood();
        double rounding = 1e-6 + 1e-12 * Math.abs(here.logLikelihood());
        if (here.decrement() > rounding) {
            return gain > 0;
        }
        // So small a gain is lost in the rounding of the log-likelihood, but the slope still shows an overshoot.
        return gain > -100 * rounding && Matrices.dot(there.score(), here.step()) > -0.8 * here.decrement();
    }

    /** Information without bound marks the edge of the model, where a risk reaches 1 or a rate 0. */
    private boolean explodes(Point here, Evaluation there) {
        for (int j = 0; j < problem.size(); j++) {
            double before = Math.max(here.diagonal(j), problem.reference()[j]);
            if (!problem.held()[j] && DiagonalBlock.diagonal(there.compactInformation(), j) > LARGEST_RISE * before) {
                return true;
            }
        }
        return false;
    }

    /** A long step can gain overall, yet fling one group onto a plateau from which no derivative leads back. */
    private static boolean collapses(Point here, Point next) {
        if (here.decrement() < Ascent.SETTLED || !next.factor().isPositive()) {
            return false;
        }
        for (int j = 0; j < here.step().length; j++) {
            double before = here.factor().pivot(j);
            boolean sound = here.factor().isKept(j) && before > 1e-8 * here.diagonal(j);
            if (sound && next.factor().pivot(j) < LARGEST_FALL * before) {
                return true;
            }
        }
        return false;
    }
}
