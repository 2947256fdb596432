package dev.fourfold;

import dev.fourfold.Candidates.Candidate;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Decision.Status;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Says why no estimator gave a measure that the design identifies, or why a whole analysis gave nothing.
 *
 * @param named the estimators that the analyst asked for
 */
record NoEstimate(Catalog catalog, Sample sample, List<String> named) {

    Refusal of(Measure measure, List<Candidate> candidates, List<Decision> decisions) {
        List<Candidate> fitting = candidates.stream()
                .filter(c -> Eligibility.fits(c.provider(), sample))
                .toList();
        if (named.isEmpty() && !fitting.isEmpty() && fitting.stream().noneMatch(this::allowsForSampling)) {
            // To list methods that the sampling rules out anyway would hide what the analyst can change.
            List<Candidate> suited =
                    candidates.stream().filter(this::suitsShapeAndSampling).toList();
            List<String> ignored = suited.stream()
                    .flatMap(c -> Eligibility.ignored(c.provider(), sample).stream())
                    .map(Statement::toString)
                    .distinct()
                    .toList();
            if (!ignored.isEmpty()) {
                return refusal(measure, reasons(measure, suited, decisions), leaveOut(ignored));
            }
            if (suited.isEmpty()) {
                return forWantOfACorrection(measure);
            }
        }
        List<String> eligible = decisions.stream()
                .filter(d -> d.status() == Status.ELIGIBLE)
                .map(Decision::estimator)
                .toList();
        return refusal(measure, reasons(measure, fitting, decisions), remedy(eligible));
    }

    private boolean allowsForSampling(Candidate candidate) {
        return Eligibility.allowsFor(
                candidate.provider().description(),
                sample.design(),
                candidate.route().needs());
    }

    private boolean suitsShapeAndSampling(Candidate candidate) {
        return Eligibility.hasShape(candidate.provider(), sample) && allowsForSampling(candidate);
    }

    private static Refusal refusal(Measure measure, String problem, String remedy) {
        return new Refusal(measure, Reason.NO_VALID_ESTIMATOR, problem, remedy);
    }

    /** Gives the reasons of the named estimators, or else of the nearest ones, or where there are none of all. */
    private String reasons(Measure measure, List<Candidate> nearest, List<Decision> decisions) {
        Set<String> near = nearest.stream().map(c -> c.provider().name()).collect(Collectors.toSet());
        Map<String, List<String>> namesByReason = new LinkedHashMap<>();
        boolean anyEligible = false;
        for (Decision decision : decisions) {
            String name = decision.estimator();
            if (decision.status() == Status.ELIGIBLE) {
                anyEligible = true;
            } else if (named.isEmpty() ? near.isEmpty() || near.contains(name) : named.contains(name)) {
                namesByReason
                        .computeIfAbsent(decision.reason(), reason -> new ArrayList<>())
                        .add(name);
            }
        }
        StringBuilder problem = new StringBuilder("Cannot estimate the " + measure.label())
                .append(named.isEmpty() ? " from these data." : " by " + Words.list(named) + ".");
        boolean shared = namesByReason.size() == 1 && (named.size() == 1 || near.isEmpty());
        namesByReason.forEach((reason, names) -> problem.append(shared ? " " : " " + String.join(", ", names) + ": ")
                .append(reason));
        if (namesByReason.isEmpty() && (!anyEligible || !named.isEmpty())) {
            problem.append(
                    named.isEmpty()
                            ? " No installed estimator offers it."
                            : " It is not among that method's measures.");
        } else if (namesByReason.isEmpty()) {
            problem.append(" The methods that offer it here are never the default, and must be named.");
        }
        return problem.toString();
    }

