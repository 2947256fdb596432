package dev.fourfold.cohort.followup;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.ValueIndex;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.Optional;

/**
 * The check for individual follow-up in many small strata or sets. An event ends its subject's person-time, and where a
 * few subjects make up a stratum that biases every contrast of rates within it, however many strata there are. In pairs
 * whose true ratio is 3, the Mantel-Haenszel ratio tends to between 2 and 3, and the conditional one to between 3 and 6.
 */
public final class SmallStrata {
    /** The bias is about one part in the number of subjects in a stratum. */
    private static final double FEWEST_SUBJECTS = 20;

    /** In fewer strata than this, so small a study has errors that dwarf the bias. */
    private static final int MANY_STRATA = 10;

    private record Verdict(Optional<Warning> warning) {}

    private SmallStrata() {}

    /** Returns the warning for contrasts of rates, if they would be biased. */
    public static Optional<Warning> warning(Context context) {
        return context.shared(Verdict.class, "", () -> new Verdict(check(context.sample())))
                .warning();
    }

    /** Declines for an estimator that would be biased, unless the analyst chose it, who is then warned. */
    public static Assessment qualify(Request request, Assessment assessment) {
        Warning warning = assessment.verdict() == Assessment.Verdict.DECLINED
                ? null
                : warning(request).orElse(null);
        if (warning == null) {
            return assessment;
        }
        return request.isExplicit()
                ? Assessment.usable(assessment.rank(), warning)
                : Assessment.declined(warning.message());
    }

    private static Optional<Warning> check(Sample sample) {
        Variable stratum = sample.sets().or(sample::strata).orElse(null);
        if (stratum == null
                || sample.atRisk().isPresent()
                || (stratum.hasLevels() && stratum.levels().size() < MANY_STRATA)) {
            return Optional.empty();
        }
        Variable outcome = sample.outcome();
        Variable count = sample.count();
        int id = sample.id().map(Variable::column).orElse(-1);
        boolean grouped = sample.exit().isEmpty();
        // A cell with several cases is no single subject, so the cells' person-time is nearly free of their cases.
        if (grouped
                && sample.rows()
                        .first((batch, i) -> outcome.values(batch)[i] > 1)
                        .isPresent()) {
            return Optional.empty();
        }
        Sizes sizes = sample.rowsGroupedBy(stratum).fold(() -> new Sizes(stratum.column(), id, outcome, count));
        if (sizes.strata < MANY_STRATA || sizes.cases >= FEWEST_SUBJECTS * sizes.casesPerSubject) {
            return Optional.empty();
        }
        String where = Words.count(
                sizes.strata,
                "small " + (sample.sets().isPresent() ? "set" : "stratum"),
                "small " + (sample.sets().isPresent() ? "sets" : "strata"));
        return Optional.of(new Warning(
                "small-strata",
                grouped
                        ? "The rows look like single subjects, with cases in " + where + ". If an event ended its"
                                + " subject's person-time, contrasts of rates are biased: give the time as "
                                + Vocabulary.EXIT
                                + " for the hazard ratio. If not, they are valid, and run when named with "
                                + Vocabulary.ESTIMATOR + "."
                        : "The cases lie in " + where + ", where contrasts of rates are biased, since an event ends"
                                + " its subject's person-time. The hazard ratio is valid."));
    }

    /** Sums the strata that have cases, their cases, and their cases over their subjects. */
    private static final class Sizes implements Accumulator<Sizes> {
        private static final long serialVersionUID = 1;

        long strata;
        double cases;
        double casesPerSubject;
        private final int stratum;
        private final int id;
        private final Variable outcome;
        private final Variable count;

        Sizes(int stratum, int id, Variable outcome, Variable count) {
            this.stratum = stratum;
            this.id = id;
            this.outcome = outcome;
            this.count = count;
        }

        @Override
        public void add(Batch batch) {
            double[] events = outcome.values(batch);
            double[] counts = count.values(batch);
            for (int start = 0, end; start < batch.size(); start = end) {
                end = batch.groupEnd(stratum, start);
                ValueIndex seen = new ValueIndex();
                double found = 0;
                double subjects = 0;
                for (int i = start; i < end; i++) {
                    found += counts[i] * events[i];
                    boolean isNew = id < 0 || seen.size() == seen.add(batch.column(id)[i]);
                    subjects += isNew ? counts[i] : 0;
                }
                strata += found > 0 ? 1 : 0;
                cases += found;
                casesPerSubject += found / subjects;
            }
        }

        @Override
        public void merge(Sizes other) {
            strata += other.strata;
            cases += other.cases;
            casesPerSubject += other.casesPerSubject;
        }
    }
}
