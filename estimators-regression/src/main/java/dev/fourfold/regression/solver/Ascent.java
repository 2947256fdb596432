package dev.fourfold.regression.solver;

import dev.fourfold.regression.solver.Solution.Status;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;

/**
 * One climb from a starting point.
 *
 * <p>Near a finite maximum the information stops changing. Where the maximum is at infinity, each step gains a fixed
 * share of what is left and the information in that direction falls by the same factor. Comparing pivots along the way
 * tells the two apart, whatever the units of the terms and the size of the counts.
 */
final class Ascent {
    /** Below this decrement, every finite coefficient is within a few hundredths of a standard error of its end. */
    static final double SETTLED = 1e-3;

    /** Below this decrement, a failure to improve is put down to rounding. */
    static final double NOISE = 1e-9;

    private static final double CHANGED = 1e3;
    private static final double VANISHED = 1e-8;
    private static final int PATIENCE = 3;

    /** A step from a greater decrement can land on a plateau, and says nothing of the rate of convergence. */
    private static final double FAR = 100;

    private final Problem problem;
    private final OptionalDouble summit;
    private final Point first;
    private Point previous;
    private Point last;
    private Point settled;
    private int iterations;
    private final Status status;

    /**
     * Climbs.
     *
     * @param summit a greater maximum, if all that is wanted is how far below it this one lies, which takes fewer steps
     */
    Ascent(Problem problem, double[] start, Evaluation atStart, OptionalDouble summit, IntConsumer onStep) {
        this.problem = problem;
        this.summit = summit;
        first = Point.of(problem, start, atStart);
        previous = first;
        last = first;
        settled = first;
        status = climb(onStep);
    }

    private Status climb(IntConsumer onStep) {
        LineSearch search = new LineSearch(problem);
        double least = last.decrement();
        int stalled = 0;
        while (!arrived() && stalled < PATIENCE) {
            Point next = iterations < problem.maxIterations() ? search.from(last) : null;
            if (next == null) {
                boolean inNoise = last.decrement() < NOISE && iterations < problem.maxIterations();
                return search.wasBlocked() ? Status.BOUNDARY : inNoise ? verdict() : failure();
            }
            advance(next);
            onStep.accept(iterations);
            stalled = next.decrement() < NOISE && next.decrement() >= least ? stalled + 1 : 0;
            least = Math.min(least, next.decrement());
        }
        return verdict();
    }

    private void advance(Point next) {
        if (settled.decrement() > SETTLED || next.decrement() > SETTLED) {
            settled = next;
        }
        previous = last;
        last = next;
        iterations++;
    }

    private boolean arrived() {
        double decrement = last.decrement();
        // The rate of convergence is also the relative error of the quadratic model that gives the final step.
        double rate = iterations == 0 ? 1 : decrement / previous.decrement();
        if (summit.isPresent()) {
            double error = decrement * Math.min(1, Math.max(rate, decrement / FAR));
            // Ten digits of the difference are enough, and so is the rounding of a huge log-likelihood once all is
            // settled.
            return error < 1e-10 * (summit.getAsDouble() - last.logLikelihood())
                    || (decrement < SETTLED && error < 1e-12 + 1e-14 * Math.abs(last.logLikelihood()));
        }
        return decrement < 1e-21 || (decrement < 1e-13 && (rate < 1e-10 || anyVanishing()));
    }

    private Status verdict() {
        double[] unexplained = last.factor().eliminate(last.value().score());
        boolean stuck = !last.factor().isPositive();
        for (int j = 0; j < problem.size(); j++) {
            if (problem.held()[j]) {
                continue;
            }
            if (last.diagonal(j) > CHANGED * settled.diagonal(j) + problem.reference()[j]) {
                return Status.BOUNDARY;
            }
            // A coefficient whose information is lost no longer moves, so it must have no slope left.
            stuck |= !last.factor().isKept(j) && unexplained[j] * unexplained[j] > 1e-12 * problem.reference()[j];
        }
        return stuck ? failure() : anyVanishing() ? Status.SEPARATED : Status.CONVERGED;
    }

    /** At the edge of a model some information grows without bound, until it drowns the rest in rounding. */
    private Status failure() {
        for (int j = 0; j < problem.size(); j++) {
            if (!problem.held()[j] && last.diagonal(j) > CHANGED * problem.reference()[j]) {
                return Status.BOUNDARY;
            }
        }
        return Status.FAILED;
    }

    private boolean anyVanishing() {
        for (int j = 0; j < problem.size(); j++) {
            if (vanishes(j)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the information about a coefficient, given those before it, tends to zero. */
    private boolean vanishes(int j) {
        double pivot = last.factor().pivot(j);
        boolean falling = CHANGED * pivot < settled.factor().pivot(j)
                && pivot < 0.9 * previous.factor().pivot(j);
        return !problem.held()[j] && (falling || !last.factor().isKept(j));
    }

    /**
     * Returns the information factored without the directions in which it tends to zero. Once some are known to, it is
     * enough that a pivot has become tiny: it may have stopped falling only because another was lost in rounding.
     */
    Cholesky finitePart() {
        if (status != Status.SEPARATED) {
            return last.factor();
        }
        double[] floors = problem.floors(last.value().compactInformation());
        for (int j = 0; j < floors.length; j++) {
            double vanished = Math.max(
                    VANISHED * first.factor().pivot(j), settled.factor().pivot(j) / CHANGED);
            floors[j] = Math.max(CHANGED * floors[j], vanished);
        }
        return new Cholesky(last.value().compactInformation(), problem.held(), floors);
    }

    /** Returns how far a coefficient has moved. */
    double drift(int j) {
        return last.coefficients()[j] - first.coefficients()[j];
    }

    /** Returns the log-likelihood, with the gain of the step that was not worth another pass. */
    double height() {
        return last.logLikelihood() + lastGain();
    }

    double lastGain() {
        return status.isMaximum() ? last.decrement() / 2 : 0;
    }

    Status status() {
        return status;
    }

    Problem problem() {
        return problem;
    }

    Point first() {
        return first;
    }

    Point last() {
        return last;
    }

    /** Returns a point near the maximum where no information is lost yet, from which other fits can start. */
    Point anchor() {
        return status == Status.CONVERGED ? last : settled;
    }

    int iterations() {
        return iterations;
    }
}
