package dev.fourfold.regression.solver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Fits a model again under a restriction, starting from what the full fit has learnt.
 *
 * @param anchor a point near the full fit's maximum
 * @param origin where the full fit started
 * @param height its maximum
 */
record Refit(Problem problem, double[] anchor, double[][] information, double[] origin, double height) {
    static Refit of(Ascent full) {
        Point anchor = full.anchor();
        return new Refit(
                full.problem(),
                anchor.coefficients(),
                anchor.value().information(),
                full.first().coefficients(),
                full.height());
    }

    /** Returns the same problem, with a contrast in the place of one of the coefficients that it involves. */
    Refit replacing(int position, double[] contrast) {
        Substitution change = new Substitution(problem.likelihood(), position, contrast);
        double[][] changed = change.transform(information);
        Problem substituted =
                new Problem(change, problem.held(), change.reference(problem.reference()), problem.maxIterations());
        return new Refit(substituted, change.toNew(anchor), changed, change.toNew(origin), height);
    }

    /** Returns the first climb that reaches a maximum, or else the last that could start. */
    Optional<Ascent> fixing(int[] positions, double[] values, boolean heightOnly) {
        Problem restricted = problem.holding(positions);
        OptionalDouble summit = heightOnly ? OptionalDouble.of(height) : OptionalDouble.empty();
        Ascent ascent = null;
        for (double[] from : List.of(predicted(restricted, positions, values), origin.clone(), anchor.clone())) {
            for (int k = 0; k < positions.length; k++) {
                from[positions[k]] = values[k];
            }
            Evaluation value = problem.likelihood().at(from);
            if (value.isFeasible()) {
                ascent = new Ascent(restricted, from, value, summit, step -> {});
                if (ascent.status().isMaximum()) {
                    break;
                }
            }
        }
        return Optional.ofNullable(ascent);
    }

    /** Returns where the restricted maximum would be if the log-likelihood were quadratic. */
    private double[] predicted(Problem restricted, int[] positions, double[] values) {
        double[] pull = new double[anchor.length];
        for (int k = 0; k < positions.length; k++) {
            pull = Vectors.plus(pull, anchor[positions[k]] - values[k], Vectors.row(information, positions[k]));
        }
        return Vectors.plus(anchor, 1, restricted.factor(information).solve(pull));
    }
}
