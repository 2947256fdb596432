package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Clusters;
import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Dependence;
import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.IntervalPieces;
import dev.fourfold.cohort.followup.Intervals;
import dev.fourfold.cohort.followup.SmallStrata;
import dev.fourfold.cohort.followup.SplitRows;
import dev.fourfold.cohort.hazards.HazardModels;
import dev.fourfold.cohort.partial.CellRiskSets;
import dev.fourfold.cohort.partial.LogLinearRisk;
import dev.fourfold.cohort.partial.PartialLikelihood;
import dev.fourfold.data.Rows;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.model.Confounding;
import dev.fourfold.regression.model.Family;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.Response;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Link;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.variance.SamplingUnits;
import java.util.function.Function;

/** Fits a Poisson model to cells, or to individual rows split at the cuts with an effect for each interval. */
final class RateRegression {
    private final Request request;
    private final Sample sample;
    private final String name;
    private final Family family;
    private final Function<Glm, Solution> fitter;
    private final Findings.Builder findings = Findings.builder();

    RateRegression(Request request, String name, Family family, Function<Glm, Solution> fitter) {
        this.fitter = fitter;
        this.request = request;
        this.sample = request.sample();
        this.name = name;
        this.family = family;
    }

    static Assessment assess(Request request) {
        boolean modelled = request.sample().shape().adjustment() == Shape.Adjustment.COVARIATES
                || request.sample().shape().adjustment() == Shape.Adjustment.COVARIATES_IN_SETS;
        boolean robust = request.measure().equals(Measure.RATE_RATIO) && Dependence.exists(request);
        Assessment merit = HazardModels.ifExposed(
                request,
                modelled
                        ? Assessment.suitable(Assessment.PREFERRED, "Covariates or a continuous exposure need a model.")
                        : robust
                                ? Assessment.suitable(
                                        Assessment.PREFERRED,
                                        "Its robust variance does not take events for independent.")
                                : Assessment.onRequest("A model is valid, but no covariate calls for one."));
        return SmallStrata.qualify(request, merit);
    }

    Findings run() {
        double cases = RateTable.of(request)
                .total(new Group("", -1), RateTable.ALL_INTERVALS)
                .cases();
        if (cases == 0) {
            throw new DeclinedException("There are no cases.");
        }
        boolean manyStrata =
                sample.strata().map(strata -> strata.levels().size()).orElse(0) > ModelFormula.MAX_STRATA;
        if (sample.exit().isPresent()) {
            fitIndividuals(cases);
        } else if (sample.sets().isPresent() || (manyStrata && family.isCanonical())) {
            fitWithinSets(cases);
        } else {
            fitCells(cases);
        }
        checkConfounding();
        return findings.build();
    }

    private void fitCells(double cases) {
        Glm glm = Glm.of(sample, family);
        Solution solution = fitter.apply(glm);
        findings.add(Dependence.allowFor(request, ModelReport.of(request, name, glm, solution))
                .findings());
        if (Dependence.exists(request)) {
            // The cells are no Poisson counts, so what is expected in them says nothing of the limits or the fit.
            HazardModels.fewEvents(name, cases, glm.matrix().size()).ifPresent(findings::add);
            if (request.settings().diagnose()) {
                findings.warn(Warning.UNUSED, "The tests of fit of " + name + " do not hold with weights or clusters.");
            }
            return;
        }
        FittedCounts fitted = FittedCounts.of(glm, solution.point());
        fitted.warning(name).ifPresent(findings::add);
        if (request.settings().diagnose()) {
            fitted.tests(name, sample.outcome().name(), solution).forEach(findings::add);
        }
    }

    private void fitIndividuals(double cases) {
        IntervalPieces split = new IntervalPieces(
                Columns.of(sample), Intervals.of(request.settings().cuts()));
        try (Clusters clusters = Clusters.of(sample)) {
            Rows pieces = new SplitRows(clusters.rows(), split, clusters.cluster());
            ModelMatrix matrix = ModelFormula.of(sample)
                    .strata(split.factor(clusters.width()))
                    .over(sample.rows());
            Response response = Response.of(sample).withSize(clusters.width() + 1);
            Glm glm = new Glm(pieces, matrix, family, response);

            Solution solution = fitter.apply(glm);
            findings.add(Dependence.allowFor(request, ModelReport.of(request, name, glm, solution, clusters.units()))
                    .findings());
            HazardModels.fewEvents(name, cases, matrix.size()).ifPresent(findings::add);
        }
        findings.note("The " + name + " model takes the rate to be constant "
                + (split.intervals().size() > 1
                        ? "within each interval of " + Vocabulary.CUT + "."
                        : "over time; " + Vocabulary.CUT + " lets it vary."));
    }

    private void fitWithinSets(double cases) {
        try (CellRiskSets cells = new CellRiskSets(sample)) {
            ModelMatrix matrix = ModelFormula.conditional(sample).over(sample.rows());
            PartialLikelihood likelihood = new PartialLikelihood(cells.riskSets(), new LogLinearRisk(matrix), false);
            Solution solution = likelihood.fit();
            ModelReport report = Dependence.allowFor(request, ModelReport.of(request, name, Link.LOG, matrix, solution))
                    .withScoreProducts(
                            () -> cells.scoreCovariance(SamplingUnits.of(sample), likelihood.scores(solution.point())));
            HazardModels.constantWithinSets(likelihood, matrix, solution, report)
                    .ifPresent(findings::add);
            findings.add(report.findings());
            HazardModels.fewEvents(name, cases, matrix.size()).ifPresent(findings::add);
        }
        findings.note("The " + name + " model is conditional on the cases of each set or stratum, which gives the same"
                + " estimates as an effect for each.");
    }

    private void checkConfounding() {
        Variable exposure = Group.categories(sample).orElse(null);
        if (exposure != null
                && sample.terms().stream().noneMatch(term -> term.variables().contains(exposure))) {
            RateTable table = RateTable.weighted(request);
            Confounding.againstGroups(
                            request,
                            level -> table.total(new Group("", level), RateTable.ALL_INTERVALS)
                                    .rate())
                    .warnings(findings.build().estimates())
                    .forEach(findings::add);
        }
    }
}
