package dev.fourfold.math;

/**
 * How far apart two groups are, whatever their sizes: the index group's mean less the reference's, over the root of the
 * mean of their variances (Austin 2009, Stat Med 28:3083-3107).
 *
 * @since 0.2.0
 */
public final class StandardizedDifference {
    private StandardizedDifference() {}

    /** Returns that of two means. Where neither group varies, it is 0 if they agree and otherwise infinite. */
    public static double ofMeans(double index, double indexVariance, double reference, double referenceVariance) {
        double spread = Math.sqrt((indexVariance + referenceVariance) / 2);
        return spread == 0 && index == reference ? 0 : (index - reference) / spread;
    }

    /** Returns that of two proportions, each with the variance p(1 - p). */
    public static double ofProportions(double index, double reference) {
        return ofMeans(index, index * (1 - index), reference, reference * (1 - reference));
    }
}
