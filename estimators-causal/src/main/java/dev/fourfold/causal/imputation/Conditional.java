package dev.fourfold.causal.imputation;

import dev.fourfold.math.Tails;
import dev.fourfold.regression.solver.Cholesky;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The model of one incomplete column given the others. It belongs to one chain, and may keep what it last fitted. */
interface Conditional {
    /**
     * Fits the model to the rows that have a value, draws its parameters from their posterior, and returns a donor for
     * each of some other rows.
     *
     * @param design the columns of the predictors, the constant first
     */
    int[] donors(double[][] design, int[] recipients, SplittableRandom random);

    /** Returns a normal draw about a mode, whose covariance is the inverse of the information times a scale squared. */
    static double[] drawn(double[] mode, Cholesky information, double scale, SplittableRandom random) {
        // Inverting uniform draws gives the same digits in every version of Java, as nextGaussian need not.
        double[] normal = new double[mode.length];
        Arrays.setAll(normal, j -> Tails.normalQuantile(uniform(random)));
        double[] deviation = information.solve(information.timesRoot(normal));
        Arrays.setAll(deviation, j -> mode[j] + scale * deviation[j]);
        return deviation;
    }

    /** Returns a draw from between 0 and 1, and never 0. */
    static double uniform(SplittableRandom random) {
        return Math.max(random.nextDouble(), 0x1p-53);
    }
}
