package dev.fourfold.testkit.checks;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fourfold.result.Estimate;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;
import dev.fourfold.testkit.simulation.Row;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Checks that an estimator which takes sampling weights uses them, and does not mistake them for counts. */
public final class Weights {
    private Weights() {}

    /** Returns whether a trial's estimator takes weights, in a design that they leave as it is. */
    public static boolean apply(Trial trial) {
        return trial.candidate().description().statements().contains(Vocabulary.WEIGHT)
                && trial.plain().blueprint().isOfWholePopulation();
    }

    public static void check(Trial trial) {
        List<Row> rows = trial.draw(0);
        Answer weighted = Trial.answered(analyze(trial, rows, Weights::weight));
        weighted.requireSame(
                analyze(trial, rows, row -> 1000 * weight(row)),
                "With every weight multiplied by 1,000",
                "A weight is no count. Take the variance from SamplingUnits.of(sample).");
        // Efron's treatment of ties tells a weight of 2 from two subjects, and so may other methods for times.
        if (trial.scenario().shape().layout() != Shape.Layout.FOLLOW_UP) {
            Answer counted = trial.analyze(rows.stream()
                    .map(row -> row.withCount(row.count() * weight(row)))
                    .toList());
            assumeTrue(!counted.isDeclined(), "It takes no study without weights, to compare with.");
            counted.map(Weights::valueAlone)
                    .requireSame(
                            weighted.map(Weights::valueAlone),
                            "With whole weights in place of counts",
                            "Multiply each row by sample.weight() as well as by sample.count().");
        }
    }

    /** Weights that go with the outcome and the exposure, so that ignoring them moves every measure. */
    private static long weight(Row row) {
        return 1L + (row.isCase() ? 1 : 0) + (row.isCase() && row.isExposed() ? 1 : 0) + (row.covariate() > 0 ? 1 : 0);
    }

    private static Estimate valueAlone(Estimate estimate) {
        return estimate.withLimits(Double.NaN, Double.NaN)
                .withStdError(Double.NaN)
                .withPValue(Double.NaN, Double.NaN);
    }

    private static Answer analyze(Trial trial, List<Row> rows, ToDoubleFunction<Row> weight) {
        return trial.candidate().analyze(trial.scenario().weighted(rows, weight).level(Trial.LEVEL));
    }
}
