package dev.fourfold.regression.model;

import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.model.EffectEstimates.Bound;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Words the warnings and notes that go with a fitted model. */
final class ModelRemarks {
    /** In simulations with the exposure fixed within clusters, a 5% test rejects under 7% with this many to a level. */
    private static final int CLUSTERS_FOR_A_LEVEL = 12;

    private final String estimator;
    private final Findings.Builder findings;

    ModelRemarks(String estimator, Findings.Builder findings) {
        this.estimator = estimator;

        this.findings = findings;
    }

    /** Warns of the effects that have no finite estimate, and declines if none has any. */
    void effects(EffectEstimates found, String exposure) {
        List<Warning> gaps = new ArrayList<>();
        if (!found.undetermined.isEmpty()) {
            gaps.add(new Warning(
                    Warning.SEPARATION,
                    "The effect of " + Words.list(found.undetermined) + " cannot be estimated by the " + estimator
                            + " model: the outcome is predicted perfectly without it, so every value fits as well."));
        }
        if (!found.aliased.isEmpty()) {
            gaps.add(new Warning(
                    Warning.ALIASED,
                    "The effect of " + Words.list(found.aliased) + " cannot be estimated: " + exposure
                            + " does not vary there once the other terms and any strata or sets are held fixed."));
        }
        // A term that holds outside the data must not be all that is left of the exposure's effects.
        if (found.estimates.isEmpty()
                || (!gaps.isEmpty() && found.estimates.stream().allMatch(Estimate::isOutsideData))) {
            throw gaps.isEmpty()
                    ? new DeclinedException("The exposure has only one level, so there is nothing to compare.")
                    : new DeclinedException(gaps.get(0));
        }
        gaps.forEach(findings::add);
        List<String> unlimited = found.estimates.stream()
                .filter(estimate -> Double.isNaN(estimate.lower()) || Double.isNaN(estimate.upper()))
                .filter(estimate -> found.bound() != Bound.NONE || !found.infinite.contains(estimate.term()))
                .map(Estimate::term)
                .toList();
        if (!unlimited.isEmpty()) {
            findings.warn(
                    "no-limit",
                    "The " + estimator + " model lacks a confidence limit for " + Words.list(unlimited) + ": "
                            + (found.isProfiled() || !found.infinite.isEmpty()
                                    ? "on the way to it, the model meets its boundary or cannot be fitted."
                                    : "it fits those subjects exactly, which leaves no robust variance."));
        }
        if (!found.infinite.isEmpty()) {
            findings.warn(
                    Warning.SEPARATION,
                    "The " + estimator + " model has no finite estimate for " + Words.list(found.infinite)
                            + " (separation). "
                            + (found.bound() == Bound.SCORE
                                    ? "The limits and p-value there are those of the Poisson score test, which errs on the wide side."
                                    : "Any limits given are those of the profile likelihood."));
        }
    }

    void terms(Coefficients coefficients, Set<Integer> explained, boolean effectsAreFinite) {
        List<String> aliased = coefficients.aliased(explained);
        if (!aliased.isEmpty()) {
            findings.warn(
                    Warning.ALIASED,
                    "Left out of the model, being constant or a combination of other terms: " + Words.list(aliased)
                            + ".");
        }
        List<String> infinite = coefficients.infinite();
        if (!infinite.isEmpty() && effectsAreFinite) {
            findings.warn(
                    Warning.SEPARATION,
                    "The " + estimator + " model has no finite coefficient for " + Words.list(infinite)
                            + ", since it predicts some subjects perfectly (separation). The other estimates are"
                            + " valid, and rest on the remaining subjects.");
        }
    }

    /** Explains the tests of several terms under a variance from clusters, and warns where those are too few. */
    void tests(List<TestResult> tests, double df) {
        List<TestResult> joint = tests.stream().filter(test -> test.df() > 1).toList();
        if (!joint.isEmpty()) {
            findings.note("A Wald test of k terms is adjusted for the variance's d degrees of freedom: its p-value is"
                    + " that of statistic × (d - k + 1) / (kd), as F on k and d - k + 1.");
        }
        List<String> doubtful = joint.stream()
                .filter(test -> df < CLUSTERS_FOR_A_LEVEL * (test.df() + 1))
                .map(TestResult::term)
                .distinct()
                .toList();
        if (!doubtful.isEmpty()) {
            findings.warn(
                    "few-clusters",
                    "The Wald test of " + Words.list(doubtful) + " has few clusters for its several terms. Its p-value"
                            + " holds if those vary within clusters, but is too small if they belong to whole clusters,"
                            + " as the arms of a cluster trial do.");
        }
    }

    void options(Context context, boolean profile, boolean robust) {
        if (ModelOptions.wantsProfile(context, false) && !profile) {
            findings.warn(
                    Warning.UNUSED, "interval=profile was not used by " + estimator + ", which has no likelihood.");
        }
        if (ModelOptions.wantsRobust(context, robust) != robust) {
            findings.warn(
                    Warning.UNUSED,
                    "The option variance was not used by " + estimator + ", which has only the "
                            + (robust ? "robust" : "model's") + " variance.");
        }
        if (profile) {
            findings.note("The limits and p-values of " + estimator + " are those of the profile likelihood"
                    + (robust ? "; the robust variance enters only its standard errors and Wald tests." : "."));
        } else if (context.sample().clusterDesign().isPresent()) {
            findings.note(
                    "The standard errors, limits and Wald tests of " + estimator + " use the linearized variance.");
        } else if (robust) {
            findings.note("The standard errors, limits and Wald tests of " + estimator
                    + " use the robust (sandwich) variance.");
        }
    }
}
