package dev.fourfold.cohort.relativerisk;

import dev.fourfold.cohort.excess.AdditiveRelativeRisk;
import dev.fourfold.cohort.excess.ExcessAnalysis;
import dev.fourfold.cohort.followup.RepeatedEvents;
import dev.fourfold.cohort.followup.SmallStrata;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Statement;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import dev.fourfold.text.Words;
import java.util.List;

/**
 * The model h(t) = h0(t) r(z'&beta;) exp(x'&gamma;) for individual follow-up, fitted by partial likelihood (Prentice and
 * Self 1983, Ann Stat 11:804-813). The terms z are the study's exposure and any others that are named here; the rest of
 * its adjustment is x. Strata and matched sets have their own h0, and the option {@code ties} applies. Grouped
 * person-time has a baseline rate for each stratum or set, and the Poisson likelihood. Immutable.
 *
 * <pre>{@code
 * Study study = Study.of(Design.cohort(), data).outcome("lung").exit("age").exposure("dose").adjust("I(dose^2) + sex");
 * RelativeRiskFit fit = RelativeRiskModel.additive().including("I(dose^2)").fit(study);
 * }</pre>
 *
 * <p>The likelihood need not be concave. Its profile is scanned along the whole range of each &beta;, and every local
 * maximum is refined. With one &beta; that covers the parameter space; with several it is a search from many starts.
 */
public final class RelativeRiskModel {
    private final RelativeRiskFunction function;
    private final List<String> terms;

    private RelativeRiskModel(RelativeRiskFunction function, List<String> terms) {
        this.function = function;
        this.terms = terms;
    }

    /** Returns the model with r(x) = 1 + x. */
    public static RelativeRiskModel additive() {
        return of(RelativeRiskFunction.additive());
    }

    /**
     * Returns the model with any relative-risk function.
     *
     * @throws InputException unless the function is 1 at 0, and rises there
     */
    public static RelativeRiskModel of(RelativeRiskFunction function) {
        if (!(Math.abs(function.value(0) - 1) < 1e-12 && function.slope(0) > 0)) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "A relative-risk function must be 1 at 0 and increase, but this one is "
                            + Words.about(function.value(0)) + " there, with slope " + Words.about(function.slope(0))
                            + ".",
                    "Rescale it.");
        }
        return new RelativeRiskModel(function, List.of());
    }

    /** Moves these terms of the study's adjustment, such as {@code I(dose^2)} or {@code dose:sex}, into r. */
    public RelativeRiskModel including(String... adjustmentTerms) {
        return new RelativeRiskModel(function, List.of(adjustmentTerms));
    }

    /**
     * Reads the study's data and fits the model.
     *
     * @throws InputException if the description or the data are at fault
     * @throws NotEstimableException if the design identifies no hazards, or the data do not determine the model
     */
    public RelativeRiskFit fit(Study study) {
        Measure measure = Measure.EXCESS_RELATIVE_RISK;
        study.design().refusal(measure).ifPresent(refusal -> {
            throw refusal.toException();
        });
        if (!study.design().shows(Distribution.RELATIVE_RATE)) {
            throw notEstimable(
                    "It would take the sample for a whole cohort.", "Use a method that allows for the sampling.");
        }
        for (Statement statement : study.stated().list()) {
            statement
                    .bindingReason()
                    .filter(reason ->
                            !new AdditiveRelativeRisk().describe().statements().contains(statement))
                    .ifPresent(reason -> {
                        throw notEstimable(reason, "Leave out " + statement + ", or use another model.");
                    });
        }
        try (Sample sample = Sample.of(study)) {
            if ((sample.exit().isEmpty() && sample.personTime().isEmpty())
                    || sample.exposure().isEmpty()) {
                throw new InputException(
                        Reason.BAD_USAGE,
                        "A relative risk model needs follow-up and an exposure.",
                        "Name the study's exit or its person-time, and its exposure.");
            }
            ExcessAnalysis.Outcome outcome = ExcessAnalysis.run(sample, function, terms);
            Findings.Builder remarks = Findings.builder().add(sample.remarks()).add(outcome.remarks());
            Context context = new Context(sample);
            RepeatedEvents.warning(context)
                    .ifPresent(found ->
                            remarks.add(RepeatedEvents.ignoredBy(outcome.fit().estimator())));
            if (sample.exit().isEmpty()) {
                SmallStrata.warning(context).ifPresent(remarks::add);
            }
            return new RelativeRiskFit(outcome.fit(), outcome.limits(), outcome.onBoundary(), remarks.build());
        } catch (DeclinedException e) {
            throw notEstimable(e.reason(), "Check the data, or use fewer terms.");
        }
    }

    private static NotEstimableException notEstimable(String problem, String remedy) {
        return new NotEstimableException(
                Reason.NO_VALID_ESTIMATOR, Measure.EXCESS_RELATIVE_RISK.name(), problem, remedy);
    }
}
