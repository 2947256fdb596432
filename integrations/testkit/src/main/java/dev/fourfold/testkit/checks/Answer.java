package dev.fourfold.testkit.checks;

import static java.util.Objects.requireNonNull;

import dev.fourfold.result.Estimate;
import dev.fourfold.testkit.simulation.Scenario;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an estimator made of one study.
 *
 * @param estimates the estimates by term and time, and none if it declined
 * @param refusal why there are none
 */
record Answer(Map<String, Estimate> estimates, String refusal) {
    /** Far above rounding error and the tolerance of an iterative fit, and far below anything that is printed. */
    private static final double TOLERANCE = 1e-6;

    /** A variance that should be 0 is left at about 1e-20 by rounding, and its root is what is compared. */
    private static final double NEAR_ZERO = 1e-9;

    static Answer of(List<Estimate> estimates) {
        return of(estimates, estimate -> "");
    }

    /** Returns an answer whose estimates are told apart by a prefix too, as those of several measures must be. */
    static Answer of(List<Estimate> estimates, Function<Estimate, String> prefix) {
        Map<String, Estimate> byKey = new TreeMap<>();
        for (Estimate estimate : estimates) {
            double time = Double.isNaN(estimate.time()) ? estimate.to() : estimate.time();
            String key = prefix.apply(estimate)
                    + Words.quote(Scenario.inNumbers(estimate.term()))
                    + (Double.isNaN(time) ? "" : " at " + Words.exactly(time));
            if (byKey.put(key, estimate) != null) {
                throw new AssertionError("It gave two estimates for " + key + ". Give each a term or time of its own.");
            }
        }
        return new Answer(byKey, "");
    }

    static Answer declined(String reason) {
        return new Answer(Map.of(), reason);
    }

    boolean isDeclined() {
        return estimates.isEmpty();
    }

    Answer map(UnaryOperator<Estimate> change) {
        return isDeclined() ? this : of(estimates.values().stream().map(change).toList());
    }

    /** Fails, with the change that was made and advice, unless another answer is this one up to rounding. */
    void requireSame(Answer other, String change, String advice) {
        difference(other).ifPresent(difference -> {
            throw new AssertionError(change + ", " + difference + ". " + advice);
        });
    }

    private Optional<String> difference(Answer other) {
        if (!estimates.keySet().equals(other.estimates.keySet())) {
            return Optional.of("it " + other.summary() + " where before it " + summary());
        }
        return estimates.entrySet().stream()
                .flatMap(e -> differences(e.getKey(), e.getValue(), requireNonNull(other.estimates.get(e.getKey()))))
                .findFirst();
    }

    private String summary() {
        return isDeclined() ? "declined (" + refusal + ")" : "answered for " + Words.list(estimates.keySet());
    }

    private static Stream<String> differences(String key, Estimate expected, Estimate actual) {
        List<String> names = List.of("estimate", "lower limit", "upper limit", "standard error", "p-value");
        double[] before = numbers(expected);
        double[] after = numbers(actual);
        return IntStream.range(0, before.length)
                .filter(i -> !isClose(before[i], after[i]))
                .mapToObj(
                        i -> "the " + names.get(i) + " for " + key + " is " + after[i] + " and should be " + before[i]);
    }

    private static double[] numbers(Estimate estimate) {
        return new double[] {
            estimate.value(), estimate.lower(), estimate.upper(), estimate.stdError(), estimate.pValue()
        };
    }

    static boolean isClose(double a, double b) {
        return Double.compare(a, b) == 0
                || Math.abs(a - b) <= TOLERANCE * Math.min(Math.abs(a), Math.abs(b)) + NEAR_ZERO;
    }
}
