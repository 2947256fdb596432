package dev.fourfold.regression.risk;

import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.checks.Verdicts;
import dev.fourfold.regression.matrix.Inverse;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.ExposureChange;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.ModelTerm;
import dev.fourfold.regression.model.Response;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Lift;
import dev.fourfold.text.Words;
import dev.fourfold.variance.Influence;
import dev.fourfold.variance.SamplingUnits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A model's mean prediction in each {@linkplain Scenarios scenario},  with their covariance.
 *
 * <p>The covariance has two parts: the coefficients', by the delta method, and that of the subjects who were averaged.
 * They are independent if the model holds and the subjects were not sampled by outcome. Otherwise, and for the robust
 * variance, both come from the subjects' influences together.
 */
final class StandardizedMeans {

    final Scenarios scenarios;
    final double[] means;
    final Target.Described target;
    private final double[][] covariance;

    private StandardizedMeans(Context context, OutcomeModel model, ModelReport report) {
        Glm glm = model.glm();
        target = Target.of(context);

        boolean relative = Target.isCasesOnly(context.design());
        List<ExposureChange> changes = context.sample().exposure().isEmpty() ? List.of() : ExposureChange.of(context);
        Scenarios scenarios = Scenarios.of(model, target.target(), changes, relative);
        this.scenarios = scenarios;
        Response response = glm.response();
        Means sums = glm.rows().fold(() -> new Means(scenarios, response));
        means = IntStream.range(0, scenarios.size()).mapToDouble(sums::mean).toArray();
        double[][] gradients =
                IntStream.range(0, means.length).mapToObj(sums::gradient).toArray(double[][]::new);
        if (!relative && !Arrays.stream(gradients).allMatch(model.solution()::isEstimable)) {
            throw undetermined();
        }
        boolean empirical = report.isRobust() || context.design().sampling() == Sampling.OUTCOME;
        Inverse inverse = Inverse.of(model.solution());
        double[][] levers = Arrays.stream(gradients)
                .limit(empirical ? gradients.length : 0)
                .map(inverse::times)
                .toArray(double[][]::new);
        Target averaged = target.target();
        // A known prevalence fixes the share of the cases, however the subjects were clustered.
        boolean knownShares =
                context.sample().lift().filter(Lift::fromPrevalence).isPresent();
        SamplingUnits units = (Verdicts.isSurvey(context) ? !knownShares : model.isClustered())
                ? model.units()
                : model.units().centredWithin(2 * averaged.groups().length, averaged::group);
        covariance = units.covariance(
                glm.rows(), Influence.of(means.length, new Influences(scenarios, sums, levers, glm.family())));
        if (!empirical) {
            CrossProducts.merge(covariance, report.covariance().among(gradients));
        }
    }

    /**
     * Returns a model's standardized risks, computed once for all measures.
     *
     * @throws DeclinedException if the data do not determine every subject's risk in every scenario
     */
    static StandardizedMeans of(Context context, OutcomeModel model, ModelReport report) {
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
        return context.shared(StandardizedMeans.class, solution, () -> new StandardizedMeans(context, model, report));
    }

    static boolean isModified(ModelMatrix matrix) {
        return matrix.columnsOf(term -> term.part() == ModelTerm.Part.WITH_EXPOSURE).length > 0;
    }

    private static DeclinedException undetermined() {
        return new DeclinedException(new Warning(
                Warning.ALIASED,
                "The model cannot be standardized: for some or all subjects the other terms determine the exposure, so the"
                        + " data do not show their outcomes at its other levels."));
    }

    double stdError(int scenario) {
        return Math.sqrt(Math.max(0, covariance[scenario][scenario]));
    }

    /** Returns the standard error of a weighted sum of two scenarios' means. */
    double stdError(int a, double weightOfA, int b, double weightOfB) {
        double variance = weightOfA * weightOfA * covariance[a][a]
                + weightOfB * weightOfB * covariance[b][b]
                + 2 * weightOfA * weightOfB * covariance[Math.max(a, b)][Math.min(a, b)];
        return Math.sqrt(Math.max(0, variance));
    }
}
