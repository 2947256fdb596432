package dev.fourfold.regression.solver;

import dev.fourfold.regression.matrix.Matrices;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The hypothesis that some contrasts of a fit are all 0. Each statistic is chi-square with one degree of freedom for each
 * contrast, or NaN if the fit under the hypothesis fails. Use it from one thread, while the likelihood's rows are open.
 *
 * @since 0.2.0
 */
public final class LinearHypothesis {
    private final Refit refit;
    private final Function<Ascent, Solution> toSolution;
    private final int[] positions;
    private @Nullable Ascent restricted;

    LinearHypothesis(Refit full, Function<Ascent, Solution> toSolution, double[][] contrasts) {
        this.toSolution = toSolution;
        int[] involved = IntStream.range(0, full.problem().size())
                .filter(j ->
                        !full.problem().held()[j] && Arrays.stream(contrasts).anyMatch(c -> c[j] != 0))
                .toArray();
        if (involved.length == contrasts.length) {
            refit = full;
            positions = involved;
            return;
        }
        // Each contrast in turn takes the place of a coefficient, which is then eliminated from those that follow.
        double[][] rest = contrasts.clone();
        Refit changed = full;
        positions = new int[rest.length];
        for (int k = 0; k < rest.length; k++) {
            int position = changed.mostInvolved(rest[k]);
            changed = changed.replacing(position, rest[k]);
            for (int later = k + 1; later < rest.length; later++) {
                rest[later] = Matrices.plus(rest[later], -rest[later][position] / rest[k][position], rest[k]);
                rest[later][position] = 0;
            }
            positions[k] = position;
        }
        refit = changed;
    }

    /** Returns Rao's score statistic. Ask for it first, and the likelihood ratio needs no fit of its own. */
    public double scoreStatistic() {
        restricted = fit(false).filter(ascent -> ascent.status().isMaximum()).orElse(null);
        return restricted == null ? Double.NaN : toSolution.apply(restricted).scoreStatistic();
    }

    /** Returns the likelihood-ratio statistic. */
    public double likelihoodRatio() {
        return Optional.ofNullable(restricted)
                .or(() -> fit(true))
                .map(refit::deviance)
                .orElse(Double.NaN);
    }

    private Optional<Ascent> fit(boolean heightOnly) {
        return refit.fixing(positions, new double[positions.length], heightOnly);
    }
}
