package dev.fourfold.testkit.checks;

import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.study.Shape;
import dev.fourfold.testkit.simulation.Row;
import dev.fourfold.testkit.simulation.Scenario;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Checks that the same subjects give the same answer, however they are written down and passed over. */
public final class Invariance {
    private Invariance() {}

    public static void ofOrder(Trial trial) {
        Answer expected = withRows(trial);
        List<Row> rows = new ArrayList<>(trial.draw(0));
        String advice = "Summarize the rows so that their order cannot matter, and use rowsGroupedBy for sets.";
        Collections.reverse(rows);
        expected.requireSame(trial.analyze(rows), "With the rows reversed", advice);
        Collections.shuffle(rows, new Random(1));
        expected.requireSame(trial.analyze(rows), "With the rows shuffled", advice);
    }

    public static void ofBatching(Trial trial) {
        Answer expected = withRows(trial);
        String advice =
                "An accumulator's add() must add to what it holds, and merge() must take in all that the other holds.";
        for (int size : new int[] {1, 3}) {
            String change = "In batches of " + Words.count(size, "row");
            Answer rebatched;
            try {
                rebatched = trial.analyze(trial.draw(0), data -> Rebatched.source(data, size, false));
            } catch (AssertionError e) {
                throw new AssertionError(change + ", it failed. " + advice + " The failure: " + e.getMessage(), e);
            }
            expected.requireSame(rebatched, change, advice);
        }
    }

    public static void onACluster(Trial trial) {
        Answer expected = withRows(trial);
        Answer shipped = Trial.answered(trial.analyze(trial.draw(0), data -> Rebatched.source(data, 3, true)));
        expected.requireSame(
                shipped,
                "With folds and accumulators serialized, as on a cluster",
                "Return results in the accumulator alone, and mark no state transient.");
        if (trial.isFirstOfItsShape()) {
            Growth.check(trial);
        }
    }

    public static void ofCounts(Trial trial) {
        String advice = "Weight each row by sample.count(), and each set by sample.setCount().";
        List<Row> rows = trial.draw(0);
        if (trial.scenario().shape().equals(Shape.PAIRS)) {
            assumeTrue(
                    trial.candidate().description().shapes().contains(Shape.SETS),
                    "Pairs written out as rows are matched sets, which it does not take.");
            Answer listed = trial.candidate()
                    .analyze(trial.scenario().as(Shape.SETS).study(rows).level(Trial.LEVEL));
            Trial.answered(listed).requireSame(trial.replicate(0), "With counted pairs in place of their rows", advice);
            return;
        }
        List<Row> counted = IntStream.range(0, rows.size())
                .mapToObj(i -> rows.get(i).count() == 1 ? rows.get(i).withCount(1 + i % 3) : rows.get(i))
                .toList();
        Answer expanded = trial.analyze(counted.stream().flatMap(Row::expanded).toList());
        expanded.requireSame(trial.analyze(counted), "With counts in place of repeated rows", advice);
        Trial.answered(expanded);
    }

    /** Returns whether a trial's measure is a ratio of the exposed to the unexposed. */
    public static boolean isRatioOfGroups(Trial trial) {
        Measure measure = trial.described();
        return measure.scale() == Measure.Scale.RATIO
                && !Set.of(Measure.STANDARDIZED_INCIDENCE_RATIO, Measure.LR_POSITIVE, Measure.LR_NEGATIVE)
                        .contains(measure);
    }

    public static void ofLabels(Trial trial) {
        Scenario scenario = trial.scenario();
        assumeTrue(trial.candidate().description().isSymmetric(), "Its description declares it asymmetric.");
        assumeFalse(scenario.shape().layout() == Shape.Layout.MARKERS, "Markers have no labels to swap.");
        Set<Distribution> needs = trial.described().needs();
        assumeFalse(
                scenario.shape().isMatched()
                        && !scenario.shape().equals(Shape.PAIRS)
                        && (needs.contains(Distribution.RELATIVE_RISK) || needs.contains(Distribution.PREVALENCE)),
                "A matched cohort gives risks for people like the exposed, so swapped labels ask another question.");
        Answer reciprocal = Trial.answered(trial.replicate(0))
                .map(e -> e.withValue(e.measure(), 1 / e.value()).withLimits(1 / e.upper(), 1 / e.lower()));
        reciprocal.requireSame(
                trial.analyze(trial.draw(0).stream().map(Row::swapped).toList()),
                "With the exposure's labels swapped",
                "A ratio and its limits should turn into their reciprocals. If the method does not do so, declare"
                        + " that with Description.asAsymmetric().");
    }

    private static Answer withRows(Trial trial) {
        assumeFalse(trial.scenario().shape().equals(Shape.PAIRS), "Typed-in pairs always come as the same rows.");
        return Trial.answered(trial.replicate(0));
    }
}
