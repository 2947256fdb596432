package dev.fourfold;

import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Assessment.Verdict;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Decision.Status;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Chooses and runs the estimators for each measure, and records why each was chosen or passed over. */
final class Selection {
    /** An estimator on one route to a measure, with its verdict on the data. */
    private record Candidate(Installed provider, Route route, Request request, Assessment assessment) {
        Estimator estimator() {
            return (Estimator) provider.plugin();
        }
    }

    /** What became of a measure: the findings of each estimator that answered, or else why none did. */
    record Outcome(Map<Installed, Findings> answers, List<Decision> decisions, Optional<Refusal> refusal) {}

    private static final Comparator<Candidate> BEST_FIRST = Comparator.<Candidate, Verdict>comparing(
                    candidate -> candidate.assessment().verdict())
            .thenComparing(candidate -> candidate.assessment().rank(), Comparator.reverseOrder());

    private final Catalog catalog;
    private final Context context;
    private final Calls calls;
    private final NullValues nullValues;
    private final List<String> named;
    private final Findings.Builder report;
    /** One estimate can serve several measures, as a risk ratio serves the attributable fraction. */
    private final Map<List<Object>, Supplier<Findings>> attempts = new HashMap<>();

    Selection(Catalog catalog, Context context, Calls calls, NullValues nullValues, Findings.Builder report) {
        this.catalog = catalog;
        this.context = context;
        this.calls = calls;
        this.nullValues = nullValues;
        this.report = report;
        this.named = context.settings().estimators().stream()
                .filter(catalog::isEstimator)
                .toList();
    }

    /** Selects for a measure that the design identifies. */
    Outcome select(Measure measure) {
        List<Candidate> candidates = candidates(measure);
        boolean anyCompetes = candidates.stream()
                .anyMatch(c -> fits(c) && c.provider().description().isDefault());
        boolean explicit = context.settings().allEstimators() || !named.isEmpty();
        Map<Installed, Findings> answers = new LinkedHashMap<>();
        List<Decision> decisions = new ArrayList<>();
        for (Candidate candidate : candidates) {
            Assessment assessment = candidate.assessment();
            String name = candidate.provider().name();
            boolean wanted = explicit
                    ? context.settings().allEstimators() || named.contains(name)
                    : answers.isEmpty()
                            && assessment.verdict() != Verdict.ON_REQUEST
                            && (candidate.provider().description().isDefault() || !anyCompetes);
            if (assessment.verdict() == Verdict.DECLINED) {
                decisions.add(new Decision(measure, name, Status.DECLINED, assessment.reason()));
            } else if (wanted) {
                decisions.add(run(candidate, answers));
            } else {
                decisions.add(new Decision(
                        measure,
                        name,
                        Status.ELIGIBLE,
                        assessment.reason() + whyPassedOver(candidate, explicit, answers)));
            }
        }
        return new Outcome(
                answers,
                decisions,
                answers.isEmpty() ? Optional.of(refusal(measure, candidates, decisions)) : Optional.empty());
    }

    private static String whyPassedOver(Candidate candidate, boolean explicit, Map<Installed, Findings> answers) {
        if (explicit) {
            return " It was not named.";
        }
        return candidate.provider().description().isDefault()
                        && candidate.assessment().verdict() != Verdict.ON_REQUEST
                        && !answers.isEmpty()
                ? " It ranks below " + answers.keySet().iterator().next().name() + "."
                : " It runs when named.";
    }

    /** Returns one candidate for each name, best first. Where a name has several providers, the one that fits. */
    private List<Candidate> candidates(Measure measure) {
        Map<String, Candidate> byName = new TreeMap<>();
        for (Route route : Route.to(measure, context.sample())) {
            Request request = new Request(context, route.estimated(), nullValues.of(route));
            for (Installed provider : catalog.all(Estimator.class)) {
                Candidate other = byName.get(provider.name());
                if (provider.description().measures().contains(route.estimated())
                        && (other == null
                                || Eligibility.closeness(provider, context.sample())
                                        > Eligibility.closeness(other.provider(), context.sample()))) {
                    Assessment assessment = Eligibility.obstacle(provider, context.sample(), route.needs())
                            .map(Assessment::declined)
                            .orElseGet(() ->
                                    calls.assess(provider, () -> ((Estimator) provider.plugin()).assess(request)));
                    byName.put(provider.name(), new Candidate(provider, route, request, assessment));
                }
            }
        }
        return byName.values().stream().sorted(BEST_FIRST).toList();
    }

