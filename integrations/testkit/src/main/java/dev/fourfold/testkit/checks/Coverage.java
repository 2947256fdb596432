package dev.fourfold.testkit.checks;

import static java.util.Objects.requireNonNull;

import dev.fourfold.result.Estimate;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;

/**
 * Checks that 80% intervals cover the truth in about 80% of ordinary studies, by Wald's sequential probability ratio
 * test against too little coverage and against too much. A sound estimator is cleared after a hundred studies or so, and
 * a doubtful one gets more.
 */
public final class Coverage {
    /** What a standard error that is 22% too small gives. */
    private static final double TOO_LOW = 0.68;
    /** What a standard error that is 41% too large gives. Exact methods, which are conservative, stay well below. */
    private static final double TOO_HIGH = 0.93;
    /** The most chance there is of clearing an estimator that covers as badly as either of those. */
    private static final double MISS = 0.05;

    private static final int MOST_STUDIES = 2000;

    private final String key;
    private final double truth;
    private final List<Double> suspicions = new ArrayList<>(List.of(TOO_LOW, TOO_HIGH));
    private int covered;
    private int missed;

    private Coverage(String key, double truth) {
        this.key = key;
        this.truth = truth;
    }

    public static void check(Trial trial) {
        trial.underSomeModel(Coverage::judge);
    }

    static void judge(Replicates trial) {
        Answer first = trial.replicate(0);
        List<Coverage> tallies = trial.truths(first).entrySet().stream()
                .filter(truth -> hasInterval(first.estimates().get(truth.getKey())))
                .filter(truth -> !isGiven(requireNonNull(first.estimates().get(truth.getKey())), truth.getValue()))
                .map(truth -> new Coverage(truth.getKey(), truth.getValue()))
                .toList();
        Assumptions.assumeFalse(tallies.isEmpty(), "It gives no interval.");
        for (Coverage tally : tallies) {
            for (int number = 0; number < MOST_STUDIES && !tally.suspicions.isEmpty(); number++) {
                tally.add(trial.replicate(number).estimates().get(tally.key));
            }
            Assumptions.assumeTrue(
                    tally.suspicions.isEmpty() || tally.covered + tally.missed > MOST_STUDIES / 2,
                    "It too seldom gives an interval for its coverage to be known.");
        }
    }

    /** A value that the analyst supplied, such as a known prevalence, has no error and so no level to keep. */
    private static boolean isGiven(Estimate estimate, double truth) {
        return Answer.isClose(estimate.lower(), truth) && Answer.isClose(estimate.upper(), truth);
    }

    private static boolean hasInterval(@Nullable Estimate estimate) {
        return estimate != null && !Double.isNaN(estimate.lower()) && !Double.isNaN(estimate.upper());
    }

    private void add(@Nullable Estimate estimate) {
        if (estimate == null || !hasInterval(estimate)) {
            return;
        }
        if (estimate.lower() <= truth && truth <= estimate.upper()) {
            covered++;
        } else {
            missed++;
        }
        suspicions.removeIf(coverage -> logLikelihoodRatio(coverage) < Math.log(MISS));
        for (double coverage : suspicions) {
            if (logLikelihoodRatio(coverage) > -Math.log(Trial.FALSE_ALARM)) {
                throw new AssertionError("Its 80% intervals for " + key + " covered the truth, " + Words.about(truth)
                        + ", in " + covered + " of " + (covered + missed) + " studies. They are "
                        + (coverage < Trial.LEVEL
                                ? "too narrow or off centre. Use the variance of the sample that was drawn."
                                : "too wide. Check the variance, and take the level from request.level()."));
            }
        }
    }

    private double logLikelihoodRatio(double coverage) {
        return covered * Math.log(coverage / Trial.LEVEL) + missed * Math.log((1 - coverage) / (1 - Trial.LEVEL));
    }
}
