package dev.fourfold.regression.checks;

import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.study.Shape;
import java.util.Optional;

/** The judgements that the estimators have in common. */
public final class Verdicts {
    /** Why an estimator that needs an exposure declines without one. */
    public static final String NO_EXPOSURE = "It compares levels of an exposure, and none was named.";

    private Verdicts() {}

    /** Returns whether there are covariates or a continuous exposure, so that table methods do not apply. */
    public static boolean needsModel(Context context) {
        Shape.Adjustment adjustment = context.sample().shape().adjustment();
        return adjustment == Shape.Adjustment.COVARIATES || adjustment == Shape.Adjustment.COVARIATES_IN_SETS;
    }

    /** Returns whether there are weights or clusters, which table methods do not take either. */
    public static boolean isSurvey(Context context) {
        return context.sample().clusterDesign().isPresent();
    }

    /** Returns whether the analyst asked for an estimator, by name or with all the others. */
    public static boolean isAskedFor(Context context, String name) {
        return context.settings().allEstimators()
                || context.settings().estimators().contains(name);
    }

    /** Returns why no model can compare the exposure's levels, if none can. */
    public static Optional<String> nothingToCompare(Context context) {
        return context.sample().exposure().isEmpty()
                ? Optional.of(NO_EXPOSURE)
                : Margins.of(context).noContrast();
    }

    /** Says that a method is valid. It competes to be the default only where a table method would not do. */
    public static Assessment valid(Context context, int rank, String reason) {
        return needsModel(context) || isSurvey(context)
                ? Assessment.suitable(rank, reason)
                : Assessment.onRequest(reason);
    }

    /** Judges a binomial model that has a coefficient for each stratum. */
    public static Assessment withStratumEffects(Context context, int rank, String reason) {
        Margins margins = Margins.of(context);
        Optional<String> obstacle = margins.noContrast().or(margins::obstacleToStratumEffects);
        if (obstacle.isPresent()) {
            return Assessment.declined(obstacle.get());
        }
        return margins.biasWarning()
                .filter(warning -> needsModel(context) || isSurvey(context))
                .map(warning -> Assessment.usable(rank, warning))
                .orElseGet(() -> valid(context, rank, reason));
    }

    /** Judges such a model of the exposure's effect. */
    public static Assessment ofExposureWithStratumEffects(Context context, int rank, String reason) {
        return context.sample().exposure().isEmpty()
                ? Assessment.declined(NO_EXPOSURE)
                : withStratumEffects(context, rank, reason);
    }

    /** Returns the end of a reason: a clause on the coefficients of the strata, if there are any. */
    public static String strataClause(Context context) {
        return context.sample()
                .strata()
                .map(strata -> ", with a coefficient for each stratum of " + strata.name() + ".")
                .orElse(".");
    }
}
