package dev.fourfold.causal.weighting;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.data.Values;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.Arrays;

/** The outcome that {@link AugmentedMeans} averages, which censoring may hide for some subjects. */
interface Response extends Serializable {
    /** Returns whether it is yes or no, and not a number. */
    boolean isBinary();

    /** Returns each row's value, which is any possible one where it is hidden. */
    double[] values(Batch batch);

    /** Returns 1 over each row's chance of being observed, or 0 where it is hidden. */
    double[] weights(Batch batch);

    /** Returns each row's influence on its group's sum of some weighted terms that is due to estimating those chances. */
    Values influenceOnSum(Rows rows, Values terms);

    /** An outcome that is observed for everyone. */
    record Observed(Variable outcome) implements Response {
        @Override
        public boolean isBinary() {
            return outcome.hasLevels();
        }

        @Override
        public double[] values(Batch batch) {
            return outcome.values(batch);
        }

        @Override
        public double[] weights(Batch batch) {
            double[] ones = new double[batch.size()];
            Arrays.fill(ones, 1);
            return ones;
        }

        @Override
        public Values influenceOnSum(Rows rows, Values terms) {
            return batch -> new double[batch.size()];
        }
    }
}
