package dev.fourfold.causal.pooling;

import dev.fourfold.regression.solver.Cholesky;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Coefficient;
import dev.fourfold.result.Fit;
import dev.fourfold.result.TestResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One estimator's model, pooled over the completed data sets. It has no likelihood. */
final class PooledFit {
    /** A model may have a term for each of thousands of strata, which would take their square in memory. */
    private static final int MOST_COVARIANCES = 500;

    private final List<Fit> fits;
    private final double completeDf;
    private final boolean linearized;

    private PooledFit(List<Fit> fits, double completeDf, boolean linearized) {
        this.linearized = linearized;
        this.fits = fits;
        this.completeDf = completeDf;
    }

    /** Pools the models that are like one, if every analysis has such a model. */
    static Optional<PooledFit> like(Fit example, List<Analysis> analyses, double completeDf, boolean linearized) {
        List<Fit> fits = analyses.stream()
                .flatMap(analysis -> analysis.findings().fits().stream()
                        .filter(fit -> fit.estimator().equals(example.estimator())
                                && fit.link() == example.link()
                                && terms(fit).equals(terms(example)))
                        .limit(1))
                .toList();
        return fits.size() == analyses.size()
                ? Optional.of(new PooledFit(fits, completeDf, linearized))
                : Optional.empty();
    }

    private static List<String> terms(Fit fit) {
        return fit.coefficients().stream().map(Coefficient::term).toList();
    }

    String estimator() {
        return fits.get(0).estimator();
    }

    List<String> terms() {
        return terms(fits.get(0));
    }

    RubinsRules coefficient(int position) {
        return RubinsRules.of(
                RubinsRules.each(fits, fit -> fit.coefficients().get(position).estimate()),
                RubinsRules.each(fits, fit -> fit.coefficients().get(position).stdError()),
                completeDf);
    }

    Fit fit() {
        Fit first = fits.get(0);
        List<Coefficient> coefficients = new ArrayList<>();
        for (Coefficient own : first.coefficients()) {
            RubinsRules rules = coefficient(coefficients.size());
            coefficients.add(new Coefficient(own.term(), rules.value(), rules.stdError(), own.identified()));
        }
        List<String> held =
                first.covarianceTerms().stream().limit(MOST_COVARIANCES).toList();
        double[][] total = within(held);
        double[][] between = between(values(held));
        for (int j = 0; j < total.length; j++) {
            for (int k = 0; k < total.length; k++) {
                total[j][k] += between[j][k];
            }
        }
        Fit.Convergence how = new Fit.Convergence(
                Double.NaN,
                fits.stream().allMatch(fit -> fit.convergence().converged()),
                fits.stream()
                        .mapToInt(fit -> fit.convergence().iterations())
                        .max()
                        .orElseThrow());
        return Fit.ofPartialCovariance(estimator(), first.link(), coefficients, held, total, how)
                .withBasis(terms().stream().filter(first::isBasis).toList());
    }

    /** Returns each term's coefficient in each data set. */
    private double[][] values(List<String> terms) {
        return terms.stream()
                .mapToInt(terms()::indexOf)
                .mapToObj(j ->
                        RubinsRules.each(fits, fit -> fit.coefficients().get(j).estimate()))
                .toArray(double[][]::new);
    }

    private double[][] within(List<String> terms) {
        double[][] mean = new double[terms.size()][terms.size()];
        for (Fit fit : fits) {
            double[][] own = fit.covariance(terms);
            for (int j = 0; j < mean.length; j++) {
                for (int k = 0; k < mean.length; k++) {
                    mean[j][k] += own[j][k] / fits.size();
                }
            }
        }
        return mean;
    }

    /** Returns (1 + 1/m)B. */
    private double[][] between(double[][] values) {
        return Arrays.stream(values)
                .map(one -> Arrays.stream(values)
                        .mapToDouble(other -> (1 + 1.0 / fits.size()) * RubinsRules.covariance(one, other))
                        .toArray())
                .toArray(double[][]::new);
    }

    /**
     * Returns the test that some coefficients are all 0, if they are finite: D1 of Li, Raghunathan and Rubin (1991, JASA
     * 86:1065-1073). As in other Wald tests, the statistic over the number of coefficients is F.
     */
    Optional<TestResult> wald(String name, String tested, List<String> terms) {
        int size = terms.size();
        double[][] values = values(terms);
        double[] means = Arrays.stream(values).mapToDouble(RubinsRules::mean).toArray();
        double[][] within = within(terms);
        if (!Arrays.stream(means).allMatch(Double::isFinite)
                || !Arrays.stream(within).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        Cholesky factor = Cholesky.of(within);
        double[][] between = between(values);
        double[] solved = factor.solve(means);
        double increase = IntStream.range(0, size)
                        .mapToDouble(j -> factor.solve(between[j])[j])
                        .sum()
                / size;
        double statistic =
                IntStream.range(0, size).mapToDouble(j -> means[j] * solved[j]).sum() / (1 + increase);
        // A covariance from clusters needs the adjustment that it gets in one data set (Korn and Graubard 1990).
        double share = linearized ? (completeDf - size + 1) / completeDf : 1;
        double pValue = PooledTests.fAbove(share * statistic / size, size, share * denominatorDf(size, increase));
        return factor.rank() < size
                ? Optional.empty()
                : Optional.of(new TestResult(name, tested, statistic, size, pValue, estimator()));
    }

    /** One coefficient is tested as its limits are set. For several, see Reiter (2007, Biometrika 94:502-508). */
    private double denominatorDf(int size, double increase) {
        if (size == 1) {
            return RubinsRules.degreesOfFreedom(increase / (1 + increase), fits.size(), completeDf);
        }
        double t = size * (fits.size() - 1.0);
        double observed = RubinsRules.observedDf(completeDf);
        double a = increase * t / (t - 2);
        double first = observed - 2 * (1 + a);
        double second = observed - 4 * (1 + a);
        if (t <= 4 || Double.isInfinite(observed) || second <= 0) {
            double large = t <= 4
                    ? t * (1 + 1.0 / size) * Math.pow(1 + 1 / increase, 2) / 2
                    : 4 + (t - 4) * Math.pow(1 + (1 - 2 / t) / increase, 2);
            return Math.min(large, observed / (1 + increase));
        }
        double sum = first / ((1 + a) * (1 + a) * second)
                + 8 * first / ((1 + a) * second * second)
                + 4 / ((1 + a) * second)
                + 4 / (second * first)
                + 16 * first / Math.pow(second, 3)
                + 8 / (second * second);
        return 4 + 1 / (1 / second + a * a * sum / (t - 4));
    }
}
