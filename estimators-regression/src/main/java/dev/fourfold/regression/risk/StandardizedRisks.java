package dev.fourfold.regression.risk;

import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Request;
import dev.fourfold.math.Tails;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.regression.model.Matrices;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.ModelTerm;
import dev.fourfold.regression.model.Response;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Contrast;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.result.Link;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import dev.fourfold.variance.Influence;
import dev.fourfold.variance.SamplingUnits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A model's mean prediction in each {@linkplain Scenarios scenario}, with their covariance, and the measures that
 * follow from them.
 *
 * <p>The covariance has two parts: the coefficients', by the delta method, and that of the subjects who were averaged.
 * They are independent if the model holds and the subjects were not sampled by outcome. Otherwise, and for the robust
 * variance, both come from the subjects' influences together.
 */
final class StandardizedRisks {
    /** A mean this near 0 or 1 is on its way there. */
    private static final double DEGENERATE = 1e-11;

    private final double[] means;
    private final double[][] covariance;
    private final Target.Described target;
    private final boolean modified;

    private StandardizedRisks(Context context, RiskModel model, boolean robust) {
        Glm glm = model.glm();
        target = Target.of(context);
        modified = isModified(glm.matrix());
        boolean relative = Target.isCasesOnly(context.design());
        Scenarios scenarios = new Scenarios(
                glm.matrix(), glm.family().link(), model.solution().point(), target.target(), relative);
        Response response = glm.response();
        Means sums = glm.rows().fold(() -> new Means(scenarios, response));
        means = IntStream.range(0, scenarios.size()).mapToDouble(sums::mean).toArray();
        double[][] gradients =
                IntStream.range(0, means.length).mapToObj(sums::gradient).toArray(double[][]::new);
        if (!relative && !Arrays.stream(gradients).allMatch(model.solution()::isEstimable)) {
            throw undetermined();
        }
        boolean empirical = robust || context.design().sampling() == Sampling.OUTCOME;
        double[][] inverse = model.solution().covariance();
        double[][] levers = Arrays.stream(gradients)
                .limit(empirical ? gradients.length : 0)
                .map(gradient -> Matrices.times(inverse, gradient))
                .toArray(double[][]::new);
        Target averaged = target.target();
        SamplingUnits units = model.isClustered()
                ? model.units()
                : model.units().centredWithin(2 * averaged.groups().length, averaged::group);
        covariance = units.covariance(
                glm.rows(), Influence.of(means.length, new Influences(scenarios, sums, levers, glm.family())));
        if (!empirical) {
            CrossProducts.merge(covariance, Matrices.sandwich(gradients, inverse));
        }
    }

    /**
     * Returns a model's standardized risks, computed once for all measures.
     *
     * @throws DeclinedException if the data do not determine every subject's risk in every scenario
     */
    static StandardizedRisks of(Context context, RiskModel model, ModelReport report) {
        Solution solution = model.solution();
        ModelMatrix matrix = model.glm().matrix();
        if (!report.effects().stream().allMatch(effect -> solution.isEstimable(effect.weights()))) {
            throw undetermined();
        }
        // A cell of exposure and modifier with one outcome has a risk of 0 or 1. Other separation leaves risks open.
        boolean onlyCells = isModified(matrix)
                && !Target.isCasesOnly(context.design())
                && Arrays.stream(matrix.columnsOf(ModelTerm::isContinuous))
                        .allMatch(column -> solution.isFinite(matrix.weightsOf(column)));
        if (!report.separatedEffects().isEmpty() && !onlyCells) {
            throw new DeclinedException(new Warning(
                    Warning.SEPARATION,
                    "A model with no finite estimate for " + Words.list(report.separatedEffects())
                            + " (separation) cannot be standardized."));
        }
        return context.shared(
                StandardizedRisks.class, solution, () -> new StandardizedRisks(context, model, report.isRobust()));
    }

    private static boolean isModified(ModelMatrix matrix) {
        return matrix.columnsOf(term -> term.part() == ModelTerm.Part.WITH_EXPOSURE).length > 0;
    }

    private static DeclinedException undetermined() {
        return new DeclinedException(new Warning(
                Warning.ALIASED,
                "Risks cannot be standardized: for some or all subjects the other terms determine the exposure, so the"
                        + " data do not show their risks at its other levels."));
    }

    /** Returns the estimates of the requested measure, with notes on what they mean. */
    Findings findings(Request request, String estimator) {
        Findings.Builder findings = Findings.builder().add(target.remarks());
        Optional<Variable> exposure = request.sample().exposure();
        switch (request.measure().scale()) {
            case PROPORTION -> risks(request).forEach(findings::add);
            case EXCESS -> findings.add(fraction(request, exposure.orElseThrow()));
            default -> contrasts(request, exposure.orElseThrow()).forEach(findings::add);
        }
        if (Target.isCasesOnly(request.design())) {
            return findings.note("The population attributable fraction is Miettinen's: 1 less the mean over the cases"
                            + " of 1/OR, with each case's adjusted odds ratio.")
                    .build();
        }
        String shift = exposure.filter(x -> !x.hasLevels())
                .map(x -> ", comparing everyone's " + x.name() + " raised by 1 with its observed value")
                .orElse("");
        return findings.note("Predicted risks of " + estimator + " are averaged over " + target.words() + shift
                        + (modified ? ", and so over the values of the modifiers too." : "."))
                .build();
    }

