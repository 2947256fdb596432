package dev.fourfold.cohort.excess;

import dev.fourfold.cohort.partial.PartialLikelihood;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Likelihood;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import java.util.Arrays;
import java.util.Optional;

/** Finds the nearest maximum within the region, with some inner coefficients free and the others held. */
final class LocalSearch {
    /** A maximum with less slack than this is on the boundary. */
    static final double ON_BOUNDARY = 1e-6;

    private static final double NEAR_BOUNDARY = 1e-3;
    private static final int MOST_STEPS = 60;
    private static final int MOST_NEW_CONSTRAINTS = 20;
    private static final double[] BARRIER_WEIGHTS = {1e-2, 1e-4, 1e-6, 1e-8, 1e-9};

    private final PartialLikelihood likelihood;
    private final FeasibleRegion region;
    private final int[] inner;

    LocalSearch(PartialLikelihood likelihood, FeasibleRegion region, int[] inner) {
        this.likelihood = likelihood;
        this.region = region;
        this.inner = inner;
    }

    /** Returns the solution for the exponential terms alone. Their likelihood is concave, and has no boundary. */
    Solution outer(double[] start) {
        return holding(start, new int[0]).maximize(likelihood, start);
    }

    /** Returns the maximum, or nothing if no point of the region has the held coefficients. */
    Optional<SearchResult> from(double[] start, int[] free) {
        Optional<double[]> inside = region.enter(start, free);
        if (inside.isEmpty()) {
            return Optional.empty();
        }
        double[] first = inside.get();
        Evaluation atFirst = likelihood.at(first);
        if (!atFirst.isFeasible()) {
            return Optional.empty();
        }
        Newton newton = holding(first, free).withMaxIterations(MOST_STEPS);
        Solution solution = newton.maximize(new Guarded(first, atFirst), first);
        double slack = free.length == 0 ? 1 : region.slack(solution.point());
        boolean reached = solution.status().isMaximum();
        if (slack > (reached ? ON_BOUNDARY : NEAR_BOUNDARY)) {
            return Optional.of(
                    new SearchResult(solution.point(), solution.logLikelihood(), reached, solution.iterations()));
        }
        return Optional.of(alongBarrier(newton, new Guarded(first, atFirst), first));
    }

    private Newton holding(double[] point, int[] free) {
        Newton newton = Newton.withDefaults();
        for (int j : inner) {
            newton = Arrays.stream(free).anyMatch(k -> k == j) ? newton : newton.fixing(j, point[j]);
        }
        return newton;
    }

    private SearchResult alongBarrier(Newton newton, Likelihood guarded, double[] start) {
        double[] point = start;
        int iterations = 0;
        for (double weight : BARRIER_WEIGHTS) {
            double[] reached = point;
            // A stage that meets a constraint that it did not know of is run again with it.
            for (int tries = 0, known = -1;
                    tries < MOST_NEW_CONSTRAINTS && known < region.constraints().size();
                    tries++) {
                known = region.constraints().size();
                Solution stage = newton.maximize(new LogBarrier(guarded, region, region.constraints(), weight), point);
                reached = stage.point();
                iterations += stage.iterations();
            }
            point = region.slack(reached) > 0 && region.mayHold(reached) ? reached : point;
        }
        return new SearchResult(point, likelihood.at(point).logLikelihood(), true, iterations);
    }

    /** The likelihood, sparing a pass at the start and wherever the known constraints rule a point out. */
    private final class Guarded implements Likelihood {
        private final double[] start;
        private final Evaluation atStart;

        Guarded(double[] start, Evaluation atStart) {
            this.start = start;
            this.atStart = atStart;
        }

        @Override
        public Evaluation at(double[] point) {
            if (Arrays.equals(point, start)) {
                return atStart;
            }
            if (!region.mayHold(point)) {
                return Evaluation.INFEASIBLE;
            }
            Evaluation value = likelihood.at(point);
            // Looking for the row at fault also makes it a known constraint.
            return value.isFeasible() || region.slack(point) > 0 ? value : Evaluation.INFEASIBLE;
        }

        @Override
        public double negligibleInformation() {
            return likelihood.negligibleInformation();
        }
    }
}
