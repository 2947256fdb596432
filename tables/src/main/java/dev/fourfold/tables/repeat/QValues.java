package dev.fourfold.tables.repeat;

import dev.fourfold.result.Estimate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The least false discovery rate at which each of m tests is a discovery: the minimum of m p(j) / j over the ranks j at
 * or above its own (Benjamini and Hochberg 1995, J R Stat Soc B 57:289-300).
 */
final class QValues {
    private QValues() {}

    /** Returns the q-value of each estimate that has a p-value, among those of its kind. */
    static Map<Estimate, Double> of(List<Estimate> estimates) {
        Map<Estimate, Double> qValues = new HashMap<>();
        Map<Contrasts.Kind, List<Estimate>> families = estimates.stream()
                .filter(estimate -> !Double.isNaN(estimate.pValue()))
                .sorted(Comparator.comparingDouble(Estimate::pValue))
                .collect(Collectors.groupingBy(Contrasts.Kind::of));
        for (List<Estimate> family : families.values()) {
            double least = 1;
            for (int rank = family.size(); rank > 0; rank--) {
                least = Math.min(least, family.get(rank - 1).pValue() * family.size() / rank);
                qValues.put(family.get(rank - 1), least);
            }
        }
        return qValues;
    }
}
