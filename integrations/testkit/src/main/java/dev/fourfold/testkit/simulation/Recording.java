package dev.fourfold.testkit.simulation;

import dev.fourfold.study.Shape.Layout;
import dev.fourfold.testkit.simulation.Scenario.Variant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns sampled subjects into the rows that a study of some layout records of them. */
record Recording(Layout layout, Mixture population, Variant variant) {
    private static final double AGREEMENT = 0.8;

    /** How far each measurement lies from its mean. */
    private static final double ERROR = 0.4;

    List<Row> of(List<Row> subjects, Draws draws) {
        List<Row> rows = new ArrayList<>();
        subjects.stream()
                .flatMap(row -> variant == Variant.PROXY ? withProxy(row, draws) : Stream.of(row))
                .forEachOrdered(row -> observe(row, draws, rows));
        return variant == Variant.PERIODS ? counted(rows) : rows;
    }

    private static Stream<Row> withProxy(Row subjects, Draws draws) {
        long agreeing = draws.binomial(subjects.count(), AGREEMENT);
        return Stream.of(
                        subjects.withProxy(subjects.exposure()).withCount(agreeing),
                        subjects.withProxy(1 - subjects.exposure()).withCount(subjects.count() - agreeing))
                .filter(row -> row.count() > 0);
    }

    private static List<Row> counted(List<Row> subjects) {
        Map<Row, Long> counts = new LinkedHashMap<>();
        subjects.forEach(row -> counts.merge(row, 1L, Long::sum));
        return counts.entrySet().stream()
                .map(e -> e.getKey().withCount(e.getValue()))
                .toList();
    }

    private void observe(Row subjects, Draws draws, List<Row> rows) {
        switch (layout) {
            case COUNTS, TEST -> rows.add(subjects);
            case MEASUREMENTS -> {
                // The mean is the kind's risk. Errors of one size have one variance, and let rows keep their counts.
                double mean = population.model().risk(subjects.kind());
                long above = draws.binomial(subjects.count(), 0.5);
                rows.add(subjects.observed(subjects.outcome(), 0, mean + ERROR).withCount(above));
                rows.add(subjects.observed(subjects.outcome(), 0, mean - ERROR).withCount(subjects.count() - above));
            }
            case CATEGORIES -> {
                long severe = subjects.isCase() ? draws.binomial(subjects.count(), 0.5) : 0;
                rows.add(subjects.withCount(subjects.count() - severe));
                rows.add(subjects.observed(2, 0, 0).withCount(severe));
            }
            case PERSON_TIME ->
                rows.add(FollowUp.cell(subjects, population.model().hazard(subjects.kind()), draws));
            case FOLLOW_UP -> {
                double hazard = population.model().hazard(subjects.kind());
                for (long i = 0; i < subjects.count(); i++) {
                    FollowUp.episode(subjects, hazard, variant, draws).ifPresent(rows::add);
                }
            }
            case MARKERS -> {
                for (long i = 0; i < subjects.count(); i++) {
                    double marker = draws.normal() + (subjects.isCase() ? Mixture.MARKER_SHIFT : 0);
                    rows.add(subjects.observed(subjects.outcome(), 0, Math.rint(100 * marker) / 100));
                }
            }
        }
    }
}