    private Refusal forWantOfACorrection(Measure measure) {
        Design design = sample.design();
        List<String> others = UsualMeasures.of(sample).stream()
                .distinct()
                .filter(other -> design.identifies(other) && isServed(other))
                .map(Measure::label)
                .toList();
        return refusal(
                measure,
                "Cannot estimate the " + measure.label() + " from this " + design + ". The design identifies it, but"
                        + " every installed estimator for " + sample.shape()
                        + " would take the sample for the population,"
                        + " where the sampling fixed "
                        + design.sampling().label() + (design.samplingStrata().isEmpty() ? "." : " in each stratum."),
                others.isEmpty() ? remedy(List.of()) : "Ask for the " + String.join(" or the ", others) + " instead.");
    }

    /** Returns whether some estimator of a measure suits the shape and the sampling, whatever else was stated. */
    private boolean isServed(Measure measure) {
        return Route.to(measure, sample).stream()
                .anyMatch(route -> catalog.estimatorsOf(route.estimated()).stream()
                        .anyMatch(provider -> Eligibility.hasShape(provider, sample)
                                && Eligibility.allowsFor(provider.description(), sample.design(), route.needs())));
    }

    /** An eligible estimator has not run, and may yet decline, so none is promised to work. */
    private String remedy(List<String> eligible) {
        if (!eligible.isEmpty()) {
            return "Others to try, by " + Vocabulary.ESTIMATOR + ": " + String.join(", ", eligible) + ".";
        }
        return sample.shape().layout() == Shape.Layout.CATEGORIES
                ? nameTheCases()
                : "Ask for another measure, or describe the study differently.";
    }

    /** Returns the exception for an analysis that gave nothing, from the refusal that is most to the point. */
    NotEstimableException ofAll(List<Refusal> refused, Set<Measure> tried, Agenda agenda) {
        // What the data ruled out is more to the point than what the design never allowed, or nothing ever offered.
        boolean onlyShapeIsAtFault = UsualMeasures.of(sample).stream()
                        .anyMatch(m -> agenda.refusal(m).isEmpty())
                && catalog.all(Estimator.class).stream().noneMatch(p -> Eligibility.fits(p, sample));
        List<String> binding = sample.settings().stated().list().stream()
                .filter(statement -> statement.bindingReason().isPresent())
                .map(Statement::toString)
                .toList();
        return refused.stream()
                .filter(refusal -> !onlyShapeIsAtFault || refusal.reason() == Reason.NO_VALID_ESTIMATOR)
                .max(Comparator.<Refusal>comparingInt(refusal ->
                                refusal.reason() != Reason.NO_VALID_ESTIMATOR ? 0 : isServed(refusal.measure()) ? 2 : 1)
                        // What stopped an estimator that had begun is all that stood in the way of an answer.
                        .thenComparing(refusal -> tried.contains(refusal.measure())))
                .map(Refusal::toException)
                .orElseGet(() -> new NotEstimableException(
                        Reason.NO_VALID_ESTIMATOR,
                        "any",
                        "No installed estimator handles " + sample.shape() + " from a " + sample.design()
                                + (binding.isEmpty() ? "" : " with " + Words.list(binding)) + ".",
                        catalog.installed().isEmpty()
                                ? "Add fourfold-all, or a module of estimators, to the program."
                                : binding.isEmpty() ? simplerShape() : leaveOut(binding)));
    }

    private static String leaveOut(List<String> statements) {
        return "Describe the study differently, or if that changes nothing that matters, leave out "
                + Words.list(statements) + ".";
    }

    private String simplerShape() {
        if (sample.exposure().isEmpty() && sample.markers().isEmpty()) {
            return "Name an exposure, or adjust for less.";
        }
        if (sample.shape().layout() == Shape.Layout.CATEGORIES) {
            return "Name a numeric exposure in " + Vocabulary.FACTOR + " too, and adjust by " + Vocabulary.STRATA + ". "
                    + nameTheCases();
        }
        return sample.terms().isEmpty()
                ? "Adjust for less."
                : "Use " + Vocabulary.STRATA + " in place of " + Vocabulary.ADJUST + ", or adjust for less.";
    }

    private String nameTheCases() {
        return "To compare one level of the outcome with the rest, give "
                + Vocabulary.OUTCOME.mention(sample.outcome().name(), "LEVEL") + ".";
    }
}
