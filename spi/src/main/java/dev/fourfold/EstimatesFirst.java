package dev.fourfold;

import dev.fourfold.data.Control;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Settings;
import dev.fourfold.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Estimates the measures that a typed-in table names, and leaves its tests, tables, notes and the reasons against other
 * estimators until one of them is asked for. Only typed-in counts are small enough for a result to keep.
 */
final class EstimatesFirst {
    private static final List<Statement> ABOUT_ESTIMATES =
            List.of(Vocabulary.MEASURE, Vocabulary.ESTIMATOR, Vocabulary.LEVEL, Vocabulary.NULL, Vocabulary.THREADS);

    private EstimatesFirst() {}

    /** Returns nothing if the study asks for more than estimates, or anything goes amiss, which a full run explains. */
    static Optional<Analysis> of(Catalog catalog, Study study, Sample sample, Selection.Attempts attempts) {
        Settings settings = sample.settings();
        if (!sample.isTypedIn() || !asksOnlyForEstimates(catalog, settings)) {
            return Optional.empty();
        }
        List<Measure> measures = new ArrayList<>();
        for (String name : settings.measures()) {
            measures.add(catalog.measure(name));
        }
        for (Measure measure : measures) {
            if (!sample.design().identifies(measure)) {
                return Optional.empty();
            }
        }
        Findings.Builder mishaps = Findings.builder();
        Candidates candidates = new Candidates(
                catalog,
                new Context(sample, new Delegation(catalog)),
                new Calls(catalog, sample.design(), mishaps),
                new NullValues(settings, measures));
        Selection selection = new Selection(candidates, mishaps, attempts);
        List<Estimate> estimates = new ArrayList<>();
        for (Measure measure : measures) {
            List<Estimate> found = selection.estimates(measure);
            if (found.isEmpty() || !mishaps.build().warnings().isEmpty()) {
                // The full run must meet the mishap itself, in order to report it.
                attempts.clear();
                return Optional.empty();
            }
            estimates.addAll(found);
        }
        return Optional.of(Analysis.deferred(
                estimates,
                () -> Control.DEFAULT.call(() -> {
                    try (Sample again = Sample.of(study)) {
                        return new Run(catalog, again, study.statements(), attempts).analysis();
                    }
                })));
    }

    private static boolean asksOnlyForEstimates(Catalog catalog, Settings settings) {
        for (String name : settings.estimators()) {
            if (!catalog.isEstimator(name)) {
                return false;
            }
        }
        for (Statement statement : settings.stated().list()) {
            boolean asksForMore = switch (statement.topic()) {
                case ANALYSIS, EXTENSIONS, IMPUTATION, BIAS -> true;
                default -> false;
            };
            if (asksForMore && !ABOUT_ESTIMATES.contains(statement)) {
                return false;
            }
        }
        return !settings.measures().isEmpty() && !settings.allEstimators();
    }
}
