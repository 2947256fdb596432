package dev.fourfold.testkit.checks;

import dev.fourfold.Fourfold;
import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.error.FourfoldException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Plugin;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Study;
import dev.fourfold.testkit.Population;
import dev.fourfold.testkit.simulation.Blueprint;
import dev.fourfold.testkit.simulation.Scenario;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** The estimator under test, with what its author has said of it. */
public final class Candidate {
    private final Estimator estimator;
    private final Description description;
    private final UnaryOperator<Study> settings;
    private final BiFunction<Estimate, Population, OptionalDouble> truth;
    private final List<Estimator> delegates;
    private final Fourfold fourfold;
    private final List<Trial> trials = new ArrayList<>();

    public Candidate(
            Estimator estimator,
            List<Estimator> delegates,
            UnaryOperator<Study> settings,
            BiFunction<Estimate, Population, OptionalDouble> truth) {
        this(estimator, delegates, settings, truth, () -> {});
    }

    private Candidate(
            Estimator estimator,
            List<Estimator> delegates,
            UnaryOperator<Study> settings,
            BiFunction<Estimate, Population, OptionalDouble> truth,
            Runnable afterAssessing) {
        this.estimator = estimator;
        this.description = estimator.describe();
        this.settings = settings;
        this.truth = truth;
        this.delegates = delegates;
        this.fourfold =
                Fourfold.of(new Watched(estimator, description, afterAssessing)).with(delegates.toArray(Plugin[]::new));
    }

    /** Returns the same instance of the estimator, with something to do between its two calls. */
    Candidate pausing(Runnable afterAssessing) {
        return new Candidate(estimator, delegates, settings, truth, afterAssessing);
    }

    Description description() {
        return description;
    }

    /** Returns a trial for each measure, shape and design with which selection could call the estimator. */
    public synchronized List<Trial> trials() {
        if (trials.isEmpty()) {
            addTrials();
        }
        return List.copyOf(trials);
    }

    private void addTrials() {
        for (Measure measure : description.measures()) {
            for (Shape shape : description.shapes()) {
                Blueprint.all().stream()
                        .filter(blueprint -> blueprint.gives(shape))
                        .flatMap(blueprint -> scenario(measure, shape, blueprint).stream())
                        .forEach(scenario -> trials.add(new Trial(this, measure, scenario)));
            }
        }
    }

    private Optional<Scenario> scenario(Measure measure, Shape shape, Blueprint blueprint) {
        boolean renamed = measure.equals(Measure.ODDS_RATIO) && blueprint.base().readsOddsRatioAs(Measure.RATE_RATIO);
        Scenario scenario = new Scenario(
                renamed ? Measure.RATE_RATIO : measure,
                shape,
                blueprint,
                roles().isEmpty() ? Scenario.Variant.PLAIN : Scenario.Variant.PROXY);
        Design design = scenario.design().withStratumWeights();
        Set<Distribution> needs = new HashSet<>(description.needs());
        needs.addAll(renamed ? Set.of() : measure.needs());
        boolean corrected = description.corrections().contains(design.sampling());
        boolean called = !design.readsOddsRatioAs(measure)
                && needs.stream().allMatch(corrected ? design::identifies : design::shows);
        return called ? Optional.of(scenario) : Optional.empty();
    }

    /** Returns the further columns that the estimator requires, apart from those that Fourfold itself defines. */
    private List<Statement> roles() {
        return description.requiredStatements().stream()
                .filter(statement ->
                        statement.role().isPresent() && !Vocabulary.all().contains(statement))
                .toList();
    }

    OptionalDouble truth(Estimate estimate, Population population) {
        return truth.apply(estimate, population);
    }

    Answer analyze(Study study) {
        try {
            Study withRoles = study;
            for (Statement role : roles()) {
                withRoles = withRoles.state(role, Scenario.PROXY);
            }
            Analysis analysis = fourfold.analyze(settings.apply(withRoles).estimator(description.name()));
            for (Warning warning : analysis.warnings()) {
                if (warning.code().equals(Warning.PLUGIN_FAILED)) {
                    throw new AssertionError(warning.message());
                }
            }
            return Answer.of(analysis.estimates());
        } catch (FourfoldException e) {
            return Answer.declined(e.problem());
        } catch (Watched.Fault fault) {
            throw new AssertionError(fault.getMessage(), fault);
        }
    }
}
