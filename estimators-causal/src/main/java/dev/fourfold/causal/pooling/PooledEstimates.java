package dev.fourfold.causal.pooling;

import dev.fourfold.causal.support.Wording;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.error.Reason;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.NumberNeeded;
import dev.fourfold.statement.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Pools each estimate that every completed data set gives, and says why it cannot pool the others. */
final class PooledEstimates {
    /**
     * One pooled estimate.
     *
     * @param place its position among those that share its key
     */
    record Pooled(Estimate estimate, EstimateKey key, int place, double df, double missingInformation) {}

    final List<Pooled> pooled = new ArrayList<>();

    /** For each measure with an estimate that could not be pooled, why not. */
    final Map<Measure, Refusal> failures = new LinkedHashMap<>();

    private final List<Analysis> analyses;
    private final List<Map<EstimateKey, List<Estimate>>> grouped;
    private final ToDoubleFunction<String> completeDf;
    private final double level;

    /** Takes the degrees of freedom that each estimator would have with complete data. */
    PooledEstimates(List<Analysis> analyses, ToDoubleFunction<String> completeDf) {
        this.analyses = analyses;
        this.completeDf = completeDf;
        level = analyses.get(0).question().level();
        grouped = analyses.stream()
                .map(analysis -> EstimateKey.grouped(analysis.estimates()))
                .toList();
        for (int d = 0; d < analyses.size(); d++) {
            List<Estimate> all = analyses.get(d).estimates();
            grouped.get(d)
                    .replaceAll((key, group) ->
                            group.size() == 2 && mostUnder(key) == 3 ? EstimateKey.withMiddle(group, all) : group);
        }
        Set<EstimateKey> seen = new HashSet<>();
        grouped.forEach(groups -> groups.forEach((key, group) -> {
            if (seen.add(key)) {
                IntStream.range(0, group.size()).forEach(place -> add(group.get(place), key, place));
            }
        }));
        // What holds only outside the data must not be left to stand alone.
        for (Measure measure : failures.keySet()) {
            if (estimates().stream().filter(e -> e.measure().equals(measure)).allMatch(Estimate::isOutsideData)) {
                pooled.removeIf(one -> one.key().measure().equals(measure));
            }
        }
    }

    private int mostUnder(EstimateKey key) {
        return grouped.stream()
                .mapToInt(groups -> groups.getOrDefault(key, List.of()).size())
                .max()
                .orElse(0);
    }

    List<Estimate> estimates() {
        return pooled.stream().map(Pooled::estimate).toList();
    }

    private void add(Estimate example, EstimateKey key, int place) {
        // The number needed to treat has lost the sign of its difference, and so is pooled through that.
        boolean inverted = key.measure().equals(Measure.NUMBER_NEEDED_TO_TREAT);
        EstimateKey own =
                inverted ? new EstimateKey(Measure.RISK_DIFFERENCE, key.estimator(), key.term(), key.times()) : key;
        List<List<Estimate>> alike = grouped.stream()
                .map(groups -> groups.getOrDefault(own, List.of()))
                .toList();
        if (alike.stream()
                .anyMatch(group ->
                        group.size() <= place || group.size() != alike.get(0).size())) {
            failForAbsence(example);
            return;
        }
        pool(alike.stream().map(group -> group.get(place)).toList(), key, place)
                .map(one -> inverted
                        ? new Pooled(NumberNeeded.of(one.estimate()), key, place, one.df(), one.missingInformation())
                        : one)
                .ifPresentOrElse(
                        pooled::add,
                        () -> fail(
                                example,
                                "in some completed data set it is infinite, or has no standard error",
                                "Merge sparse levels, or name an estimator whose estimates are finite, as in "
                                        + Vocabulary.ESTIMATOR.mention("firth") + "."));
    }

    private Optional<Pooled> pool(List<Estimate> all, EstimateKey key, int place) {
        Estimate first = EstimateKey.atMeanValues(all);
        if (all.stream().allMatch(first::equals)) {
            return Optional.of(new Pooled(first, key, place, Double.NaN, 0));
        }
        PoolingScale scale = PoolingScale.of(first.measure());
        double[] values = RubinsRules.each(all, estimate -> scale.to(estimate.value()));
        if (RubinsRules.areEqual(values) && all.stream().noneMatch(estimate -> estimate.stdError() > 0)) {
            // As for a risk of 0, where limits about the value would be far too narrow.
            Estimate widest = first.withLimits(
                            Arrays.stream(RubinsRules.each(all, Estimate::lower))
                                    .min()
                                    .orElseThrow(),
                            Arrays.stream(RubinsRules.each(all, Estimate::upper))
                                    .max()
                                    .orElseThrow())
                    .withPValue(
                            Arrays.stream(RubinsRules.each(all, Estimate::pValue))
                                    .max()
                                    .orElseThrow(),
                            first.nullValue());
            return Optional.of(new Pooled(widest, key, place, Double.NaN, Double.NaN));
        }
        RubinsRules rules = RubinsRules.of(
                values,
                RubinsRules.each(all, e -> scale.stdError(e, level)),
                completeDf.applyAsDouble(key.estimator()));
        if (!(Double.isFinite(rules.value()) && Double.isFinite(rules.stdError()) && rules.df() > 0)) {
            return Optional.empty();
        }
        double value = scale.from(rules.value());
        double margin = Tails.critical(level, rules.df()) * rules.stdError();
        double distance = (rules.value() - scale.to(first.nullValue())) / rules.stdError();
        Estimate estimate = first.withValue(first.measure(), value)
                .withLimits(scale.from(rules.value() - margin), scale.from(rules.value() + margin))
                .withStdError(rules.stdError() * scale.errorFactor(value))
                .withPValue(
                        Double.isNaN(distance) ? Double.NaN : Tails.twoSided(distance, rules.df()), first.nullValue());
        return Optional.of(new Pooled(estimate, key, place, rules.df(), rules.missingInformation()));
    }

    private void failForAbsence(Estimate example) {
        Set<Set<String>> choices = new LinkedHashSet<>();
        analyses.forEach(analysis -> choices.add(new TreeSet<>(analysis.estimates(example.measure()).stream()
                .map(Estimate::estimator)
                .toList())));
        List<String> names = choices.stream().flatMap(Set::stream).distinct().toList();
        if (choices.size() > 1 && names.size() > 1) {
            fail(
                    example,
                    "the completed data sets call for different estimators (" + Wording.list(names) + ")",
                    "Name one for all of them in " + Vocabulary.ESTIMATOR + ".");
        } else {
            fail(example, "not every completed data set gives it", "Merge sparse levels, or adjust for less.");
        }
    }

    private void fail(Estimate example, String cause, String remedy) {
        String problem =
                "The " + example.measure().label() + " for " + example.term() + " cannot be pooled: " + cause + ".";
        failures.putIfAbsent(
                example.measure(), new Refusal(example.measure(), Reason.NO_VALID_ESTIMATOR, problem, remedy));
    }
}
