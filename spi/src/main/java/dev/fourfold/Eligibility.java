package dev.fourfold;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.HypothesisTest;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The checks of design, shape and statements that come before a provider is asked anything. */
final class Eligibility {
    private Eligibility() {}

    /** Returns whether a provider handles this kind of data, whatever the design. */
    static boolean fits(Installed provider, Sample sample) {
        return hasShape(provider, sample) && statementMismatch(provider, sample).isEmpty();
    }

    static boolean hasShape(Installed provider, Sample sample) {
        return provider.description().shapes().contains(sample.shape());
    }

    /** Ranks the providers of one name, so that the one nearest to fitting runs, or explains why none does. */
    static int closeness(Installed provider, Sample sample) {
        if (hasShape(provider, sample)) {
            return fits(provider, sample) ? 3 : 2;
        }
        Shape.Layout layout = sample.shape().layout();
        return provider.description().shapes().stream().anyMatch(other -> other.layout() == layout) ? 1 : 0;
    }

    /** Returns the statements that were made, and that rule a provider out because it would ignore them. */
    static List<Statement> ignored(Installed provider, Sample sample) {
        return sample.settings().stated().list().stream()
                .filter(statement -> wouldIgnore(provider, statement))
                .toList();
    }

    private static boolean wouldIgnore(Installed provider, Statement statement) {
        return statement.bindingReason().isPresent()
                && !provider.description().statements().contains(statement)
                && concerns(statement, provider);
    }

    private static Optional<String> statementMismatch(Installed provider, Sample sample) {
        Statements stated = sample.settings().stated();
        Description description = provider.description();
        for (Statement statement : stated.list()) {
            if (wouldIgnore(provider, statement)) {
                return statement.bindingReason();
            }
        }
        for (Statement statement : description.requiredStatements()) {
            if (!stated.has(statement)) {
                return Optional.of("It needs " + statement + ".");
            }
        }
        return Optional.empty();
    }

    /** Returns why a provider must not see this sample, given what its task needs. */
    static Optional<String> obstacle(Installed provider, Sample sample, Set<Distribution> taskNeeds) {
        if (!hasShape(provider, sample)) {
            return Optional.of(shapeMismatch(provider.description(), sample));
        }
        Optional<String> mismatch = statementMismatch(provider, sample);
        if (mismatch.isPresent()) {
            return mismatch;
        }
        Design design = sample.design();
        Description description = provider.description();
        for (Distribution need : description.needs()) {
            if (!design.identifies(need)) {
                return Optional.of("It needs " + need.label() + ", which a " + design + " does not identify.");
            }
        }
        if (taskNeeds.contains(Distribution.RISK)
                && sample.isTypedIn()
                && sample.subcohort().isPresent()) {
            return Optional.of("Typed-in counts do not say how many of the subcohort became cases.");
        }
        if (allowsFor(description, design, taskNeeds)) {
            return Optional.empty();
        }
        return Optional.of("It would take the sample for the population, where this " + design + " fixed "
                + design.sampling().label() + (design.samplingStrata().isEmpty() ? "." : " in each stratum."));
    }

    /** Returns whether a provider may take the sample at face value, or else corrects for the way it was drawn. */
    static boolean allowsFor(Description description, Design design, Set<Distribution> taskNeeds) {
        return (shows(design, taskNeeds) && shows(design, description.needs()))
                || description.corrections().contains(design.sampling());
    }

    private static boolean shows(Design design, Set<Distribution> needs) {
        for (Distribution need : needs) {
            if (!design.shows(need)) {
                return false;
            }
        }
        return true;
    }

    private static String shapeMismatch(Description description, Sample sample) {
        Shape shape = sample.shape();
        List<Shape> sameLayout = description.shapes().stream()
                .filter(other -> other.layout() == shape.layout())
                .toList();
        if (sameLayout.isEmpty()) {
            boolean censored = shape.layout() == Shape.Layout.FOLLOW_UP || shape.layout() == Shape.Layout.PERSON_TIME;
            Set<String> layouts = new LinkedHashSet<>();
            description.shapes().forEach(other -> layouts.add(other.layout().label()));
            return censored && layouts.contains(Shape.Layout.COUNTS.label())
                    ? "It ignores follow-up, and under censoring cases over subjects is no risk."
                    : "It needs " + String.join(" or ", layouts) + ", and these data are "
                            + shape.layout().label() + ".";
        }
        if (shape.isMatched() && sameLayout.stream().noneMatch(Shape::isMatched)) {
            return "It ignores the matching, which calls for a method that is conditional on the sets.";
        }
        return switch (shape.adjustment()) {
            case STRATA ->
                "It does not allow for strata, and these data are stratified by "
                        + sample.strata().orElseThrow().name() + ".";
            case COVARIATES, COVARIATES_IN_SETS -> "It does not handle " + shape + ".";
            default -> "It needs " + sameLayout.get(0) + ", and these data are " + shape + ".";
        };
    }

    /** How the exposure acts is nothing to a table of counts, or to a method that only describes groups. */
    private static boolean concerns(Statement statement, Installed provider) {
        boolean compares = provider.plugin() instanceof HypothesisTest
                || provider.description().measures().stream()
                        .anyMatch(measure -> !Double.isNaN(measure.scale().noEffect()));
        return compares || !(statement.equals(Vocabulary.FORM) || statement.equals(Vocabulary.PER));
    }
}
