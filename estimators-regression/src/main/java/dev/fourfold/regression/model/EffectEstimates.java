package dev.fourfold.regression.model;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Request;
import dev.fourfold.math.Tails;
import dev.fourfold.regression.matrix.SolverAccess;
import dev.fourfold.regression.solver.Profile;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Turns the exposure's effects into estimates, and says which of them the data do not determine. */
final class EffectEstimates {
    /** What gives an infinite estimate its one finite limit. */
    enum Bound {
        LIKELIHOOD,
        /** The score test of a working likelihood that, if anything, overstates the variance. */
        SCORE,
        /** Any other working likelihood gives the estimate its direction, but no limits. */
        NONE
    }

    private final Request request;
    private final Solution solution;
    private final CoefficientCovariance covariance;
    private final Wald wald;
    private final boolean profile;
    private final Bound bound;
    private final boolean ratio;

    final List<Estimate> estimates = new ArrayList<>();
    final List<String> aliased = new ArrayList<>();
    final List<String> infinite = new ArrayList<>();
    final List<String> undetermined = new ArrayList<>();

    EffectEstimates(
            Request request,
            Solution solution,
            CoefficientCovariance covariance,
            Wald wald,
            Bound bound,
            boolean profile) {
        this.bound = bound;
        this.wald = wald;
        this.request = request;
        this.solution = solution;
        this.covariance = covariance;
        this.profile = profile;
        ratio = request.measure().scale() == Measure.Scale.RATIO;
    }

    Bound bound() {
        return bound;
    }

    boolean isProfiled() {
        return profile;
    }

    void add(Effect effect) {
        double[] weights = effect.weights();
        double value = solution.contrast(weights).value();
        if (!solution.isEstimable(weights)) {
            aliased.add(effect.term());
        } else if (Double.isFinite(value)) {
            double stdError = stdError(weights);
            estimates.add(effect.describe(
                    profile
                            ? profiled(effect, value, solution.profile(weights)).withStdError(stdError)
                            : wald(effect.term(), value, stdError)));
        } else {
            addUnbounded(effect);
        }
    }

    /** Returns a contrast with its Wald limits on the measure's scale, if it is determined and finite. */
    Optional<Interval> waldInterval(double[] weights) {
        double value = solution.contrast(weights).value();
        if (!solution.isEstimable(weights) || !Double.isFinite(value)) {
            return Optional.empty();
        }
        Interval limits = wald.interval(value, Math.sqrt(Math.max(0, covariance.variance(weights))));
        return Optional.of(ratio ? limits.map(Math::exp) : limits);
    }

    /** Where the model fits the subjects concerned exactly, a sandwich has no residuals to work from. */
    private double stdError(double[] weights) {
        double stdError = Math.sqrt(covariance.variance(weights));
        return stdError > 1e-7 * solution.contrast(weights).stdError() ? stdError : Double.NaN;
    }

    private void addUnbounded(Effect effect) {
        Profile likelihood = solution.profile(effect.weights());
        double value = likelihood.estimate();
        if (Double.isNaN(value)) {
            undetermined.add(effect.term());
        } else {
            infinite.add(effect.term());
            estimates.add(effect.describe(
                    switch (bound) {
                        case LIKELIHOOD -> profiled(effect, value, likelihood);
                        case SCORE -> profiled(effect, value, SolverAccess.byScore(likelihood));
                        case NONE -> request.estimate(effect.term(), ratio ? Math.exp(value) : value);
                    }));
        }
    }

    /** On the link's scale throughout, since a ratio per unit of a tiny or a vast column can round to 1 or overflow. */
    private Estimate wald(String term, double value, double stdError) {
        return estimate(term, wald.interval(value, stdError), wald.pValue(value - nullValue(), stdError))
                .withStdError(stdError);
    }

    private Estimate profiled(Effect effect, double value, Profile likelihood) {
        Interval limits = likelihood.limits(request.level());
        double deviance = likelihood.deviance(nullValue());
        double pValue = Tails.twoSided(Math.sqrt(deviance));
        return estimate(effect.term(), new Interval(value, limits.lower(), limits.upper()), pValue);
    }

    private Estimate estimate(String term, Interval onLinkScale, double pValue) {
        Interval limits = ratio ? onLinkScale.map(Math::exp) : onLinkScale;
        return request.estimate(term, limits.value())
                .withLimits(limits.lower(), limits.upper())
                .withPValue(pValue, request.nullValue());
    }

    private double nullValue() {
        return ratio ? Math.log(request.nullValue()) : request.nullValue();
    }
}