    private boolean fits(Candidate candidate) {
        return Eligibility.fits(candidate.provider(), context.sample());
    }

    private Decision run(Candidate candidate, Map<Installed, Findings> answers) {
        Measure measure = candidate.route().reported();
        String name = candidate.provider().name();
        try {
            Findings found = attempt(candidate);
            if (found.estimates().isEmpty()) {
                return new Decision(measure, name, Status.DECLINED, "It gave no estimate that can be reported.");
            }
            Findings.Builder renamed = Findings.builder();
            candidate.assessment().warning().ifPresent(renamed::add);
            answers.put(
                    candidate.provider(),
                    renamed.add(candidate.route().report(found)).build());
            return new Decision(
                    measure, name, Status.CHOSEN, candidate.assessment().reason());
        } catch (DeclinedException e) {
            e.warning().ifPresent(report::add);
            return new Decision(measure, name, Status.DECLINED, e.reason());
        }
    }

    private Findings attempt(Candidate candidate) {
        Request request = candidate.request();
        return attempts.computeIfAbsent(List.of(candidate.provider(), request.measure(), request.nullValue()), key -> {
                    try {
                        Findings found = calls.run(
                                candidate.provider(),
                                request.measure(),
                                () -> candidate.estimator().estimate(request));
                        Findings limited = Bootstrap.isWanted(context.settings())
                                        && !found.estimates().isEmpty()
                                ? Bootstrap.of(request, candidate.provider().name(), found)
                                : found;
                        return () -> limited;
                    } catch (DeclinedException e) {
                        return () -> {
                            throw e;
                        };
                    }
                })
                .get();
    }

    private Refusal refusal(Measure measure, List<Candidate> candidates, List<Decision> decisions) {
        Set<String> fitting = candidates.stream()
                .filter(this::fits)
                .map(c -> c.provider().name())
                .collect(Collectors.toSet());
        Map<String, List<String>> namesByReason = new LinkedHashMap<>();
        List<String> valid = new ArrayList<>();
        for (Decision decision : decisions) {
            String name = decision.estimator();
            if (decision.status() == Status.ELIGIBLE) {
                valid.add(name);
            } else if (named.isEmpty() ? fitting.isEmpty() || fitting.contains(name) : named.contains(name)) {
                namesByReason
                        .computeIfAbsent(decision.reason(), reason -> new ArrayList<>())
                        .add(name);
            }
        }
        StringBuilder problem = new StringBuilder("Cannot estimate the " + measure.label())
                .append(named.isEmpty() ? " from these data." : " by " + Words.list(named) + ".");
        boolean shared = namesByReason.size() == 1 && (named.size() == 1 || fitting.isEmpty());
        namesByReason.forEach((reason, names) -> problem.append(shared ? " " : " " + String.join(", ", names) + ": ")
                .append(reason));
        if (namesByReason.isEmpty() && (valid.isEmpty() || !named.isEmpty())) {
            problem.append(
                    named.isEmpty()
                            ? " No installed estimator offers it."
                            : " It is not among that method's measures.");
        }
        return new Refusal(measure, Reason.NO_VALID_ESTIMATOR, problem.toString(), remedy(valid));
    }

    /** An eligible estimator has not run, and may yet decline, so none is promised to work. */
    private String remedy(List<String> eligible) {
        if (!eligible.isEmpty()) {
            return "Others to try, by " + Vocabulary.ESTIMATOR + ": " + String.join(", ", eligible) + ".";
        }
        return context.sample().shape().layout() == Shape.Layout.CATEGORIES
                ? nameTheCases(context.sample())
                : "Ask for another measure, or describe the study differently.";
    }

    static String nameTheCases(Sample sample) {
        return "To compare one level of the outcome with the rest, give "
                + Vocabulary.OUTCOME.with(sample.outcome().name(), "LEVEL") + ".";
    }
}
