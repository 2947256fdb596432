package dev.fourfold.cohort.casecohort;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.RepeatedEvents;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.cohort.hazards.HazardModels;
import dev.fourfold.cohort.partial.PartialLikelihood;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import java.util.Arrays;
import java.util.Optional;

/** What the estimators of a case-cohort study's hazard ratio share. */
final class CaseCohortHazards {
    static final String NO_SUBCOHORT = "It needs a case-cohort study.";

    private CaseCohortHazards() {}

    static Description describe(String name, String summary) {
        return PartialLikelihood.withTies(Providers.of(name, summary))
                .taking(Vocabulary.FORM, Vocabulary.PER)
                .estimates(Measure.HAZARD_RATIO)
                .from(Shapes.individual(Shape.Adjustment.NONE, Shape.Adjustment.STRATA, Shape.Adjustment.COVARIATES))
                .correctingFor(Sampling.SUBCOHORT)
                .asDefault();
    }

    static Assessment assess(Request request, Assessment otherwise) {
        Variable subcohort = request.sample().subcohort().orElse(null);
        if (subcohort == null) {
            return Assessment.declined(NO_SUBCOHORT);
        }
        if (request.sample()
                .rows()
                .first((batch, i) -> subcohort.values(batch)[i] > 0)
                .isEmpty()) {
            return Assessment.declined("Nobody is in the subcohort.");
        }
        if (RepeatedEvents.warning(request).isPresent()) {
            return Assessment.declined("It needs at most one event for each subject. Keep each one's first.");
        }
        Optional<Variable> id = request.sample().id();
        if (id.isPresent() && !isCaseCohort(request.sample(), id.get(), subcohort)) {
            return Assessment.declined(
                    "Some subject is neither a case nor in the subcohort, or is in it for only some episodes.");
        }
        return HazardModels.ifExposed(request, otherwise);
    }

    private static boolean isCaseCohort(Sample sample, Variable id, Variable subcohort) {
        Variable outcome = sample.outcome();
        return sample.rowsGroupedBy(id)
                .first((batch, i) -> {
                    if (i > 0 && id.values(batch)[i - 1] == id.values(batch)[i]) {
                        return subcohort.values(batch)[i - 1] != subcohort.values(batch)[i];
                    }
                    return subcohort.values(batch)[i] == 0
                            && Arrays.stream(outcome.values(batch), i, batch.groupEnd(id.column(), i))
                                            .sum()
                                    == 0;
                })
                .isEmpty();
    }
}
