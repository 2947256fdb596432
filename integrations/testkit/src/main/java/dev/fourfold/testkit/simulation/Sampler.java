package dev.fourfold.testkit.simulation;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.design.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Draws subjects as a design prescribes. Margins that the design fixes get equal numbers, and so do sampling strata,
 * which makes the sample unlike its source.
 */
final class Sampler {
    private static final double SUBCOHORT_FRACTION = 0.25;

    /** Rows that a subject may turn out to be, with their relative chances. */
    private record Urn(List<Row> rows, double[] weights) {
        Row one(Draws draws) {
            double left = draws.uniform() * Arrays.stream(weights).sum();
            int i = 0;
            while (i < weights.length - 1 && left > weights[i]) {
                left -= weights[i++];
            }
            return rows.get(i);
        }
    }

    private final Design design;
    private final Map<Row, Double> chances = new LinkedHashMap<>();
    /** An urn for each group whose size is fixed. */
    private final List<Urn> groups;

    Sampler(Design design, Mixture population) {
        this.design = design;
        population.kinds().forEach(kind -> enter(kind, population));
        groups = chances.keySet().stream()
                .map(this::group)
                .distinct()
                .map(group -> urn(row -> group(row) == group))
                .toList();
    }

    private void enter(Kind kind, Mixture population) {
        double risk =
                FollowUp.isTimed(population.layout()) ? 0 : population.model().risk(kind);
        double cases = kind.share() * risk;
        // Controls from risk sets stand for person-time, and so for those who become cases later too.
        double controls = kind.share() * (design.readsOddsRatioAs(Measure.RATE_RATIO) ? 1 : 1 - risk);
        if (design.sampling() == Sampling.SUBCOHORT && FollowUp.isTimed(population.layout())) {
            // Who becomes a case is not known yet, so the whole cohort is drawn, and Columns keeps the sample.
            chances.put(Row.of(kind, 0, 0), kind.share() * (1 - SUBCOHORT_FRACTION));
            chances.put(Row.of(kind, 0, 1), kind.share() * SUBCOHORT_FRACTION);
            return;
        }
        if (design.sampling() == Sampling.SUBCOHORT) {
            chances.put(Row.of(kind, 1, 0), cases * (1 - SUBCOHORT_FRACTION));
            chances.put(Row.of(kind, 1, 1), cases * SUBCOHORT_FRACTION);
            chances.put(Row.of(kind, 0, 1), controls * SUBCOHORT_FRACTION);
            return;
        }
        if (risk > 0) {
            chances.put(Row.of(kind, 1, 0), cases * (hasFractions() ? Columns.CASE_FRACTION : 1));
        }
        chances.put(
                Row.of(kind, 0, 0), controls * (hasFractions() ? Columns.controlFraction(design, kind.stratum()) : 1));
    }

    /** Known fractions are each person's chance of being sampled, so they leave the numbers sampled random. */
    private boolean hasFractions() {
        return design.source().filter(Source.Fractions.class::isInstance).isPresent();
    }

    private int group(Row row) {
        if (hasFractions()) {
            return 0;
        }
        boolean fixesMargin = design.sampling() == Sampling.EXPOSURE || design.sampling() == Sampling.OUTCOME;
        return (design.samplingStrata().isEmpty() ? 0 : 2 * row.stratum()) + (fixesMargin && isIndex(row) ? 1 : 0);
    }

    private boolean isIndex(Row row) {
        return design.sampling() == Sampling.OUTCOME ? row.isCase() : row.isExposed();
    }

    private Urn urn(Predicate<Row> wanted) {
        List<Row> rows = chances.keySet().stream().filter(wanted).toList();
        return new Urn(
                rows,
                rows.stream().mapToDouble(row -> chances.getOrDefault(row, 0.0)).toArray());
    }

    /** Returns unmatched subjects, as counts. */
    List<Row> counts(int size, Draws draws) {
        List<Row> rows = new ArrayList<>();
        for (Urn urn : groups) {
            long[] counts = draws.multinomial(Math.max(1, size / groups.size()), urn.weights());
            for (int i = 0; i < counts.length; i++) {
                if (counts[i] > 0) {
                    rows.add(urn.rows().get(i).withCount(counts[i]));
                }
            }
        }
        return rows;
    }

    /** Returns sets of a case or an exposed subject, and one to three partners from the same stratum. */
    List<Row> sets(int size, boolean pairs, Draws draws) {
        Urn indexes = urn(this::isIndex);
        Map<Integer, Urn> partners = new HashMap<>();
        List<Row> rows = new ArrayList<>();
        for (int set = 1; rows.size() < size; set++) {
            Row index = indexes.one(draws);
            rows.add(index.inSet(set));
            Urn urn = partners.computeIfAbsent(index.stratum(), s -> urn(row -> row.stratum() == s && !isIndex(row)));
            for (int partner = 0; partner <= (pairs ? 0 : index.stratum()); partner++) {
                rows.add(urn.one(draws).inSet(set));
            }
        }
        return rows;
    }
}
