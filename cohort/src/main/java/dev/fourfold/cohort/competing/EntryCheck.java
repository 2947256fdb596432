package dev.fourfold.cohort.competing;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.partial.LogLinearRisk;
import dev.fourfold.cohort.partial.PartialLikelihood;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.math.Tails;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.solver.Cholesky;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.variance.SamplingUnits;
import java.util.Arrays;
import java.util.Optional;

/**
 * Checks that the time of entry does not depend on the exposure, as the weights of {@link Observation} assume.
 *
 * <p>Comparing the times of entry will not do, since those who fail sooner are seen only if they enter sooner. Instead
 * each entrant is compared with everyone then at risk: the robust score test of a Cox model in reversed time, whose
 * event is the entry.
 */
final class EntryCheck {
    private static final double PLAINLY = 0.01;

    /** The least variance of the log hazard of entry that matters: that of a ratio of 1.1 between equal groups. */
    private static final double MATERIAL = 0.0025;

    private EntryCheck() {}

    static Optional<Warning> warning(Sample sample) {
        // The start of a later episode is no entry.
        boolean episodes = sample.id().isPresent()
                && sample.flow().subjects().orElse(0) < sample.flow().rowsUsed();
        if (!sample.settings().stated().has(Vocabulary.ENTRY) || episodes || !dependsOnExposure(sample)) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "dependent-entry",
                "The time of entry depends on "
                        + sample.exposure().orElseThrow().name()
                        + ", which biases the subdistribution hazard ratio: everyone with a competing event is weighted"
                        + " by one distribution of entry. The cause-specific hazard ratio, and the risks given by "
                        + Vocabulary.AT + ", do not have this bias."));
    }

    private static boolean dependsOnExposure(Sample sample) {
        Columns forward = Columns.of(sample);
        int added = Columns.width(sample);
        Rows rows = sample.rows().map(batch -> reversed(batch, forward));
        Columns backward =
                new Columns(added, added + 1, added + 2, forward.count(), forward.weight(), forward.stratum());
        try (RiskSets riskSets = RiskSets.atEvents(rows, backward)) {
            if (riskSets.totalCases() == 0) {
                return false;
            }
            ModelMatrix matrix = ModelFormula.crude(sample).withoutIntercept().over(sample.rows());
            PartialLikelihood likelihood = new PartialLikelihood(riskSets, new LogLinearRisk(matrix), false);
            double[] none = new double[matrix.size()];
            Evaluation atNone = likelihood.at(none);
            double[] score = atNone.score();
            if (Matrices.dot(score, Cholesky.of(atNone.information()).solve(score))
                    < MATERIAL * riskSets.totalEvents()) {
                return false;
            }
            Cholesky variance =
                    Cholesky.of(SamplingUnits.of(sample).covariance(riskSets.rows(), likelihood.scores(none)));
            return variance.rank() > 0
                    && Tails.chiSquareAbove(Matrices.dot(score, variance.solve(score)), variance.rank()) < PLAINLY;
        }
    }

    /** Adds the start, the end and the event of follow-up in reversed time. An entry at 0 is no event. */
    private static Batch reversed(Batch batch, Columns columns) {
        double[] entry = batch.column(columns.entry());
        return batch.plus(
                Arrays.stream(batch.column(columns.exit()))
                        .map(time -> 0 - time)
                        .toArray(),
                Arrays.stream(entry).map(time -> 0 - time).toArray(),
                Arrays.stream(entry).map(time -> time == 0 ? 0 : 1).toArray());
    }
}
