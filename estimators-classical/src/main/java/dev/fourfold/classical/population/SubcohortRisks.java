package dev.fourfold.classical.population;

import static java.util.Objects.requireNonNull;

import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.study.Sample;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Risks from all the cases of a case-cohort study: a / (a + b/f) for a cases and b non-cases in the subcohort. The
 * sampling fraction f is estimated, in each stratum of the sampling, by the share of its cases who are in the subcohort.
 */
final class SubcohortRisks {
    private final Population population;
    private final Quantity[] fractions;
    private final boolean oneFraction;

    SubcohortRisks(Sample sample, Population population) {
        this.population = population;
        int columns = sample.design().samplingStrata().size();
        IntFunction<List<Integer>> samplingStratum = stratum -> IntStream.range(0, columns)
                .mapToObj(at -> sample.levelOfStratum(stratum, at))
                .toList();
        Map<List<Integer>, Group> sampled = new HashMap<>();
        for (int s = 0; s < population.strata(); s++) {
            sampled.merge(samplingStratum.apply(s), population.group(s, Population.EVERYONE), Group::plus);
        }
        oneFraction = sampled.size() == 1;
        fractions = new Quantity[population.strata()];
        for (int s = 0; s < fractions.length; s++) {
            Group all = requireNonNull(sampled.get(samplingStratum.apply(s)));
            // With no cases at all, any fraction gives a risk of 0.
            fractions[s] = all.cases().value() == 0
                    ? population.constant(1)
                    : all.casesInBase().over(all.cases());
        }
    }

    Quantity risk(int stratum, int level) {
        if (fractions[stratum].value() == 0) {
            throw new DeclinedException(
                    "No case is in the subcohort" + (oneFraction ? "" : " of some stratum of the sampling")
                            + ", so its sampling fraction cannot be estimated.");
        }
        return fractions[stratum].times(population.group(stratum, level).riskOver(fractions[stratum]));
    }

    /** Returns a multiple of the risk that is the same in all strata. It needs no case in an unstratified subcohort. */
    Quantity relativeRisk(int stratum, int level) {
        return oneFraction ? population.group(stratum, level).riskOver(fractions[stratum]) : risk(stratum, level);
    }
}
