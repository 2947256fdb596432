package dev.fourfold.testkit.checks;

import static java.util.Objects.requireNonNull;

import dev.fourfold.design.Measure;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Estimate;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;

/**
 * Checks that a study 100 times the ordinary size lands on the truth. Its error is judged against a tenth of the spread
 * of ordinary studies, by Student's t, so the estimator's own standard error plays no part.
 */
public final class Recovery {
    private static final int GROWTH = 100;
    private static final int ORDINARY_STUDIES = 40;

    private Recovery() {}

    public static void check(Trial trial) {
        trial.underSomeModel(Recovery::judge);
    }

    static void judge(Replicates trial) {
        trial.truths(trial.replicate(0));
        int size = GROWTH * trial.size();
        Answer large = trial.ofSize(size);
        trial.truths(large).forEach((key, truth) -> {
            Estimate estimate = requireNonNull(large.estimates().get(key));
            double[] ordinary = ordinaryValues(trial, key);
            double chanceError = deviation(ordinary) / Math.sqrt(GROWTH);
            double error = scaled(estimate, estimate.value()) - scaled(estimate, truth);
            if (!Answer.isClose(estimate.value(), truth)
                    && pValue(error / chanceError, ordinary.length - 1) < Trial.FALSE_ALARM) {
                throw new AssertionError("In a study of " + Words.grouped(size) + " subjects it gave "
                        + Words.about(estimate.value()) + " for " + key + ", and the truth is " + Words.about(truth)
                        + ": " + Words.about(Math.abs(error / chanceError)) + " times the error that chance explains. "
                        + trial.adviceOnBias());
            }
        });
    }

    private static double[] ordinaryValues(Replicates trial, String key) {
        double[] values = IntStream.range(0, ORDINARY_STUDIES)
                .mapToObj(number -> trial.replicate(number).estimates().get(key))
                .filter(Objects::nonNull)
                .mapToDouble(estimate -> scaled(estimate, estimate.value()))
                .filter(Double::isFinite)
                .toArray();
        Assumptions.assumeTrue(
                values.length >= ORDINARY_STUDIES / 2,
                "It too seldom has a finite estimate for its spread to be known.");
        return values;
    }

    private static double scaled(Estimate estimate, double value) {
        return estimate.measure().scale() == Measure.Scale.RATIO ? Math.log(value) : value;
    }

    private static double deviation(double[] values) {
        DoubleSummaryStatistics summary = Arrays.stream(values).summaryStatistics();
        double squares = Arrays.stream(values)
                .map(v -> Math.pow(v - summary.getAverage(), 2))
                .sum();
        return Math.sqrt(squares / (values.length - 1));
    }

    private static double pValue(double t, int df) {
        return Double.isFinite(t) ? Tails.betaBelow(df / (df + t * t), df / 2.0, 0.5) : 0;
    }
}
