package dev.fourfold.regression.model;

import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.matrix.Inverse;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.EffectEstimates.Bound;
import dev.fourfold.regression.model.ModelTests.Kind;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Link;
import dev.fourfold.result.TestResult;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import dev.fourfold.variance.SamplingUnits;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a fitted model into findings: the fit, the exposure's effects, their tests, and warnings of aliased terms and
 * separation. A ratio is the exponential of its contrast, and any other measure is the contrast itself. It obeys the
 * {@link ModelOptions}.
 *
 * <pre>{@code
 * return ModelReport.of(request, "poisson", glm, glm.fit()).findings();
 * }</pre>
 */
public final class ModelReport {
    private final Request request;
    private final String estimator;
    private final Link link;
    private final ModelMatrix matrix;
    private final Solution solution;
    private final Set<Integer> explained = new HashSet<>();
    private @Nullable Supplier<CoefficientCovariance> sandwich;
    private @Nullable List<Effect> effects;
    private @Nullable LeastSquares leastSquares;
    private @Nullable Boolean saturated;
    private @Nullable CoefficientCovariance covariance;
    private Baseline baseline = Baseline.AS_FITTED;
    private boolean likelihood;
    private boolean penalized;
    private Bound withoutLikelihood = Bound.NONE;
    private boolean robustByDefault;

    private ModelReport(Request request, String estimator, Link link, ModelMatrix matrix, Solution solution) {
        this.request = request;
        this.estimator = estimator;
        this.link = link;
        this.matrix = matrix;
        this.solution = solution;
        // With weights or clusters, only the score equations hold.
        likelihood = request.sample().clusterDesign().isEmpty();
    }

    /**
     * Starts the report of any likelihood whose coefficients are a matrix's columns.
     *
     * @throws DeclinedException if the fit did not reach a maximum
     */
    public static ModelReport of(Request request, String estimator, Link link, ModelMatrix matrix, Solution solution) {
        requireMaximum(estimator, solution);
        return new ModelReport(request, estimator, link, matrix, solution);
    }

    /** Starts the report of a generalized linear model, whose robust variance is over the sample's units. */
    public static ModelReport of(Request request, String estimator, Glm glm, Solution solution) {
        return of(request, estimator, glm, solution, SamplingUnits.of(request.sample()));
    }

    /** Starts the report of a generalized linear model, whose robust variance is over these units. */
    public static ModelReport of(Request request, String estimator, Glm glm, Solution solution, SamplingUnits units) {
        ModelReport report = of(request, estimator, glm.family().link(), glm.matrix(), solution);
        if (glm.matrix().levels().width() == 0) {
            return report.withScoreProducts(() -> units.covariance(glm.rows(), glm.scores(solution.point())));
        }
        report.sandwich = () -> new WideSandwich(glm, solution.point(), Inverse.of(solution), units);
        return report;
    }

    /** Starts the report of a linear model, whose limits and tests allow for its estimated variance. */
    public static ModelReport of(Request request, String estimator, LeastSquares fit) {
        ModelReport report = of(request, estimator, fit.glm(), fit.solution());
        report.leastSquares = fit;
        return report;
    }

    /** Declines, with the reason, unless a fit reached a maximum. */
    public static void requireMaximum(String estimator, Solution solution) {
        if (solution.status() == Solution.Status.BOUNDARY) {
            throw new DeclinedException("The " + estimator + " model did not converge: its likelihood is greatest on"
                    + " the boundary, where a fitted risk or rate reaches its limit and standard errors do not hold.");
        }
        if (!solution.status().isMaximum()) {
            throw new DeclinedException("The " + estimator + " model did not converge in "
                    + Words.count(solution.iterations(), "step") + ". Try fewer terms.");
        }
    }

    /** Sets how to get the {@linkplain SamplingUnits#covariance covariance} of the total score, for a robust variance. */
    public ModelReport withScoreProducts(Supplier<double[][]> covarianceOfScore) {
        sandwich = () -> CoefficientCovariance.of(Matrices.sandwich(solution.covariance(), covarianceOfScore.get()));
        return this;
    }

    /** Uses the robust variance unless the analyst asks for the model's. */
    public ModelReport robustByDefault() {
        robustByDefault = true;
        return this;
    }

    /** Says that only the score equations hold, so that the variance is always robust and the tests are Wald's. */
    public ModelReport withoutLikelihood() {
        likelihood = false;
        return this;
    }

    /** Says that the working likelihood, if anything, overstates the variance, so its score test can bound an infinite effect. */
    public ModelReport conservative() {
        withoutLikelihood = Bound.SCORE;
        return this;
    }

    /** Says that the likelihood is penalized, so that limits are profile limits by default and there is no score test. */
    public ModelReport penalized() {
        penalized = true;
        return this;
    }

    /** Sets what the sampling has done to the intercept and the stratum effects. */
    public ModelReport withBaseline(Baseline sampled) {
        baseline = sampled;
        return this;
    }

    /** Sets whether the adjustment terms saturate the covariate patterns. */
    public ModelReport withSaturated(boolean isSaturated) {
        saturated = isSaturated;
        return this;
    }

