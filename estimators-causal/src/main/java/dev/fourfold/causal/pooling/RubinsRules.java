package dev.fourfold.causal.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One quantity, pooled over m imputations. With the mean variance U and the variance between imputations B, its variance
 * is T = U + (1 + 1/m)B. The degrees of freedom are those of Barnard and Rubin (1999, Biometrika 86:948-955).
 *
 * @param missingInformation the fraction of the information about it that the missing values cost
 */
record RubinsRules(double value, double stdError, double df, double missingInformation) {
    /** Pools estimates on a scale where they are normal. The complete data's degrees of freedom may be infinite. */
    static RubinsRules of(double[] values, double[] stdErrors, double completeDf) {
        int m = values.length;
        double within =
                mean(Arrays.stream(stdErrors).map(error -> error * error).toArray());
        double between = (1 + 1.0 / m) * covariance(values, values);
        double share = between / (within + between);
        double df = degreesOfFreedom(share, m, completeDf);
        return new RubinsRules(mean(values), Math.sqrt(within + between), df, share + (1 - share) * 2 / (df + 3));
    }

    /** Returns the degrees of freedom where this share of the variance is between imputations. */
    static double degreesOfFreedom(double share, int m, double completeDf) {
        return 1 / (share * share / (m - 1) + 1 / (observedDf(completeDf) * (1 - share)));
    }

    static double observedDf(double completeDf) {
        return Double.isInfinite(completeDf) ? completeDf : completeDf * (completeDf + 1) / (completeDf + 3);
    }

    /** Returns the mean, which of equal values is exactly that value. */
    static double mean(double[] values) {
        return areEqual(values) ? values[0] : Arrays.stream(values).sum() / values.length;
    }

    static boolean areEqual(double[] values) {
        return Arrays.stream(values).allMatch(value -> Double.compare(value, values[0]) == 0);
    }

    static double covariance(double[] a, double[] b) {
        double meanA = mean(a);
        double meanB = mean(b);
        return IntStream.range(0, a.length)
                        .mapToDouble(i -> (a[i] - meanA) * (b[i] - meanB))
                        .sum()
                / (a.length - 1);
    }

    static <T> double[] each(List<T> items, ToDoubleFunction<T> number) {
        return items.stream().mapToDouble(number).toArray();
    }
}
