package dev.fourfold;

import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Warning;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What is possible for a study, found by {@link Fourfold#check} with no fitting. An estimator that is valid here may
 * still decline once it is tried, as when its model does not converge. Immutable.
 *
 * @since 0.2.0
 */
public final class Check {
    private final Analysis analysis;
    private final List<String> tests;
    private final Map<String, List<String>> options;

    Check(Analysis analysis, List<String> tests, Map<String, List<String>> options) {
        this.analysis = analysis;
        this.tests = tests;
        this.options = options;
    }

    /** Returns the measures that have a valid estimator. */
    public List<Measure> measures() {
        return analysis.selection().stream()
                .filter(decision -> decision.status() != Decision.Status.DECLINED)
                .map(Decision::measure)
                .distinct()
                .toList();
    }

    /** Returns the names of the valid estimators of a measure, best first. */
    public List<String> estimators(Measure measure) {
        return analysis.selection().stream()
                .filter(decision -> decision.measure().equals(measure) && decision.status() != Decision.Status.DECLINED)
                .map(Decision::estimator)
                .toList();
    }

    /** Returns the names of the valid tests that stand alone. A model brings tests of its own. */
    public List<String> tests() {
        return tests;
    }

    /** Returns the options that some valid method takes, each with its values, or with none if it takes any. */
    public Map<String, List<String>> options() {
        return options;
    }

    /** Returns why each other measure that is installed cannot be had. */
    public List<Refusal> refused() {
        return analysis.refused();
    }

    /** Returns the verdict on each estimator, with its reason. Those that the study as it stands would try are chosen. */
    public List<Decision> selection() {
        return analysis.selection();
    }

    /** Returns the warnings about the data, and one for each thing that the study names and cannot have. */
    public List<Warning> warnings() {
        return analysis.warnings();
    }

    /** Returns all this, and what became of the rows, as an analysis with no estimates, to print or to store. */
    public Analysis analysis() {
        return analysis;
    }

    /** Returns a line for each measure, with its estimators. */
    @Override
    public String toString() {
        return measures().stream()
                .map(measure -> measure + ": " + String.join(", ", estimators(measure)))
                .collect(Collectors.joining("\n"));
    }
}
