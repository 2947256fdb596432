package dev.fourfold.causal.pooling;

import dev.fourfold.causal.support.Wording;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import dev.fourfold.result.TestResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Pools tests. One of a model's terms becomes a Wald test of the pooled coefficients. Any other is pooled from its
 * chi-square statistics, by D2 of Li, Meng, Raghunathan and Rubin (1991, Statistica Sinica 1:65-92).
 */
final class PooledTests {
    private static final String WALD = "wald";
    private static final List<String> OF_TERMS = List.of("likelihood-ratio", WALD, "score");

    private PooledTests() {}

    static void add(List<Analysis> analyses, List<PooledFit> fits, Findings.Builder findings) {
        Map<List<Object>, List<TestResult>> alike = new LinkedHashMap<>();
        for (Analysis analysis : analyses) {
            Map<List<String>, Integer> places = new HashMap<>();
            for (TestResult test : analysis.tests()) {
                List<String> name = List.of(test.test(), test.term(), test.estimator());
                alike.computeIfAbsent(List.of(name, places.merge(name, 1, Integer::sum)), key -> new ArrayList<>())
                        .add(test);
            }
        }
        Set<String> lost = new LinkedHashSet<>();
        for (List<TestResult> tests : alike.values()) {
            TestResult first = tests.get(0);
            if (tests.size() < analyses.size() || tests.stream().anyMatch(test -> Double.isNaN(test.pValue()))) {
                lost.add(first.test() + " for " + first.term());
            } else if (tests.stream().allMatch(first::equals)) {
                findings.add(first);
            } else {
                Optional<TestResult> wald = ofCoefficients(first, fits);
                findings.add(wald.orElseGet(() -> ofStatistics(tests)));
                findings.note(
                        wald.isPresent()
                                ? "Wald tests are of the pooled coefficients (D1). The statistic over its degrees of freedom is F."
                                : "Tests other than Wald's are pooled from their statistics (D2). That is rough, so where one disagrees with the limits, trust the limits.");
            }
        }
        if (!lost.isEmpty()) {
            findings.warn(
                    "not-estimable",
                    "Some tests are left out, since not every completed data set gives them: " + Wording.list(lost)
                            + ".");
        }
    }

    /** A term is tested with every term that contains it. The degrees of freedom confirm that those have been found. */
    private static Optional<TestResult> ofCoefficients(TestResult test, List<PooledFit> fits) {
        return fits.stream()
                .filter(fit -> OF_TERMS.contains(test.test()) && fit.estimator().equals(test.estimator()))
                .findFirst()
                .flatMap(fit -> {
                    List<String> terms = fit.terms().stream()
                            .filter(term -> factors(term).containsAll(factors(test.term())))
                            .toList();
                    return terms.size() == test.df() ? fit.wald(WALD, test.term(), terms) : Optional.empty();
                });
    }

    private static List<String> factors(String term) {
        return Arrays.stream(term.split(":", -1))
                .map(factor -> factor.split("=", 2)[0])
                .toList();
    }

    static TestResult ofStatistics(List<TestResult> tests) {
        TestResult first = tests.get(0);
        int m = tests.size();
        double df = tests.stream()
                .mapToDouble(test -> test.df() >= 1 ? test.df() : 1)
                .min()
                .orElseThrow();
        double[] statistics = RubinsRules.each(tests, test -> asChiSquare(test, df));
        double[] roots = Arrays.stream(statistics).map(Math::sqrt).toArray();
        double increase = (1 + 1.0 / m) * RubinsRules.covariance(roots, roots);
        double f = Math.max(0, (RubinsRules.mean(statistics) / df - increase * (m + 1) / (m - 1)) / (1 + increase));
        double pValue = fAbove(f, df, Math.pow(df, -3.0 / m) * (m - 1) * Math.pow(1 + 1 / increase, 2));
        return Double.isNaN(first.statistic())
                ? new TestResult(first.test(), first.term(), Double.NaN, first.df(), pValue, first.estimator())
                : new TestResult(first.test(), first.term(), f * df, df, pValue, first.estimator());
    }

    /** Returns the chi-square with the test's p-value, which serves for an exact test or an F test too. */
    private static double asChiSquare(TestResult test, double df) {
        boolean already =
                test.df() == df && (test.pValue() == 0 || Tails.chiSquareAbove(test.statistic(), df) == test.pValue());
        return already && Double.isFinite(test.statistic())
                ? test.statistic()
                : 2 * Tails.gammaUpper(Math.min(1, Math.max(test.pValue(), Double.MIN_NORMAL)), df / 2);
    }

    static double fAbove(double f, double numeratorDf, double denominatorDf) {
        // Past this the two agree to eight digits, and the beta's argument would round to 1.
        return denominatorDf > 1e9
                ? Tails.chiSquareAbove(f * numeratorDf, numeratorDf)
                : Tails.betaBelow(
                        denominatorDf / (denominatorDf + numeratorDf * f), denominatorDf / 2, numeratorDf / 2);
    }
}
