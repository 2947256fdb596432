package dev.fourfold.regression.solver;

import dev.fourfold.data.Progress;
import dev.fourfold.regression.matrix.Matrices;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Maximizes a likelihood by Newton's method, with one evaluation for each step. Immutable.
 *
 * <pre>{@code
 * Solution solution = Newton.withDefaults().maximize(likelihood, new double[terms]);
 * if (solution.status().isMaximum()) {
 *     Contrast first = solution.coefficient(0);
 * }
 * }</pre>
 *
 * <p>Steps that lose, or that leave the model, are halved. Where the information is not positive definite, its
 * diagonal is raised. The units of the coefficients do not matter, but columns should be centred, since the information
 * loses twice the digits that a column's mean has over its spread.
 *
 * <p>A coefficient is aliased, and stays at its starting value, if at the start its column of the information is a
 * combination of those before it. So put first what should be kept, and start where every subject has some weight.
 */
public final class Newton {
    private static final String TASK = "Fitting";
    private static final Newton DEFAULTS = new Newton(200, Map.of(), Progress.NONE);

    private final int maxIterations;
    private final Map<Integer, Double> fixed;
    private final Progress progress;

    private Newton(int maxIterations, Map<Integer, Double> fixed, Progress progress) {
        this.progress = progress;
        this.maxIterations = maxIterations;
        this.fixed = fixed;
    }

    /** Returns a solver that takes up to 200 steps, and fixes no coefficient. */
    public static Newton withDefaults() {
        return DEFAULTS;
    }

    /** Returns a solver that gives up after this many steps. */
    public Newton withMaxIterations(int steps) {
        return new Newton(steps, fixed, progress);
    }

    /** Returns a solver that reports each step, out of a total that is known only at the end. */
    public Newton withProgress(Progress listener) {
        return new Newton(maxIterations, fixed, listener);
    }

    /** Returns a solver that also holds one coefficient at a value. */
    public Newton fixing(int coefficient, double value) {
        Map<Integer, Double> all = new HashMap<>(fixed);
        all.put(coefficient, value);
        return new Newton(maxIterations, all, progress);
    }

    /**
     * Climbs from a starting point. The solution's status says whether a maximum was reached.
     *
     * @throws IllegalArgumentException if the starting point is infeasible
     */
    public Solution maximize(Likelihood likelihood, double[] start) {
        double[] from = start.clone();
        boolean[] isFixed = new boolean[from.length];
        for (Map.Entry<Integer, Double> entry : fixed.entrySet()) {
            from[entry.getKey()] = entry.getValue();
            isFixed[entry.getKey()] = true;
        }
        Evaluation first = likelihood.at(from);
        if (!first.isFeasible() || first.score().length != from.length) {
            throw new IllegalArgumentException(
                    "The likelihood must be finite at the start, with a score for each coefficient");
        }
        Cholesky factor = Cholesky.of(first.compactInformation(), isFixed, likelihood.negligibleInformation());
        boolean[] held = new boolean[from.length];
        boolean[] aliased = new boolean[from.length];
        for (int j = 0; j < from.length; j++) {
            held[j] = !factor.isKept(j);
            aliased[j] = held[j] && !isFixed[j];
        }
        double[] reference = Matrices.absoluteDiagonal(first.compactInformation());
        Problem problem = new Problem(likelihood, held, reference, maxIterations);
        Ascent ascent =
                new Ascent(problem, from, first, OptionalDouble.empty(), step -> progress.report(TASK, step, -1));
        progress.report(TASK, ascent.iterations(), ascent.iterations());
        return new Solution(ascent, aliased, new NullSpace(factor, isFixed, reference));
    }
}
