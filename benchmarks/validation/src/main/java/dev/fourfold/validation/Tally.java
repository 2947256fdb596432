package dev.fourfold.validation;

import dev.fourfold.Fourfold;
import dev.fourfold.result.Contrast;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What became of the studies of one setting.
 *
 * @param studies how many were simulated
 * @param answers the outcome of each that was not refused
 */
record Tally(Setting setting, int studies, List<Outcome> answers) {
    /** The least coverage that a 95% interval may have, warned of or not. */
    static final double FLOOR = 0.93;

    /** Simulates a setting, with fewer than this many studies if it is costly. */
    static Tally simulate(Fourfold fourfold, Setting setting, int studies) {
        int drawn = Math.max(1, studies / setting.cost());
        return new Tally(setting, drawn, setting.simulation().run(fourfold, setting, drawn));
    }

    /** Returns the mean error of the finite estimates, with its Monte Carlo standard error. */
    Contrast bias() {
        double[] errors = answers.stream()
                .mapToDouble(Outcome::error)
                .filter(Double::isFinite)
                .toArray();
        double mean = Arrays.stream(errors).sum() / errors.length;
        double squares = Arrays.stream(errors)
                .map(error -> (error - mean) * (error - mean))
                .sum();
        return new Contrast(mean, Math.sqrt(squares / (errors.length - 1) / errors.length));
    }

    /** Returns the share of answers that cover the truth, with its Monte Carlo standard error. */
    Contrast coverage() {
        return coverage(answers);
    }

    /** Returns the same for the answers that came with no warning. It is NaN if there are none. */
    Contrast unwarnedCoverage() {
        return coverage(answers.stream().filter(answer -> !answer.warned()).toList());
    }

    private static Contrast coverage(List<Outcome> outcomes) {
        double share = (double) outcomes.stream().filter(Outcome::covers).count() / outcomes.size();
        return new Contrast(share, Math.sqrt(share * (1 - share) / outcomes.size()));
    }

    /** Returns whether coverage is under the floor, or no study was answered. */
    boolean isLow() {
        return !(coverage().value() >= FLOOR);
    }

    double refused() {
        return 1 - (double) answers.size() / studies;
    }

    /** Returns the share of all studies whose answer meets a condition. */
    double share(Predicate<Outcome> condition) {
        return (double) answers.stream().filter(condition).count() / studies;
    }

    /** Returns how many answers each estimator gave, the most first. */
    List<Map.Entry<String, Long>> estimators() {
        return answers.stream()
                .collect(Collectors.groupingBy(Outcome::estimator, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .toList();
    }
}