    private List<Estimate> risks(Request request) {
        List<Estimate> risks = new ArrayList<>();
        request.sample().exposure().ifPresent(exposure -> {
            for (int level = exposure.levels().size() - 1; level >= 0; level--) {
                risks.add(risk(request, exposure.group(level), Scenarios.ofLevel(level)));
            }
        });
        if (exposureIsFactor(request)) {
            Collections.reverse(risks);
        }
        if (request.design().identifies(Distribution.JOINT)) {
            risks.add(
                    Double.isNaN(target.knownRisk())
                            ? risk(request, Estimate.ALL, Scenarios.OBSERVED)
                            : request.estimate(Estimate.ALL, target.knownRisk()));
        }
        return risks;
    }

    private static boolean exposureIsFactor(Request request) {
        return request.sample()
                .exposure()
                .filter(x -> x.kind() == Variable.Kind.CATEGORICAL)
                .isPresent();
    }

    /** The limits are on the logit scale, which keeps them between 0 and 1. */
    private Estimate risk(Request request, String term, int scenario) {
        double risk = mean(scenario);
        double stdError = Math.sqrt(Math.max(0, covariance[scenario][scenario]));
        Contrast logit = new Contrast(logit(risk), stdError / (risk * (1 - risk)));
        Interval limits = logit.interval(request.level()).map(Link.LOGIT::inverse);
        double pValue = Tails.twoSided((logit.value() - logit(request.nullValue())) / logit.stdError());
        return request.estimate(term, risk)
                .withLimits(Math.min(risk, limits.lower()), Math.max(risk, limits.upper()))
                .withStdError(stdError)
                .withPValue(pValue, request.nullValue());
    }

    private static double logit(double p) {
        return Math.log(p / (1 - p));
    }

    private List<Estimate> contrasts(Request request, Variable exposure) {
        if (!exposure.hasLevels()) {
            return List.of(contrast(request, exposure.name(), Scenarios.ONE_MORE, Scenarios.OBSERVED));
        }
        int reference = Scenarios.ofLevel(exposure.reference());
        return IntStream.range(0, exposure.levels().size())
                .filter(level -> level != exposure.reference())
                .mapToObj(level -> contrast(request, exposure.term(level), Scenarios.ofLevel(level), reference))
                .toList();
    }

    private Estimate contrast(Request request, String term, int index, int reference) {
        if (request.measure().scale() == Measure.Scale.RATIO) {
            return request.wald(
                    term,
                    mean(index) / mean(reference),
                    stdError(index, 1 / mean(index), reference, -1 / mean(reference)));
        }
        Estimate wald = request.wald(term, mean(index) - mean(reference), stdError(index, 1, reference, -1));
        return wald.withLimits(Math.max(-1, wald.lower()), Math.min(1, wald.upper()));
    }

    /** The limits are those of ln(1 - fraction). */
    private Estimate fraction(Request request, Variable exposure) {
        int unexposed = Scenarios.ofLevel(exposure.reference());
        double remaining = means[unexposed] / means[Scenarios.OBSERVED];
        if (!(remaining > DEGENERATE)) {
            throw degenerate();
        }
        Contrast log = new Contrast(
                Math.log(remaining),
                stdError(unexposed, 1 / means[unexposed], Scenarios.OBSERVED, -1 / means[Scenarios.OBSERVED]));
        Interval limits = log.interval(request.level()).map(Math::exp);
        String term = exposure.levels().size() == 2 ? exposure.term(1 - exposure.reference()) : exposure.name();
        return request.estimate(term, 1 - remaining)
                .withLimits(1 - limits.upper(), 1 - limits.lower())
                .withStdError(remaining * log.stdError())
                .withPValue(
                        Tails.twoSided((log.value() - Math.log1p(-request.nullValue())) / log.stdError()),
                        request.nullValue());
    }

    private double mean(int scenario) {
        if (!(means[scenario] > DEGENERATE && means[scenario] < 1 - DEGENERATE)) {
            throw degenerate();
        }
        return means[scenario];
    }

    private static DeclinedException degenerate() {
        return new DeclinedException("A standardized risk is 0, or 1 or more, so the delta method gives it no limits.");
    }

    /** Returns the standard error of a weighted sum of two scenarios' means. */
    private double stdError(int a, double weightOfA, int b, double weightOfB) {
        double variance = weightOfA * weightOfA * covariance[a][a]
                + weightOfB * weightOfB * covariance[b][b]
                + 2 * weightOfA * weightOfB * covariance[Math.max(a, b)][Math.min(a, b)];
        return Math.sqrt(Math.max(0, variance));
    }
}
