package dev.fourfold.causal.weighting;

import dev.fourfold.causal.support.SourceWeights;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Values;
import dev.fourfold.regression.glm.Regression;
import dev.fourfold.study.Lift;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.variance.SamplingUnits;
import java.io.Serializable;
import java.util.stream.IntStream;

/** Each subject's group, and how much of the source population they stand for before any propensity weight. */
record Subjects(Variable exposure, SourceWeights source) implements Serializable {
    static Subjects of(Sample sample) {
        return new Subjects(sample.exposure().orElseThrow(), SourceWeights.of(sample));
    }

    Variable outcome() {
        return source.outcome();
    }

    Variable count() {
        return source.count();
    }

    /** Returns the level of the exposure of group 1, the exposed, or of group 0. */
    int level(int group) {
        return group == 0 ? exposure.reference() : 1 - exposure.reference();
    }

    /** Returns a group's term, such as {@code smoker=1}. */
    String term(int group) {
        return exposure.group(level(group));
    }

    int group(Batch batch, int row) {
        return exposure.values(batch)[row] == exposure.reference() ? 0 : 1;
    }

    /** Returns how much of the source a whole row stands for. */
    double total(Batch batch, int row) {
        return source.ofRow(batch, row);
    }

    /** Starts a model of the source population on the adjustment, with further weights. */
    Regression regression(Sample sample, Values weights) {
        return Regression.of(sample).withAdjustment().weightedBy(batch -> {
            double[] own = weights.of(batch);
            return IntStream.range(0, own.length)
                    .mapToDouble(row -> own[row] * source.lift(batch, row))
                    .toArray();
        });
    }

    /** Returns the independent units. A known prevalence fixes the weight of the cases in each sampling stratum. */
    SamplingUnits units(Sample sample) {
        Lift lift = sample.lift().filter(Lift::fromPrevalence).orElse(null);
        if (lift == null) {
            return SamplingUnits.of(sample);
        }
        int[] within = IntStream.range(
                        0, sample.strata().map(strata -> strata.levels().size()).orElse(1))
                .map(lift::samplingStratum)
                .toArray();
        return SamplingUnits.of(sample)
                .centredWithin(
                        2 * within.length,
                        (batch, row) -> 2 * within[source.stratum(batch, row)]
                                + (int) outcome().values(batch)[row]);
    }
}
