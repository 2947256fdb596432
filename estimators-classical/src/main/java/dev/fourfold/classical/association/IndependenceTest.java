package dev.fourfold.classical.association;

import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.HypothesisTest;
import dev.fourfold.result.Findings;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A chi-square test that sums over the cells of one table. Empty rows and columns count for no degree of freedom. */
abstract class IndependenceTest implements HypothesisTest {
    /** Returns one cell's part of the statistic. */
    abstract double contribution(double observed, double expected);

    static Description of(String name, String summary) {
        return Description.of(name, summary)
                .from(Shape.TABLE)
                .from(Shape.of(Shape.Layout.CATEGORIES, Shape.Adjustment.NONE));
    }

    @Override
    public Assessment assess(Context context) {
        Layer table = Layers.of(context).crude();
        if (!table.isInformative()) {
            return Assessment.declined(
                    "A margin is empty: the subjects do not differ both in exposure and in outcome.");
        }
        if (table.rows() == 2 && table.columns() == 2 && table.table(1, 0).smallestCell() < Tables.FEW) {
            List<Tables> comparisons = Layers.of(context).comparisons();
            return Assessment.usable(
                    0,
                    Tables.smallCounts(
                            comparisons.isEmpty()
                                    ? "A cell is under " + Tables.FEW
                                    : comparisons.get(0).scarcest()));
        }
        return Assessment.suitable(Assessment.PREFERRED, "The subjects differ both in exposure and in outcome.");
    }

    @Override
    public Findings test(Context context) {
        Layer table = Layers.of(context).crude();
        int[] rows = IntStream.range(0, table.rows())
                .filter(i -> table.rowTotal(i) > 0)
                .toArray();
        long[] columnTotals = IntStream.range(0, table.columns())
                .mapToLong(table::columnTotal)
                .toArray();
        double total = (double) table.total();
        double statistic = 0;
        List<Double> expectations = new ArrayList<>();
        for (int row : rows) {
            double rowTotal = (double) table.rowTotal(row);
            for (int column = 0; column < columnTotals.length; column++) {
                double expected = rowTotal * (double) columnTotals[column] / total;
                if (expected > 0) {
                    statistic += contribution((double) table.count(row, column), expected);
                    expectations.add(expected);
                }
            }
        }
        int columns = expectations.size() / rows.length;
        String term = context.sample().exposure().orElseThrow().name();
        Findings.Builder findings = Findings.builder()
                .add(TestResult.chiSquare(describe().name(), term, statistic, (rows.length - 1.0) * (columns - 1)));
        if (table.rows() * table.columns() > 4) {
            sparseness(expectations).ifPresent(findings::add);
        }
        return findings.build();
    }

    /** Applies the rule of Cochran 1954, Biometrics 10:417-451. */
    private static Optional<Warning> sparseness(List<Double> expectations) {
        long small =
                expectations.stream().filter(expected -> expected < Tables.FEW).count();
        double least = Collections.min(expectations);
        return least < 1 || 5 * small > expectations.size()
                ? Optional.of(new Warning(
                        Warning.SMALL_COUNTS,
                        "Expected counts are under " + Tables.FEW + " in " + small + " of the "
                                + expectations.size()
                                + " cells, and as low as " + Words.about(least)
                                + ", so a chi-square p-value is rough. Merge rare levels, or name fisher in "
                                + Vocabulary.ESTIMATOR + "."))
                : Optional.empty();
    }
}
