package dev.fourfold.tables.describe;

import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.coding.CodedColumn;
import dev.fourfold.study.coding.CodedColumns;
import dev.fourfold.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Tests whether independent groups differ in a column, by the test that suits the summary shown: Pearson's for
 * categories, Welch's for means, and that of Kruskal and Wallis for medians.
 */
final class GroupTests {
    private static final String PEARSON = "pearson";
    private static final String WELCH = "welch";
    private static final String RANKS = "kruskal-wallis";
    private static final int FEW_EXPECTED = 5;

    private GroupTests() {}

    static Map<CodedColumn, TestResult> of(
            CodedColumns coded, Summaries summaries, Statements statements, Findings.Builder findings) {
        for (Statement dependence : List.of(Vocabulary.WEIGHT, Vocabulary.CLUSTER, Vocabulary.SETS, Vocabulary.ID)) {
            if (statements.has(dependence)) {
                findings.warn(
                        "declined",
                        "The groups were not tested: these tests are for independent, unweighted subjects, and make no"
                                + " allowance for " + dependence + ". An analysis of each column does.");
                return Map.of();
            }
        }
        Map<CodedColumn, TestResult> tests = new HashMap<>();
        for (CodedColumn column : summaries.columns()) {
            List<Summary> groups = IntStream.range(1, summaries.groups().size())
                    .mapToObj(group -> summaries.of(column, group))
                    .filter(summary -> summary.known() > 0)
                    .toList();
            try {
                TestResult test = test(coded, summaries, column, groups, findings);
                tests.put(column, test);
                findings.add(test);
            } catch (DeclinedException e) {
                findings.warn("declined", Words.quote(column.name()) + " was not tested. " + e.reason());
            }
        }
        return tests;
    }

    private static TestResult test(
            CodedColumns coded,
            Summaries summaries,
            CodedColumn column,
            List<Summary> groups,
            Findings.Builder findings) {
        require(groups.size() > 1, "Fewer than two groups have a value.");
        if (column.variable().hasLevels()) {
            return pearson(column, groups, findings);
        }
        require(Summaries.isMeasured(column), "It has too many values to be categories.");
        if (!summaries.showsMedian(column)) {
            return welch(column.name(), groups);
        }
        require(
                !coded.rows().isDistributed(),
                "Ranks need every value on one machine. Name it in " + Vocabulary.MEAN + ".");
        double statistic = RankSums.kruskalWallis(coded, column.variable(), summaries.groups());
        require(Double.isFinite(statistic), "It has one value.");
        return TestResult.chiSquare(RANKS, column.name(), statistic, groups.size() - 1);
    }

    private static void require(boolean condition, String reason) {
        if (!condition) {
            throw new DeclinedException(reason);
        }
    }

    private static TestResult pearson(CodedColumn column, List<Summary> groups, Findings.Builder findings) {
        double total = groups.stream().mapToDouble(Summary::known).sum();
        double statistic = 0;
        double leastExpected = total;
        int levels = 0;
        for (int level = 0; level < column.variable().levels().size(); level++) {
            int at = level;
            double share =
                    groups.stream().mapToDouble(group -> group.subjectsAt(at)).sum() / total;
            if (share > 0) {
                levels++;
                for (Summary group : groups) {
                    double expected = share * group.known();
                    statistic += Math.pow(group.subjectsAt(level) - expected, 2) / expected;
                    leastExpected = Math.min(leastExpected, expected);
                }
            }
        }
        require(levels > 1, "It has one value.");
        if (leastExpected < FEW_EXPECTED) {
            findings.warn(
                    Warning.SMALL_COUNTS,
                    "The test of " + column.name() + " has an expected count of " + Words.about(leastExpected)
                            + ", so its p-value is rough. An analysis of it with "
                            + Vocabulary.ESTIMATOR.mention("fisher")
                            + " is exact.");
        }
        return TestResult.chiSquare(PEARSON, column.name(), statistic, (levels - 1.0) * (groups.size() - 1));
    }

    /** With two groups, F is the square of Welch's t. */
    private static TestResult welch(String name, List<Summary> groups) {
        require(groups.stream().allMatch(group -> group.variance() > 0), "It does not vary in some group.");
        int k = groups.size();
        double precision =
                groups.stream().mapToDouble(g -> g.known() / g.variance()).sum();
        double mean = groups.stream()
                        .mapToDouble(g -> g.mean() * g.known() / g.variance())
                        .sum()
                / precision;
        double between = 0;
        double imprecision = 0;
        for (Summary group : groups) {
            double weight = group.known() / group.variance();
            between += weight * Math.pow(group.mean() - mean, 2) / (k - 1);
            imprecision += Math.pow(1 - weight / precision, 2) / (group.known() - 1) / (k * k - 1);
        }
        double f = between / (1 + 2 * (k - 2) * imprecision);
        double df = 1 / (3 * imprecision);
        return TestResult.of(WELCH, name, f, k - 1, Tails.betaBelow(df / (df + (k - 1) * f), df / 2, (k - 1) / 2.0));
    }

    static Provenance.Method method(String test) {
        return switch (test) {
            case PEARSON -> method(test, "Pearson's chi-square test", "Pearson 1900, Philos Mag 50:157-175");
            case WELCH ->
                method(test, "Welch's F test of means with unequal variances", "Welch 1951, Biometrika 38:330-336");
            default ->
                method(test, "the Kruskal-Wallis test of ranks", "Kruskal and Wallis 1952, J Am Stat Assoc 47:583-621");
        };
    }

    private static Provenance.Method method(String name, String summary, String reference) {
        return new Provenance.Method(
                name, List.of(), summary, reference, "fourfold-tables", Provenance.currentVersion());
    }
}
