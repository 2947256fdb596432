package dev.fourfold.cohort.hazards;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.partial.PartialLikelihood;
import dev.fourfold.data.Rows;
import dev.fourfold.variance.SamplingUnits;

/**
 * What a Cox model is fitted to, and where its variance comes from. A sampled cohort differs from a whole one in these
 * alone.
 *
 * @param units the independent units, for a robust variance
 * @param isLikelihood whether the partial likelihood is a true one, which gives variances, tests and profile limits
 */
public record CoxData(
        Rows rows, Columns columns, SamplingUnits units, boolean isLikelihood, ScoreCovariance scoreCovariance) {
    /** Gives the covariance of the total score at some coefficients. Only its lower triangle is read. */
    @FunctionalInterface
    public interface ScoreCovariance {
        double[][] at(PartialLikelihood likelihood, double[] coefficients);
    }

    /** Creates data whose robust variance is the sandwich over the units. */
    public CoxData(Rows rows, Columns columns, SamplingUnits units, boolean isLikelihood) {
        this(
                rows,
                columns,
                units,
                isLikelihood,
                (likelihood, point) -> units.covariance(likelihood.riskSets().rows(), likelihood.scores(point)));
    }
}
