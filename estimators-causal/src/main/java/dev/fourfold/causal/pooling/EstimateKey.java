package dev.fourfold.causal.pooling;

import dev.fourfold.design.Measure;
import dev.fourfold.result.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * What makes estimates from different data sets estimates of one thing. A term such as {@code bmi=31.2} or {@code x at
 * age=45} may name a centile of an imputed column, which moves a little between them, so those numbers are left out.
 */
record EstimateKey(Measure measure, String estimator, String term, List<Double> times) {
    private static final Pattern NUMBER = Pattern.compile("(?<==)-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?(?=$|,| at )");
    private static final MathContext SHOWN = new MathContext(4);

    /** Returns the estimates under their keys. Those that share one are in their order. */
    static Map<EstimateKey, List<Estimate>> grouped(List<Estimate> estimates) {
        Map<EstimateKey, List<Estimate>> groups = new LinkedHashMap<>();
        estimates.forEach(
                e -> groups.computeIfAbsent(of(e), key -> new ArrayList<>()).add(e));
        return groups;
    }

    /**
     * Returns a group with its middle member restored. A model reports the effect at a modifier's mean under the plain
     * term where that mean rounds to 0, as that of a standardized column does in some data sets and not in others.
     */
    static List<Estimate> withMiddle(List<Estimate> group, List<Estimate> all) {
        if (group.size() != 2
                || numbers(group.get(0)).size() != 1
                || !group.get(0).term().contains(" at ")) {
            return group;
        }
        Estimate low = group.get(0);
        double[] ends = RubinsRules.each(
                group, end -> Double.parseDouble(numbers(end).get(0).group()));
        EstimateKey plain = of(low.withTerm(low.term().substring(0, low.term().indexOf(" at "))));
        return all.stream()
                .filter(estimate -> ends[0] < 0 && ends[1] > 0 && of(estimate).equals(plain))
                .findFirst()
                .map(middle -> List.of(low, middle.withTerm(withNumbers(low, position -> "0")), group.get(1)))
                .orElse(group);
    }

    static EstimateKey of(Estimate estimate) {
        String term = withNumbers(estimate, position -> "");
        return new EstimateKey(
                estimate.measure(),
                estimate.estimator(),
                term,
                List.of(estimate.time(), estimate.from(), estimate.to()));
    }

    /** Returns the first estimate, with the means of the values and the unit that they all refer to. */
    static Estimate atMeanValues(List<Estimate> estimates) {
        List<List<MatchResult>> numbers =
                estimates.stream().map(EstimateKey::numbers).toList();
        Estimate first = estimates.get(0);
        String term = withNumbers(first, position -> {
            double[] values = RubinsRules.each(
                    numbers, own -> Double.parseDouble(own.get(position).group()));
            return RubinsRules.areEqual(values)
                    ? numbers.get(0).get(position).group()
                    : BigDecimal.valueOf(rounded(values)).stripTrailingZeros().toPlainString();
        });
        return first.withTerm(term)
                .withReference(rounded(RubinsRules.each(estimates, Estimate::reference)))
                .withPer(RubinsRules.mean(RubinsRules.each(estimates, Estimate::per)));
    }

    private static double rounded(double[] values) {
        double mean = RubinsRules.mean(values);
        return RubinsRules.areEqual(values)
                ? mean
                : BigDecimal.valueOf(mean).round(SHOWN).doubleValue();
    }

    /** An exposure's own level, as in {@code alcohol=4}, is no centile. */
    private static List<MatchResult> numbers(Estimate estimate) {
        int from = Double.isNaN(estimate.reference()) ? estimate.term().indexOf(" at ") : 0;
        return NUMBER.matcher(estimate.term())
                .results()
                .filter(found -> from >= 0 && found.start() > from)
                .toList();
    }

    private static String withNumbers(Estimate estimate, IntFunction<String> replacement) {
        List<MatchResult> numbers = numbers(estimate);
        StringBuilder term = new StringBuilder(estimate.term());
        for (int position = numbers.size() - 1; position >= 0; position--) {
            term.replace(numbers.get(position).start(), numbers.get(position).end(), replacement.apply(position));
        }
        return term.toString();
    }
}
