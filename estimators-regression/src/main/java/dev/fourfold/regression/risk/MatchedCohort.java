package dev.fourfold.regression.risk;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.model.Folds;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.Optional;

/**
 * A matched cohort, weighted so that the unexposed of each set stand for its exposed. A model of these rows may leave
 * the sets out, provided its variance is clustered on them. With a constant matching ratio every weight is 1.
 *
 * @param rows the sets that have both groups, with one more column
 * @param weight the column of the weights
 * @param lost how many sets lack one group
 */
record MatchedCohort(Rows rows, int weight, long sets, long lost) {
    /** Returns why the sets cannot be weighted, if they cannot. */
    static Optional<String> obstacle(Sample sample) {
        if (sample.sets().isPresent() && sample.clusterDesign().isPresent()) {
            return Optional.of("In matched sets it has weights and clusters of its own, and takes no others.");
        }
        boolean twoLevels =
                sample.exposure().filter(x -> x.levels().size() == 2).isPresent();
        return sample.sets().isEmpty() || twoLevels
                ? Optional.empty()
                : Optional.of("In matched sets it gives risks for people like the exposed, so the exposure must have"
                        + " two levels.");
    }

    static MatchedCohort of(Context context) {
        return context.shared(MatchedCohort.class, "", () -> {
            Sample sample = context.sample();
            Variable sets = sample.sets().orElseThrow();
            Layout layout = new Layout(sets.column(), sample.exposure().orElseThrow(), sample.count());
            Rows grouped = sample.rowsGroupedBy(sets);
            Totals totals = grouped.fold(() -> new Totals(layout));
            if (totals.complete < 2) {
                throw new DeclinedException("A variance clustered on the sets needs at least two that have both exposed"
                        + " and unexposed subjects, and there " + (totals.complete == 0 ? "are none." : "is one."));
            }
            double ratio = totals.unexposed / totals.exposed;
            int weight = Folds.width(grouped);
            return new MatchedCohort(
                    grouped.map(batch -> layout.weigh(batch, ratio)), weight, totals.complete, totals.lost);
        });
    }

    /** Returns the notes and warnings that go with any estimate from these rows. */
    Findings remarks(Sample sample) {
        Findings.Builder remarks = Findings.builder()
                .note("Adjusted risks and their contrasts are for people like the exposed, with variances clustered on "
                        + Words.count(sets, "set") + "."
                        + (sample.terms().isEmpty()
                                ? ""
                                : " Adjusting for other covariates can undo the balance of the matching variables, so"
                                        + " put those in " + Vocabulary.ADJUST + " too."));
        if (lost > 0) {
            remarks.warn(
                    "incomplete-sets",
                    "Left out of the adjusted risks: " + Words.count(lost, "set")
                            + " without both exposed and unexposed subjects.");
        }
        if (sets < 20) {
            remarks.warn(
                    Warning.SMALL_COUNTS, "With " + Words.count(sets, "set") + ", clustered limits are too narrow.");
        }
        return remarks.build();
    }

    private record Layout(int set, Variable exposure, Variable count) implements Serializable {
        double subjects(Batch batch, int start, int end, boolean exposed) {
            double subjects = 0;
            for (int i = start; i < end; i++) {
                subjects += isExposed(batch, i) == exposed ? count.values(batch)[i] : 0;
            }
            return subjects;
        }

        boolean isExposed(Batch batch, int i) {
            return exposure.values(batch)[i] != exposure.reference();
        }

        Batch weigh(Batch batch, double overallRatio) {
            double[] weights = new double[batch.size()];
            int[] kept = new int[batch.size()];
            int size = 0;
            for (int start = 0, end; start < batch.size(); start = end) {
                end = batch.groupEnd(set, start);
                double exposed = subjects(batch, start, end, true);
                double unexposed = subjects(batch, start, end, false);
                for (int i = start; i < end && exposed > 0 && unexposed > 0; i++) {
                    weights[i] = isExposed(batch, i) ? 1 : overallRatio * exposed / unexposed;
                    kept[size++] = i;
                }
            }
            Batch weighted = batch.plus(weights);
            return size == batch.size() ? weighted : weighted.select(kept, size);
        }
    }

    private static final class Totals implements Accumulator<Totals> {
        private static final long serialVersionUID = 1;
        private final Layout layout;
        double exposed;
        double unexposed;
        long complete;
        long lost;

        Totals(Layout layout) {
            this.layout = layout;
        }

        @Override
        public void add(Batch batch) {
            for (int start = 0, end; start < batch.size(); start = end) {
                end = batch.groupEnd(layout.set(), start);
                double index = layout.subjects(batch, start, end, true);
                double reference = layout.subjects(batch, start, end, false);
                if (index > 0 && reference > 0) {
                    exposed += index;
                    unexposed += reference;
                    complete++;
                } else {
                    lost++;
                }
            }
        }

        @Override
        public void merge(Totals other) {
            exposed += other.exposed;
            unexposed += other.unexposed;
            complete += other.complete;
            lost += other.lost;
        }
    }
}
