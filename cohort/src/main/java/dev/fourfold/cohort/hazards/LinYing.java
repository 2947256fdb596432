package dev.fourfold.cohort.hazards;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Dependence;
import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Link;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.variance.SamplingUnits;

/**
 * The additive hazards model h(t) = h0(t) + x'&beta; (Lin and Ying 1994, Biometrika 81:61-71). With m(t) the mean of x
 * among those at risk, &beta; = A<sup>-1</sup>b with variance A<sup>-1</sup>BA<sup>-1</sup>, where A integrates (x -
 * m)(x - m)' over all follow-up, and b and B sum x - m and its square over the events. For a robust variance, B comes
 * from the residuals of whole subjects or clusters instead.
 *
 * <p>Each stratum or matched set has its own h0. Needs a difference that is constant over time, and many events.
 */
public final class LinYing implements Estimator {
    private static final String NAME = "lin-ying";

    @Override
    public Description describe() {
        return ModelOptions.withVariance(Providers.weighted(NAME, "Lin and Ying's additive hazards model"))
                .citing("Lin and Ying 1994, Biometrika 81:61-71")
                .taking(Vocabulary.FORM, Vocabulary.PER)
                .estimates(Measure.HAZARD_DIFFERENCE)
                .from(Shapes.anyIndividual())
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        return HazardModels.ifExposed(
                request,
                Assessment.suitable(Assessment.PREFERRED, "It adds the exposure's effect to any baseline hazard."));
    }

    @Override
    public Findings estimate(Request request) {
        Sample sample = request.sample();
        ModelMatrix matrix = ModelFormula.conditional(sample).over(sample.rows());
        try (RiskSets riskSets = RiskSets.atEveryTime(sample.rows(), Columns.of(sample))) {
            riskSets.requireEventsAndRoom(matrix.size() + 1);
            AdditiveEquations equations = new AdditiveEquations(riskSets, matrix);
            Solution solution = Newton.withDefaults().maximize(equations, new double[matrix.size()]);
            ModelReport report = ModelReport.of(request, NAME, Link.IDENTITY, matrix, solution)
                    .withoutLikelihood()
                    .withScoreProducts(() -> scoreCovariance(request, riskSets, equations, solution));
            Findings.Builder findings = Findings.builder();
            if (sample.sets().isPresent()) {
                HazardModels.constantWithinSets(equations, matrix, solution, report)
                        .ifPresent(findings::add);
            }
            findings.add(report.findings());
            HazardModels.fewEvents(NAME, riskSets.totalCases(), matrix.size()).ifPresent(findings::add);
            return HazardModels.withoutCuts(request.settings(), NAME, findings.build());
        }
    }

    private static double[][] scoreCovariance(
            Request request, RiskSets riskSets, AdditiveEquations equations, Solution solution) {
        Sample sample = request.sample();
        return Dependence.rulesOutLikelihood(request) || ModelOptions.wantsRobust(request, false)
                ? SamplingUnits.of(sample)
                        .covariance(riskSets.rows(), equations.scores().ofResiduals(solution.point()))
                : SamplingUnits.rows()
                        .counted(sample.count().column())
                        .covariance(riskSets.rows(), equations.scores().ofEvents());
    }
}
