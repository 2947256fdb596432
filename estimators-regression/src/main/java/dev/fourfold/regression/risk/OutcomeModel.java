package dev.fourfold.regression.risk;

import dev.fourfold.data.Rows;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.checks.Margins;
import dev.fourfold.regression.checks.Verdicts;
import dev.fourfold.regression.model.Families;
import dev.fourfold.regression.model.Family;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.regression.model.LogisticModel;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.Response;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.variance.SamplingUnits;
import java.util.List;

/**
 * A fitted model of each subject's risk or mean, shared by the measures that rest on it.
 *
 * @param units what a robust variance takes to be independent
 */
record OutcomeModel(Glm glm, Solution solution, SamplingUnits units, Findings remarks) {
    /** The shapes that the risk estimators take. */
    static List<Shape> shapes() {
        return List.of(Shape.TABLE, Shape.STRATA, Shape.COVARIATES, Shape.SETS, Shape.COVARIATES_IN_SETS);
    }

    static OutcomeModel of(Context context, Families family) {
        return context.shared(OutcomeModel.class, family, () -> {
            Sample sample = context.sample();
            SamplingUnits units = SamplingUnits.of(sample);
            Response response = Response.of(sample);
            if (sample.sets().isPresent()) {
                MatchedCohort cohort = MatchedCohort.of(context);
                Glm glm = glm(sample, cohort.rows(), family, response.withWeight(cohort.weight()));
                return fit(sample, glm, units.weighted(cohort.weight()).adjacent(), cohort.remarks(sample));
            }
            if (family == Families.LOGISTIC) {
                LogisticModel model = LogisticModel.ofOutcome(context);
                return new OutcomeModel(model.glm(), model.solution(), units, Findings.NONE);
            }
            if (family == Families.POISSON
                    && !Verdicts.isSurvey(context)
                    && Margins.of(context).areManyAndSmall()) {
                // Each small stratum's coefficient shrinks its residuals, so subjects one by one understate the
                // variance.
                Variable strata = sample.strata().orElseThrow();
                Findings remarks = Findings.builder()
                        .note("The variance of modified-poisson is clustered on the strata, which are many and small.")
                        .build();
                Glm glm = glm(sample, sample.rowsGroupedBy(strata), family, response);
                return fit(sample, glm, units.clustered(strata.column()).adjacent(), remarks);
            }
            return fit(sample, glm(sample, sample.rows(), family, response), units, Findings.NONE);
        });
    }

    private static Glm glm(Sample sample, Rows rows, Family family, Response response) {
        return new Glm(rows, ModelFormula.of(sample).over(rows), family, response);
    }

    private static OutcomeModel fit(Sample sample, Glm glm, SamplingUnits units, Findings remarks) {
        return new OutcomeModel(glm, glm.fit(sample), units, remarks);
    }

    boolean isClustered() {
        return units.clusterColumn().isPresent();
    }

    /** Starts the model's report. A Poisson likelihood of yes/no outcomes, or any of matched subjects, is a device. */
    ModelReport report(Request request, String estimator) {
        ModelReport report = ModelReport.of(request, estimator, glm, solution, units);
        Sample sample = request.sample();
        if (glm.family() == Families.POISSON
                && !Verdicts.isSurvey(request)
                && sample.sets().isEmpty()
                && sample.id().isEmpty()) {
            // Independent yes/no outcomes vary less than Poisson counts do.
            report.conservative();
        }
        return isClustered() || glm.family() == Families.POISSON ? report.withoutLikelihood() : report;
    }
}
