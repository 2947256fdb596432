package dev.fourfold.causal.support;

import dev.fourfold.data.Batch;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.study.Lift;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How much of the source population each subject stands for, up to a constant.
 *
 * @param lifts for each stratum, the weights of a control and of a case, where sampling by outcome is known
 */
public record SourceWeights(
        Variable outcome,
        Variable count,
        @Nullable Variable samplingWeight,
        @Nullable Variable strata,
        double @Nullable [][] lifts)
        implements Serializable {
    public static SourceWeights of(Sample sample) {
        int strata = sample.strata().map(variable -> variable.levels().size()).orElse(1);
        return new SourceWeights(
                sample.outcome(),
                sample.count(),
                sample.weight().orElse(null),
                sample.strata().orElse(null),
                sample.lift().map(lift -> lifts(lift, strata)).orElse(null));
    }

    private static double[][] lifts(Lift lift, int strata) {
        double[][] lifts = new double[strata][];
        Arrays.setAll(lifts, s -> new double[] {lift.controlWeight(s), lift.caseWeight(s)});
        double largest =
                Arrays.stream(lifts).flatMapToDouble(Arrays::stream).max().orElseThrow();
        if (!Double.isFinite(largest)) {
            throw new DeclinedException("A sampling stratum has no cases or no controls to stand for the source's.");
        }
        // A prevalence gives weights that sum to 1, and a model would take them for a single subject.
        for (double[] pair : lifts) {
            Arrays.setAll(pair, y -> pair[y] / largest);
        }
        return lifts;
    }

    public int stratum(Batch batch, int row) {
        return strata == null ? 0 : (int) strata.values(batch)[row];
    }

    /** Returns the weight that undoes sampling by outcome, or 1. Neither models nor variances apply it unasked. */
    public double lift(Batch batch, int row) {
        return lifts == null ? 1 : lifts[stratum(batch, row)][(int) outcome.values(batch)[row]];
    }

    /** Returns the weight of one subject of a row. */
    public double ofSubject(Batch batch, int row) {
        return lift(batch, row) * (samplingWeight == null ? 1 : samplingWeight.values(batch)[row]);
    }

    /** Returns the weight of all the subjects of a row. */
    public double ofRow(Batch batch, int row) {
        return count.values(batch)[row] * ofSubject(batch, row);
    }
}
