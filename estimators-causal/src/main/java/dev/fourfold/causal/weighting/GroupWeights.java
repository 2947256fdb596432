package dev.fourfold.causal.weighting;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.estimator.Context;
import java.io.Serializable;

/** A summary of one group's weights and scores. The weights include those of the sampling. */
final class GroupWeights implements Serializable {
    private static final long serialVersionUID = 1;

    double subjects;
    double cases;
    double truncated;

    /** The sum of the weights, without the propensity weights and with them. */
    double before;

    double after;

    /** The sum of the outcome, without the propensity weights. */
    double outcome;

    double lowestScore = 1;
    double highestScore;
    private double squares;
    private double largest;

    /** Returns the summaries of groups 0 and 1. */
    static GroupWeights[] of(Context context) {
        Propensity propensity = Propensity.of(context);
        return context.shared(
                GroupWeights[].class, "", () -> context.sample().rows().fold(() -> new Both(propensity)).groups);
    }

    /** Returns Kish's effective sample size, (Σw)²/Σw². */
    double effectiveSize() {
        return after * after / squares;
    }

    /** Returns the largest weight, where the group's mean weight is 1. */
    double largestWeight() {
        return largest * subjects / after;
    }

    /** Returns the variance before weighting of a column with this sum of squared deviations. */
    double variance(double sumOfSquares) {
        return sumOfSquares / before * subjects / Math.max(1, subjects - 1);
    }

    private void add(Propensity propensity, Batch batch, int row, int group, double score) {
        double count = propensity.subjects().count().values(batch)[row];
        double y = propensity.subjects().outcome().values(batch)[row];
        double sampling = propensity.subjects().source().ofSubject(batch, row);
        double weight = sampling * propensity.weight(group, score);
        subjects += count;
        cases += count * y;
        truncated += propensity.isTruncated(group, score) ? count : 0;
        before += count * sampling;
        after += count * weight;
        outcome += count * sampling * y;
        squares += count * weight * weight;
        largest = Math.max(largest, weight);
        lowestScore = Math.min(lowestScore, score);
        highestScore = Math.max(highestScore, score);
    }

    private void merge(GroupWeights other) {
        subjects += other.subjects;
        cases += other.cases;
        truncated += other.truncated;
        before += other.before;
        after += other.after;
        outcome += other.outcome;
        squares += other.squares;
        largest = Math.max(largest, other.largest);
        lowestScore = Math.min(lowestScore, other.lowestScore);
        highestScore = Math.max(highestScore, other.highestScore);
    }

    private static final class Both implements Accumulator<Both> {
        private static final long serialVersionUID = 1;

        private final Propensity propensity;
        final GroupWeights[] groups = {new GroupWeights(), new GroupWeights()};

        Both(Propensity propensity) {
            this.propensity = propensity;
        }

        @Override
        public void add(Batch batch) {
            double[] scores = propensity.scores(batch);
            for (int i = 0; i < scores.length; i++) {
                int group = propensity.subjects().group(batch, i);
                groups[group].add(propensity, batch, i, group, scores[i]);
            }
        }

        @Override
        public void merge(Both other) {
            groups[0].merge(other.groups[0]);
            groups[1].merge(other.groups[1]);
        }
    }
}
