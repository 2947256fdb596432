package dev.fourfold.causal.bias;

import dev.fourfold.math.Tails;
import java.util.Arrays;

/** The distribution of one corrected measure, on the scale of its standard error. It includes random error. */
sealed interface CorrectedValues {
    double quantile(double probability);

    /** Returns the share of the values that are under a bound. */
    double below(double bound);

    /** That of fixed parameters, which is normal. */
    record Fixed(PooledMeasure.Value value) implements CorrectedValues {
        @Override
        public double quantile(double probability) {
            if (probability == 0.5) {
                return value.centre();
            }
            boolean hasLimits = Double.isFinite(value.centre()) && value.stdError() > 0;
            return hasLimits ? value.centre() + Tails.normalQuantile(probability) * value.stdError() : Double.NaN;
        }

        @Override
        public double below(double bound) {
            return Tails.normalAbove((value.centre() - bound) / value.stdError());
        }
    }

    /** That of the draws of a simulation, in rising order. */
    record Drawn(double[] sorted) implements CorrectedValues {
        @Override
        public double quantile(double probability) {
            // NaN sorts last. It comes of an empty cell, which leaves the random error unknown.
            return Double.isNaN(sorted[sorted.length - 1])
                    ? Double.NaN
                    : sorted[(int) Math.round(probability * (sorted.length - 1))];
        }

        @Override
        public double below(double bound) {
            int place = Arrays.binarySearch(sorted, bound);
            return (place < 0 ? -place - 1.0 : place) / sorted.length;
        }
    }
}