    /** Leaves aliased columns out of the warning, since the caller explains them. */
    public ModelReport explaining(Collection<Integer> columns) {
        explained.addAll(columns);
        return this;
    }

    /** Returns the effects that will be reported. */
    public List<Effect> effects() {
        if (effects == null) {
            effects = matrix.exposure().isEmpty() ? List.of() : new Effects(matrix, request).list();
        }
        return effects;
    }

    /** Returns the terms of the effects that separation has left without a finite estimate. */
    public List<String> separatedEffects() {
        return effects().stream()
                .filter(effect -> solution.isEstimable(effect.weights()) && !solution.isFinite(effect.weights()))
                .map(Effect::term)
                .toList();
    }

    /** Returns the covariance of the solver's coefficients: the sandwich if it is wanted, or else the model's. */
    public CoefficientCovariance covariance() {
        if (covariance == null) {
            if (sandwich == null && request.sample().clusterDesign().isPresent()) {
                throw new DeclinedException("The " + estimator + " model has no variance for weights or clusters.");
            }
            covariance = isRobust() && sandwich != null
                    ? sandwich.get()
                    : CoefficientCovariance.ofModel(
                            Inverse.of(solution), leastSquares == null ? 1 : leastSquares.dispersion());
        }
        return covariance;
    }

    /** Returns how to make limits from the {@link #covariance()}. */
    public Wald wald() {
        double df = request.degreesOfFreedom();
        return leastSquares == null || Double.isFinite(df)
                ? new Wald(request.level(), df, Double.isFinite(df))
                : new Wald(request.level(), leastSquares.residualDf(), false);
    }

    /** A linear model's likelihood is a device for fitting it, and assumes a variance that is not the one estimated. */
    private boolean hasLikelihood() {
        return likelihood && leastSquares == null;
    }

    /** Returns the fit, in the data's own units. It has not converged if an effect of the exposure is infinite. */
    public Fit fit() {
        Fit.Convergence how = new Fit.Convergence(
                hasLikelihood() ? solution.logLikelihood() : Double.NaN,
                separatedEffects().isEmpty(),
                solution.iterations());
        Fit fit = new Coefficients(matrix, solution).fit(estimator, link, covariance(), baseline, how);
        return saturated == null ? fit : fit.withSaturated(saturated);
    }

    /**
     * Returns all the findings. An infinite effect is reported with profile limits and a warning.
     *
     * @throws DeclinedException if no effect of the exposure can be estimated
     */
    public Findings findings() {
        Findings.Builder findings = Findings.builder();
        boolean profile = hasLikelihood() && ModelOptions.wantsProfile(request, penalized);
        Bound bound = hasLikelihood() ? Bound.LIKELIHOOD : withoutLikelihood;
        EffectEstimates found = new EffectEstimates(request, solution, covariance(), wald(), bound, profile);
        effects().forEach(found::add);
        ModelRemarks remarks = new ModelRemarks(estimator, findings);
        remarks.effects(found, request.sample().exposure().map(Variable::name).orElse(""));
        found.estimates.forEach(findings::add);
        remarks.options(request, profile, isRobust());
        Effects exposure = new Effects(matrix, request);
        new FormulaRemarks(request, matrix, exposure, findings).add();
        if (exposure.isCurve()) {
            DoseResponse.add(request, estimator, exposure, found, findings);
        }
        return findings.add(modelFindings()).build();
    }

    /** Returns the findings that hold whatever is estimated from the model: its fit, its tests and warnings of its terms. */
    public Findings modelFindings() {
        // Several measures may rest on one model, and each test is another fit.
        return request.shared(Findings.class, List.of(estimator, solution), () -> {
            Findings.Builder findings = Findings.builder();
            ModelRemarks remarks = new ModelRemarks(estimator, findings);
            remarks.terms(
                    new Coefficients(matrix, solution),
                    explained,
                    separatedEffects().isEmpty());
            FormulaRemarks.missingMainEffects(request.sample(), matrix).forEach(findings::add);
            List<TestResult> tests = tests();
            tests.forEach(findings::add);
            if (wald().linearized() && request.sample().cluster().isPresent()) {
                remarks.tests(tests, wald().df());
            }
            return findings.add(fit()).build();
        });
    }

    /** Returns the tests: the likelihood ratio, and also Wald's and the score test if the analyst chose the estimators. */
    public List<TestResult> tests() {
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        if (hasLikelihood()) {
            kinds.add(Kind.LIKELIHOOD_RATIO);
        }
        if (request.isExplicit() || isRobust() || !hasLikelihood()) {
            kinds.add(Kind.WALD);
        }
        if (request.isExplicit() && hasLikelihood() && !penalized) {
            kinds.add(Kind.SCORE);
        }
        if (matrix.exposure().isEmpty() || request.settings().stated().has(Vocabulary.NO_MODEL_TESTS)) {
            return List.of();
        }
        return new ModelTests(matrix, solution, covariance(), wald())
                .run(kinds, request.sample()).stream()
                        .map(test -> test.withEstimator(estimator))
                        .toList();
    }

    /** Returns whether {@link #covariance()} is the sandwich. */
    public boolean isRobust() {
        return sandwich != null && (!likelihood || ModelOptions.wantsRobust(request, robustByDefault));
    }
}
