package dev.fourfold.cohort.competing;

import dev.fourfold.cohort.curves.Causes;
import dev.fourfold.cohort.curves.Histories;
import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.cohort.hazards.HazardModels;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Link;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape.Adjustment;
import dev.fourfold.variance.Influence;
import dev.fourfold.variance.SamplingUnits;
import java.util.Optional;

/**
 * The model -ln(1 - F(t)) = H0(t) exp(x'&beta;) of the cumulative incidence F among competing events (Fine and Gray 1999,
 * J Am Stat Assoc 94:496-509), with Breslow's method for ties. Each stratum has its own H0 and its own censoring. The
 * variance is a sandwich that allows for the censoring weights being estimated.
 *
 * <p>Needs covariates that do not change, and entry and censoring that within a stratum depend on nothing in the model.
 */
public final class FineGray implements Estimator {
    private static final String NAME = "fine-gray";

    /** A curve within each stratum is too rough to weight by if strata have fewer subjects than this on average. */
    private static final int LEAST_IN_A_STRATUM = 20;

    @Override
    public Description describe() {
        return Providers.weighted(NAME, "Fine and Gray's model of cumulative incidence")
                .citing("Fine and Gray 1999, J Am Stat Assoc 94:496-509")
                .estimates(Measure.SUBDISTRIBUTION_HAZARD_RATIO)
                .from(Shapes.individual(Adjustment.NONE, Adjustment.STRATA, Adjustment.COVARIATES))
                .requiring(Vocabulary.COMPETING)
                .taking(Vocabulary.FORM, Vocabulary.PER)
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        return Histories.of(request)
                .obstacleToPrediction()
                .or(() -> smallStrata(request.sample()))
                .map(Assessment::declined)
                .orElseGet(
                        () -> HazardModels.ifExposed(
                                request,
                                Assessment.suitable(
                                        Assessment.PREFERRED,
                                        "It keeps those with a competing event in the risk sets, and so models the risk itself.")));
    }

    static Optional<String> smallStrata(Sample sample) {
        long subjects = sample.flow().subjects().orElse(sample.flow().rowsUsed());
        return sample.strata()
                .filter(strata ->
                        subjects < (long) LEAST_IN_A_STRATUM * strata.levels().size())
                .map(strata -> "It estimates a curve within each stratum, and these have fewer than "
                        + LEAST_IN_A_STRATUM + " subjects on average. Join strata, or use " + Vocabulary.ADJUST + ".");
    }

    @Override
    public Findings estimate(Request request) {
        Sample sample = request.sample();
        ModelMatrix matrix = ModelFormula.conditional(sample).over(sample.rows());
        try (ExtendedRiskSets riskSets = new ExtendedRiskSets(sample.rows(), Causes.of(sample))) {
            Solution solution =
                    Newton.withDefaults().maximize(new WeightedLikelihood(riskSets, matrix), new double[matrix.size()]);
            Findings model = ModelReport.of(request, NAME, Link.LOG, matrix, solution)
                    .withoutLikelihood()
                    .withScoreProducts(() -> SamplingUnits.of(sample)
                            .covariance(
                                    riskSets.rows(),
                                    Influence.of(
                                            matrix.size(), new WeightedScores(riskSets, matrix, solution.point())::of)))
                    .findings();
            Findings.Builder findings = Findings.builder()
                    .add(HazardModels.withoutCuts(request.settings(), NAME, model))
                    .note("The subdistribution hazard ratio says whether the exposed come to have more of the event, by"
                            + " any route, fewer competing events included: it suits prognosis. It is no ratio of rates"
                            + " or of risks, and it assumes that "
                            + (sample.settings().stated().has(Vocabulary.ENTRY)
                                    ? "neither the time of entry nor censoring depends"
                                    : "censoring does not depend")
                            + " on the model's terms.");
            HazardModels.fewEvents(NAME, riskSets.atEvents.totalCases(), matrix.size())
                    .ifPresent(findings::add);
            EntryCheck.warning(sample).ifPresent(findings::add);
            return findings.build();
        }
    }
}
