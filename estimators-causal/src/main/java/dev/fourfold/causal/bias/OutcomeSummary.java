package dev.fourfold.causal.bias;

import dev.fourfold.causal.support.SourceWeights;
import dev.fourfold.causal.support.Sums;
import dev.fourfold.design.Sampling;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;

/**
 * What must be known of the outcome to turn another measure into a risk ratio.
 *
 * @param frequency its frequency in the source, or NaN if the study does not show that
 * @param spread its standard deviation, if it is a number
 */
record OutcomeSummary(boolean isAssumedRare, double frequency, double spread) {
    /** Above this frequency an outcome is too common for odds and hazard ratios to stand for risk ratios. */
    private static final double RARE = 0.15;

    static OutcomeSummary of(Sample sample) {
        double subjects = (double) sample.flow().subjects().orElse(0);
        if (sample.shape().layout() == Shape.Layout.MEASUREMENTS) {
            double variance = moment(sample, moment(sample, 0, 1), 2) * subjects / (subjects - 1);
            return new OutcomeSummary(false, Double.NaN, Math.sqrt(variance));
        }
        // With episodes, the rows are more than the subjects who could have had the event.
        double rowsEach = sample.id().isPresent() && sample.exit().isPresent()
                ? Math.max(1, (double) sample.flow().rowsUsed() / subjects)
                : 1;
        double frequency = showsFrequency(sample) ? Math.min(1, rowsEach * moment(sample, 0, 1)) : Double.NaN;
        return new OutcomeSummary(sample.design().assumesRareOutcome(), frequency, Double.NaN);
    }

    private static boolean showsFrequency(Sample sample) {
        Sampling sampling = sample.design().sampling();
        return sample.outcome().kind() == Variable.Kind.BINARY
                && sample.personTime().isEmpty()
                && (sampling == Sampling.TOTAL
                        || sampling == Sampling.EXPOSURE
                        || sample.lift().isPresent()
                        || (sample.subcohort().isPresent() && !sample.isTypedIn()));
    }

    /** Returns the source's mean of a power of the outcome less a centre. A subcohort alone stands for its cohort. */
    private static double moment(Sample sample, double centre, int power) {
        SourceWeights source = SourceWeights.of(sample);
        Variable sets = sample.setCount();
        Variable subcohort = sample.subcohort().orElse(null);
        double[] sums = Sums.over(sample.rows(), 1, 2, (batch, sum) -> {
            for (int i = 0; i < batch.size(); i++) {
                double weight = source.ofRow(batch, i)
                        * sets.values(batch)[i]
                        * (subcohort == null ? 1 : subcohort.values(batch)[i]);
                sum[0][0] += weight;
                sum[0][1] += weight * Math.pow(source.outcome().values(batch)[i] - centre, power);
            }
        })[0];
        return sums[1] / sums[0];
    }

    boolean isRare() {
        return frequency <= RARE || (isAssumedRare && Double.isNaN(frequency));
    }
}
