package dev.fourfold.regression.solver;

import dev.fourfold.regression.matrix.Matrices;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Fits a model again under a restriction, starting from what the full fit has learnt.
 *
 * @param anchor a point near the full fit's maximum
 * @param origin where the full fit started
 * @param top the full fit's last point
 * @param full the full fit, whose heights do not depend on how the coefficients are expressed
 */
record Refit(Problem problem, double[] anchor, double[][] information, double[] origin, double[] top, Ascent full) {
    /** Past this size, the rounding of a log-likelihood can reach the sixth decimal of a statistic. */
    private static final double HUGE = 1e9;

    /** A difference that is a smaller share of two log-likelihoods keeps fewer than nine digits. */
    private static final double CANCELLED = 1e-7;

    private static final int QUADRATURE_POINTS = 24;

    static Refit of(Ascent full) {
        Point anchor = full.anchor();
        return new Refit(
                full.problem(),
                anchor.coefficients(),
                anchor.value().compactInformation(),
                full.first().coefficients(),
                full.last().coefficients(),
                full);
    }

    /** Returns the same problem, with a contrast in the place of one of the coefficients that it involves. */
    Refit replacing(int position, double[] contrast) {
        Substitution change = new Substitution(problem.likelihood(), position, contrast);
        double[][] changed = change.transform(information);
        Problem substituted =
                new Problem(change, problem.held(), change.reference(problem.reference()), problem.maxIterations());
        return new Refit(substituted, change.toNew(anchor), changed, change.toNew(origin), change.toNew(top), full);
    }

    /** Returns the first climb that reaches a maximum, or else the last that could start. */
    Optional<Ascent> fixing(int[] positions, double[] values, boolean heightOnly) {
        Problem restricted = problem.holding(positions);
        OptionalDouble summit = heightOnly ? OptionalDouble.of(full.height()) : OptionalDouble.empty();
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

    /** Returns twice the height of the full fit above a restricted one, or NaN if that reached no maximum. */
    double deviance(Ascent restricted) {
        if (!restricted.status().isMaximum()) {
            return Double.NaN;
        }
        double rise = full.height() - restricted.height();
        double size = Math.abs(full.height());
        if (size > HUGE && rise < CANCELLED * size) {
            rise = riseFrom(restricted.last().coefficients()) + full.lastGain() - restricted.lastGain();
        }
        return Math.max(0, 2 * rise);
    }

    /** Integrates the score along the line to the top, which subtracts no two large numbers, whatever the likelihood. */
    private double riseFrom(double[] start) {
        double[] line = Matrices.plus(top, -1, start);
        return new GaussIntegratorFactory().legendre(QUADRATURE_POINTS, 0, 1).integrate(t -> {
            Evaluation value = problem.likelihood().at(Matrices.plus(start, t, line));
            return value.isFeasible() ? Matrices.dot(value.score(), line) : Double.NaN;
        });
    }

    /** Returns the coefficient that a contrast can best replace. */
    int mostInvolved(double[] contrast) {
        int best = -1;
        double most = 0;
        for (int j = 0; j < contrast.length; j++) {
            double involvement = problem.held()[j] ? 0 : Math.abs(contrast[j]) / Math.sqrt(problem.reference()[j]);
            if (involvement > most) {
                best = j;
                most = involvement;
            }
        }
        if (best < 0) {
            throw new IllegalArgumentException("The contrast involves no coefficient that was estimated");
        }
        return best;
    }

    /** Returns where the restricted maximum would be if the log-likelihood were quadratic. */
    private double[] predicted(Problem restricted, int[] positions, double[] values) {
        double[] pull = new double[anchor.length];
        for (int k = 0; k < positions.length; k++) {
            pull = Matrices.plus(pull, anchor[positions[k]] - values[k], Matrices.row(information, positions[k]));
        }
        return Matrices.plus(anchor, 1, restricted.factor(information).solve(pull));
    }
}
