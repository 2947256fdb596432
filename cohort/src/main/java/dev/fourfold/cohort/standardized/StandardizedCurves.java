package dev.fourfold.cohort.standardized;

import dev.fourfold.cohort.curves.Causes;
import dev.fourfold.cohort.curves.CurveLimits;
import dev.fourfold.cohort.curves.GroupValues;
import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Passes;
import dev.fourfold.cohort.hazards.HazardModels;
import dev.fourfold.cohort.partial.PartialLikelihood;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelTerm;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import dev.fourfold.variance.Influence;
import dev.fourfold.variance.SamplingUnits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fits a sample's models and averages their predictions, once for all the measures that follow from them. */
final class StandardizedCurves {
    /** More groups than this get no bands, which could not be told apart. */
    private static final int MOST_BANDS = 5;

    private static final long MOST_SUMS = 20_000_000;
    private static final int MOST_RISKS = 2000;

    private final List<Group> groups;
    private final Knots knots;
    private final MeanRisks means;

    /** Of the risks of each group at each knot with limits. */
    private final double[][] covariance;

    private final Findings.Builder findings = Findings.builder();

    StandardizedCurves(Context context, Support support) {
        Sample sample = context.sample();
        Causes causes = Causes.of(sample);
        groups = Group.of(sample);
        ModelMatrix matrix = ModelFormula.conditional(sample).over(sample.rows());
        // Closing the first risk sets closes those that are derived from them.
        try (RiskSets ofEvent = RiskSets.atEvents(sample.rows(), causes.columns())) {
            List<RiskSets> riskSets = new ArrayList<>(List.of(ofEvent));
            if (causes.hasCompeting()) {
                riskSets.add(RiskSets.atEvents(ofEvent.rows(), causes.withEvent(causes.competing())));
            }
            Rows rows = riskSets.get(riskSets.size() - 1).rows();
            riskSets.subList(1, riskSets.size()).removeIf(competing -> competing.size() == 0);
            double subjects =
                    (double) sample.flow().subjects().orElse(sample.flow().rowsUsed());
            knots = new Knots(riskSets, support.times(), support.end(), subjects, groups.size() <= MOST_BANDS);
            int strata =
                    sample.strata().map(variable -> variable.levels().size()).orElse(1);
            long sums = requireRoom(strata, matrix);
            boolean efron = PartialLikelihood.wantsEfron(context.settings());
            List<CauseModel> models = riskSets.stream()
                    .map(cause -> new CauseModel(cause, matrix, efron, knots, strata))
                    .toList();
            check(matrix, models);
            int exposure = Group.categories(sample).map(Variable::column).orElse(-1);
            int[] levels = groups.stream().mapToInt(Group::level).toArray();
            Predictions predictions = new Predictions(matrix, causes.columns(), knots, exposure, levels, models);
            means = rows.fold(Passes.holding(sums, () -> new MeanRisks(predictions)));
            RiskInfluence influence = new RiskInfluence(predictions, means, models);
            covariance = SamplingUnits.of(sample).covariance(rows, Influence.of(influence.size(), influence));
            support.lateStarts(ofEvent).forEach(findings::add);
        }
        findings.add(table(new CurveLimits(context), support.start()));
    }

    private long requireRoom(int strata, ModelMatrix matrix) {
        long sums = (long) strata * knots.size() * (4L * groups.size() + 2L * matrix.size());
        if (sums > MOST_SUMS || groups.size() * knots.withLimits.length > MOST_RISKS) {
            throw new DeclinedException("Risks for " + Words.count(groups.size(), "group") + " at "
                    + Words.count(knots.withLimits.length, "time") + " in " + Words.count(strata, "stratum", "strata")
                    + " are too many to hold. Use fewer of any of them.");
        }
        return sums;
    }

    private void check(ModelMatrix matrix, List<CauseModel> models) {
        List<double[]> effects = Arrays.stream(matrix.columnsOf(ModelTerm::involvesExposure))
                .mapToObj(matrix::weightsOf)
                .toList();
        Solution ofEvent = models.get(0).solution;
        if (!models.stream().allMatch(model -> effects.stream().allMatch(model.solution::isEstimable))) {
            throw new DeclinedException("For some or all subjects the other terms or the strata determine the exposure,"
                    + " so the data do not show their risks at its other levels.");
        }
        if (!effects.stream().allMatch(ofEvent::isFinite)) {
            throw new DeclinedException("A hazard ratio of the exposure is 0 or infinite (separation), so the risks"
                    + " would have no limits. Join levels, or use fewer terms.");
        }
        for (int c = 0; c < models.size(); c++) {
            String name = c == 0 ? "event's" : "competing events'";
            HazardModels.fewEvents(name, models.get(c).riskSets.totalCases(), matrix.size())
                    .ifPresent(findings::add);
            if (models.get(c).solution.status() == Solution.Status.SEPARATED) {
                findings.warn(
                        Warning.SEPARATION,
                        "The " + name + " model has an infinite coefficient, so some subjects get a hazard of 0, and"
                                + " the limits of the standardized risks take that as certain.");
            }
        }
    }

    /** Returns the table of the curves, and the warnings about their models. */
    Findings findings() {
        return findings.build();
    }

    /** Returns the groups' risks at one of the times that were asked for. */
    GroupValues at(double time) {
        int knot = knots.position(time);
        double[] risks = new double[groups.size()];
        double[][] among = new double[groups.size()][groups.size()];
        for (int g = 0; g < risks.length; g++) {
            risks[g] = means.risk(g, knot);
            for (int h = 0; h < risks.length; h++) {
                among[g][h] = covariance(g, h, knot);
            }
        }
        return new GroupValues(groups, risks, among, 1);
    }

    private double covariance(int g, int h, int knot) {
        int targets = knots.withLimits.length;
        int target = Arrays.binarySearch(knots.withLimits, knot);
        return target < 0 ? Double.NaN : covariance[g * targets + target][h * targets + target];
    }

    private ResultTable table(CurveLimits limits, double start) {
        ResultTable.Builder table = ResultTable.builder("adjustedCurves", "Standardized risks", Place.DATA)
                .field("term", "Group", Kind.TEXT)
                .field("time", "Time", Kind.EXACT)
                .field("risk", "Risk", Kind.NUMBER)
                .field("riskLower", "Lower", Kind.NUMBER)
                .field("riskUpper", "Upper", Kind.NUMBER);
        for (int g = 0; g < groups.size(); g++) {
            table.row(groups.get(g).term(), start, 0, 0, 0);
            for (int knot = 0; knot < knots.size(); knot++) {
                Interval risk = limits.risk(means.risk(g, knot), Math.sqrt(covariance(g, g, knot)));
                table.row(groups.get(g).term(), knots.times[knot], risk.value(), risk.lower(), risk.upper());
            }
        }
        return table.build();
    }
}
