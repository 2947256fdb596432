package dev.fourfold.variance;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The groups of units whose sizes the sampling fixed, so that what a group has in common is no source of error. */
final class UnitStrata implements Serializable {
    private static final long serialVersionUID = 1;

    final SamplingUnits.Grouping grouping;
    final int count;

    /** How many units were drawn in each stratum. Without these, the units are counted, and nothing is inflated. */
    private final double @Nullable [] drawn;

    UnitStrata(SamplingUnits.Grouping grouping, int count, double @Nullable [] drawn) {
        this.grouping = grouping;
        this.count = count;
        this.drawn = drawn;
    }

    /** Returns n/(n − 1), which makes up for centring on the stratum's own mean. */
    double inflation(int stratum) {
        return drawn == null || drawn[stratum] <= 1 ? 1 : drawn[stratum] / (drawn[stratum] - 1);
    }

    double degreesOfFreedom() {
        if (drawn == null) {
            return Double.POSITIVE_INFINITY;
        }
        double df = 0;
        for (double units : drawn) {
            df += Math.max(0, units - 1);
        }
        return df;
    }

    /**
     * Turns the inflated products of the units' totals into those of their deviations from the strata's means.
     *
     * @param totals each stratum's sum of its units' totals, which is empty if it has no rows
     * @param seen how many units of each stratum have rows. The others have totals of zero.
     */
    void centre(double[][] lower, double[][] totals, double[] seen) {
        double[] units = drawn == null ? seen : drawn;
        double[] grandMean = grandMean(totals, units, lower.length);
        for (int h = 0; h < count; h++) {
            double[] total = Arrays.copyOf(totals[h], lower.length);
            if (units[h] > 0) {
                if (drawn != null && units[h] <= 1) {
                    // A lone unit would be its own mean, and so add nothing to the variance.
                    double[] deviation = total.clone();
                    for (int j = 0; j < deviation.length; j++) {
                        deviation[j] -= grandMean[j];
                    }
                    UnitSums.moveProduct(deviation, 1, lower);
                }
                UnitSums.moveProduct(total, -inflation(h) / units[h], lower);
            }
        }
    }

    private static double[] grandMean(double[][] totals, double[] units, int size) {
        double all = 0;
        for (double inStratum : units) {
            all += inStratum;
        }
        double[] mean = new double[size];
        for (double[] total : totals) {
            for (int j = 0; j < total.length; j++) {
                mean[j] += total[j] / all;
            }
        }
        return mean;
    }
}
