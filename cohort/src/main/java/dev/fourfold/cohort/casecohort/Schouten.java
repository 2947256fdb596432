package dev.fourfold.cohort.casecohort;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.hazards.HazardModels;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.Confounding;
import dev.fourfold.regression.model.Families;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.Response;
import dev.fourfold.regression.model.SampledBaseline;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Link;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.variance.SamplingUnits;
import java.util.Arrays;

/**
 * The adjusted risk ratio of a case-cohort study, by logistic regression of the cases against the whole subcohort
 * (Schouten et al. 1993, Stat Med 12:1733-1745). The odds of appearing as a case, and not as a member, are the risk over
 * the sampling fraction, so the model is that of the log risk with a shifted intercept. A case in the subcohort appears
 * on both sides, which the sandwich variance over subjects allows for.
 *
 * <p>Needs the same follow-up for all subjects, and strata that are not many and small. It does not need a rare outcome.
 */
public final class Schouten implements Estimator {
    private static final String NAME = "schouten";
    private static final int FEWEST_CASES = 5;

    @Override
    public Description describe() {
        return Description.of(NAME, "logistic regression of the cases against the subcohort, with a robust variance")
                .citing("Schouten et al. 1993, Stat Med 12:1733-1745")
                .taking(Vocabulary.FORM, Vocabulary.PER)
                .estimates(Measure.RISK_RATIO)
                .from(Shape.TABLE, Shape.STRATA, Shape.COVARIATES)
                .correctingFor(Sampling.SUBCOHORT)
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        if (request.sample().subcohort().isEmpty()) {
            return Assessment.declined(CaseCohortHazards.NO_SUBCOHORT);
        }
        if (request.sample().exposure().isEmpty()) {
            return Assessment.declined("There is no exposure whose effect it could estimate.");
        }
        if (request.sample().strata().isPresent()
                && cases(request)
                        < FEWEST_CASES
                                * request.sample()
                                        .strata()
                                        .orElseThrow()
                                        .levels()
                                        .size()) {
            return Assessment.declined("The strata average under " + FEWEST_CASES
                    + " cases, so a coefficient for each would bias it. Merge them.");
        }
        Assessment model = HazardModels.ifExposed(
                request,
                Assessment.suitable(
                        Assessment.PREFERRED,
                        "The subcohort stands for everyone at risk, so the log risk can be modelled."));
        return request.sample().shape().equals(Shape.COVARIATES) || model.verdict() == Assessment.Verdict.DECLINED
                ? model
                : Assessment.onRequest("A model is valid, but no covariate calls for one.");
    }

    private static double cases(Request request) {
        Sample sample = request.sample();
        Variable outcome = sample.outcome();
        Variable count = sample.count();
        return request.shared(Cases.class, "", () -> sample.rows().fold(() -> new Cases(outcome, count))).total;
    }

    private static final class Cases implements Accumulator<Cases> {
        private static final long serialVersionUID = 1;

        double total;
        private final Variable outcome;
        private final Variable count;

        Cases(Variable outcome, Variable count) {
            this.outcome = outcome;
            this.count = count;
        }

        @Override
        public void add(Batch batch) {
            total += Matrices.dot(outcome.values(batch), count.values(batch));
        }

        @Override
        public void merge(Cases other) {
            total += other.total;
        }
    }

    @Override
    public Findings estimate(Request request) {
        Sample sample = request.sample();
        Variable outcome = sample.outcome();
        Variable subcohort = sample.subcohort().orElseThrow();
        Response response = Response.of(sample).withSize(Columns.width(sample));
        try (Rows rows = sample.rows().map(batch -> {
            double[] appearances = new double[batch.size()];
            Arrays.setAll(appearances, i -> outcome.values(batch)[i] + subcohort.values(batch)[i]);
            return batch.plus(appearances);
        })) {
            ModelMatrix matrix = ModelFormula.of(sample).over(rows);
            Glm glm = new Glm(rows, matrix, Families.LOGISTIC, response);
            Solution solution = glm.fit();
            SamplingUnits subjects = SamplingUnits.of(sample);
            Findings model = ModelReport.of(request, NAME, Link.LOG, matrix, solution)
                    .withScoreProducts(() -> subjects.covariance(rows, glm.scores(solution.point())))
                    .withoutLikelihood()
                    .withBaseline(SampledBaseline.shiftedBy(Sampling.SUBCOHORT, sample, matrix))
                    .findings();
            Findings.Builder findings = Findings.builder().add(model);
            HazardModels.fewEvents(NAME, cases(request), matrix.size() - 1).ifPresent(findings::add);
            if (request.settings().standard().isPresent() && sample.shape().equals(Shape.COVARIATES)) {
                findings.warn(
                        Warning.UNUSED,
                        NAME + " gives a risk ratio that is common to all strata, and does not use "
                                + Vocabulary.STANDARD + ".");
            }
            Confounding.againstGlm(request, rows, Families.LOGISTIC, response)
                    .warnings(matrix, model.estimates())
                    .forEach(findings::add);
            return findings.build();
        }
    }
}
