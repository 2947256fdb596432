package dev.fourfold.causal.bias;

import dev.fourfold.causal.Bias;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Comparison;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Lift;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The observed tables that a correction starts from.
 *
 * @param term the exposure's term
 * @param strata each stratum's cells a, b, c and d, divided by any known sampling fractions
 * @param variances the variance of each of those cells, taken for a Poisson count
 * @param showRisks whether the share of cases in a row of a table is a risk or a prevalence
 */
record Tables(String term, List<double[]> strata, List<double[]> variances, boolean showRisks) {
    /** The limits need large strata, and in small ones chance alone makes most accuracies impossible. */
    private static final int FEWEST_IN_A_STRATUM = 20;

    /**
     * Returns a sample's tables.
     *
     * @throws DeclinedException if it has none, or its sampling makes one of the corrections invalid
     */
    static Tables of(Context context, Parameters parameters) {
        Sample sample = context.sample();
        obstacle(sample, parameters).ifPresent(reason -> {
            throw new DeclinedException(reason);
        });
        Comparison comparison = context.comparisons().get(0);
        Lift lift = fractions(sample).orElse(null);
        List<double[]> strata = new ArrayList<>();
        List<double[]> variances = new ArrayList<>();
        long subjects = 0;
        for (int s = 0; s < comparison.strata().size(); s++) {
            TwoByTwo table = comparison.strata().get(s);
            double u = lift == null ? 1 : lift.caseWeight(s);
            double v = lift == null ? 1 : lift.controlWeight(s);
            // A stratum with one group compares nothing, but a correction would move subjects into the other.
            if (table.exposed().total() > 0 && table.unexposed().total() > 0) {
                double[] cells = {u * table.a(), v * table.b(), u * table.c(), v * table.d()};
                strata.add(cells);
                variances.add(new double[] {u * cells[0], v * cells[1], u * cells[2], v * cells[3]});
                subjects += table.total();
            }
        }
        if (strata.isEmpty() || (strata.size() > 1 && subjects < (long) FEWEST_IN_A_STRATUM * strata.size())) {
            throw new DeclinedException("It needs strata with both groups, and " + FEWEST_IN_A_STRATUM
                    + " subjects on average. Join some strata.");
        }
        return new Tables(comparison.term(), strata, variances, !isByOutcome(sample));
    }

    private static Optional<Lift> fractions(Sample sample) {
        return sample.lift().filter(lift -> !lift.fromPrevalence());
    }

    /** Returns whether the sampling decided the share of cases, in a way that known fractions do not undo. */
    private static boolean isByOutcome(Sample sample) {
        return sample.design().sampling() == Sampling.OUTCOME
                && fractions(sample).isEmpty();
    }

    private static Optional<String> obstacle(Sample sample, Parameters parameters) {
        Sampling sampling = sample.design().sampling();
        if (!List.of(Shape.TABLE, Shape.STRATA).contains(sample.shape())) {
            return Optional.of("It corrects one table or strata, and these data are " + sample.shape() + ". "
                    + Bias.E_VALUE + " suits any ratio.");
        }
        if (sample.exposure().filter(exposure -> exposure.levels().size() == 2).isEmpty()) {
            return Optional.of("It needs an exposure with two levels.");
        }
        if (sample.clusterDesign().isPresent()) {
            return Optional.of("It corrects counts of independent subjects, with no weights or clusters.");
        }
        if (!List.of(Sampling.TOTAL, Sampling.EXPOSURE, Sampling.OUTCOME).contains(sampling)) {
            return Optional.of("It cannot correct a sample that fixed " + sampling.label() + ".");
        }
        if (!parameters.outcome().isEmpty() && isByOutcome(sample)) {
            return Optional.of("Subjects were sampled by their classified outcome, so the source's sensitivity and"
                    + " specificity do not hold among them. Give " + Vocabulary.SAMPLING_FRACTIONS + ".");
        }
        if (!parameters.exposure().isEmpty()
                && sampling == Sampling.EXPOSURE
                && !sample.design().isRandomized()) {
            return Optional.of("Subjects were sampled by their classified exposure, so the source's sensitivity and"
                    + " specificity do not hold among them.");
        }
        return Optional.empty();
    }
}
