package dev.fourfold.causal.weighting;

import dev.fourfold.causal.support.Sums;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.data.Values;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Whether a subject had the event by a time, or how long they stayed free of it up to then. Those who were not censored
 * first stand for those who were, by 1 over their group's Kaplan-Meier chance of staying uncensored (Robins and
 * Rotnitzky 1992, in AIDS Epidemiology: Methodological Issues).
 *
 * <p>Time is cut into short intervals, so that no summary grows with the rows. Within one, events come before censoring.
 */
final class CensoredResponse implements Response {
    private static final long serialVersionUID = 1;
    private static final int INTERVALS = 4096;

    private final Subjects subjects;
    private final Variable exit;
    private final @Nullable Variable competing;
    private final double time;
    private final boolean isBinary;

    /** For each group and interval: the hazard of censoring, and the weight of those who are followed past it. */
    private final double[][] hazards = new double[2][INTERVALS];

    private final double[][] remaining = new double[2][INTERVALS];

    /** For each group, the chance of being uncensored at the start of each interval, and at the end of the last. */
    private final double[][] uncensored = new double[2][INTERVALS + 1];

    private final double[] events = new double[2];

    CensoredResponse(Sample sample, Subjects subjects, double time, boolean isBinary) {
        this.subjects = subjects;
        this.time = time;
        this.isBinary = isBinary;
        exit = sample.exit().orElseThrow();
        competing = sample.competing().orElse(null);
        double[][] sums = Sums.over(sample.rows(), 5, INTERVALS + 1, (batch, sum) -> {
            for (int i = 0; i < batch.size(); i++) {
                int group = subjects.group(batch, i);
                sum[isCensored(batch, i) ? 2 + group : group][interval(batch, i)] += subjects.total(batch, i);
                sum[4][group] += hasEvent(batch, i) ? subjects.count().values(batch)[i] : 0;
            }
        });
        for (int g = 0; g < 2; g++) {
            events[g] = sums[4][g];
            double later = sums[g][INTERVALS];
            for (int k = INTERVALS - 1; k >= 0; k--) {
                double censored = sums[2 + g][k];
                remaining[g][k] = later;
                hazards[g][k] = censored == 0 ? 0 : censored / (later + censored);
                later += sums[g][k] + censored;
            }
            uncensored[g][0] = 1;
            for (int k = 0; k < INTERVALS; k++) {
                uncensored[g][k + 1] = uncensored[g][k] * (1 - hazards[g][k]);
            }
        }
    }

    /** Returns whether both groups have subjects who are followed up to the time. */
    boolean isWithinFollowUp() {
        return time > 0 && remaining[0][INTERVALS - 1] > 0 && remaining[1][INTERVALS - 1] > 0;
    }

    /** Returns how many of a group have the event by the time. */
    double events(int group) {
        return events[group];
    }

    private boolean hasEvent(Batch batch, int row) {
        return exit.values(batch)[row] <= time && subjects.outcome().values(batch)[row] > 0;
    }

    private boolean isCensored(Batch batch, int row) {
        return exit.values(batch)[row] < time
                && !hasEvent(batch, row)
                && (competing == null || competing.values(batch)[row] == 0);
    }

    /** Returns the interval in which a row leaves, or one past the last if it reaches the time. */
    private int interval(Batch batch, int row) {
        double at = exit.values(batch)[row];
        return at >= time ? INTERVALS : Math.min(INTERVALS - 1, (int) (at / time * INTERVALS));
    }

    @Override
    public boolean isBinary() {
        return isBinary;
    }

    @Override
    public double[] values(Batch batch) {
        double[] values = new double[batch.size()];
        Arrays.setAll(values, i -> isBinary ? (hasEvent(batch, i) ? 1 : 0) : Math.min(time, exit.values(batch)[i]));
        return values;
    }

    @Override
    public double[] weights(Batch batch) {
        double[] weights = new double[batch.size()];
        Arrays.setAll(
                weights, i -> isCensored(batch, i) ? 0 : 1 / uncensored[subjects.group(batch, i)][interval(batch, i)]);
        return weights;
    }

    /** It is Σ q(dN - dΛ) over the intervals at risk of censoring, where q is the mean term of those followed past one. */
    @Override
    public Values influenceOnSum(Rows rows, Values terms) {
        double[][] sums = Sums.over(rows, 2, INTERVALS + 1, (batch, sum) -> {
            double[] values = terms.of(batch);
            for (int i = 0; i < values.length; i++) {
                sum[subjects.group(batch, i)][interval(batch, i)] += subjects.total(batch, i) * values[i];
            }
        });
        double[][] means = new double[2][INTERVALS];
        double[][] expected = new double[2][INTERVALS + 1];
        for (int g = 0; g < 2; g++) {
            double later = 0;
            for (int k = INTERVALS - 1; k >= 0; k--) {
                later += sums[g][k + 1];
                means[g][k] = later / remaining[g][k];
            }
            for (int k = 0; k < INTERVALS; k++) {
                expected[g][k + 1] = expected[g][k] + means[g][k] * hazards[g][k];
            }
        }
        return batch -> {
            double[] influence = new double[batch.size()];
            for (int i = 0; i < influence.length; i++) {
                int g = subjects.group(batch, i);
                int k = interval(batch, i);
                influence[i] = isCensored(batch, i) ? means[g][k] - expected[g][k + 1] : -expected[g][k];
            }
            return influence;
        };
    }
}
