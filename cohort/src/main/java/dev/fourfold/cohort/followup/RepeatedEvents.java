package dev.fourfold.cohort.followup;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.Optional;

/** Counts the subjects with several events, which a model's own variance takes for independent. */
public final class RepeatedEvents implements Accumulator<RepeatedEvents> {
    private static final long serialVersionUID = 1;
    private static final String CODE = "repeated-events";

    private final Variable id;
    private final Variable outcome;
    private final Variable count;
    private long subjects;

    private RepeatedEvents(Variable id, Variable outcome, Variable count) {
        this.id = id;
        this.outcome = outcome;
        this.count = count;
    }

    /** Returns the warning that some subjects have several events, if they have. */
    public static Optional<Warning> warning(Context context) {
        return context.shared(Verdict.class, "", () -> new Verdict(check(context.sample())))
                .warning();
    }

    /** Puts a method that takes events for independent behind those that do not, if some subjects have several. */
    public static Assessment qualify(Context context, String method, Assessment assessment) {
        return assessment.verdict() == Assessment.Verdict.SUITABLE
                ? warning(context)
                        .map(warning -> Assessment.usable(assessment.rank(), ignoredBy(method)))
                        .orElse(assessment)
                : assessment;
    }

    /** Returns the warning for a method that cannot allow for repeated events. */
    public static Warning ignoredBy(String method) {
        return new Warning(
                CODE,
                "The limits and p-values of " + method
                        + " take a subject's repeated events for independent, and are likely to overstate the precision.");
    }

    private record Verdict(Optional<Warning> warning) {}

    private static Optional<Warning> check(Sample sample) {
        Variable outcome = sample.outcome();
        Variable count = sample.count();
        return sample.id()
                .map(id -> sample.rowsGroupedBy(id).fold(() -> new RepeatedEvents(id, outcome, count)).subjects)
                .filter(subjects -> subjects > 0)
                .map(subjects -> new Warning(
                        CODE,
                        "There is more than one event for " + Words.count(subjects, "subject")
                                + ". Methods that can do so cluster their variances on the subject by default."));
    }

    @Override
    public void add(Batch batch) {
        double[] isEvent = outcome.values(batch);
        for (int start = 0, end; start < batch.size(); start = end) {
            end = batch.groupEnd(id.column(), start);
            double events = 0;
            for (int i = start; i < end; i++) {
                events += isEvent[i];
            }
            subjects += events > 1 ? (long) count.values(batch)[start] : 0;
        }
    }

    @Override
    public void merge(RepeatedEvents other) {
        subjects += other.subjects;
    }
}
