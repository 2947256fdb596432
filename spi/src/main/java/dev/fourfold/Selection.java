package dev.fourfold;

import dev.fourfold.Candidates.Candidate;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Assessment.Verdict;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Decision.Status;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Chooses and runs the estimators for each measure, and records why each was chosen or passed over. */
final class Selection {
    /**
     * What became of a measure: the findings of each estimator that answered, or else why none did.
     *
     * @param valid the estimators that did not decline on seeing the data
     */
    record Outcome(
            Map<Installed, Findings> answers,
            List<Decision> decisions,
            List<Installed> valid,
            Optional<Refusal> refusal) {
        /** Returns whether one of the valid estimators ran, and only then declined. */
        boolean hasFailedTrial() {
            return decisions.stream()
                            .filter(decision -> decision.status() != Status.DECLINED)
                            .count()
                    < valid.size();
        }
    }

    /** What each estimator has given. One estimate can serve several measures, as a risk ratio serves a fraction. */
    static final class Attempts {
        private final Map<List<Object>, Supplier<Findings>> results = new HashMap<>();

        void clear() {
            results.clear();
        }
    }

    private final Candidates offers;
    private final Context context;
    private final Calls calls;
    private final List<String> named = new ArrayList<>();
    private final Findings.Builder report;
    private final Attempts attempts;

    Selection(Candidates offers, Findings.Builder report, Attempts attempts) {
        this.offers = offers;
        this.context = offers.context();
        this.calls = offers.calls();
        this.report = report;
        this.attempts = attempts;
        named.addAll(context.settings().estimators());
        named.removeIf(name -> !offers.catalog().isEstimator(name));
    }

    /** Selects for a measure that the design identifies. */
    Outcome select(Measure measure) {
        return select(measure, this::run);
    }

    /** Selects as if each estimator that was tried had answered. */
    Outcome preview(Measure measure) {
        return select(measure, (candidate, answers) -> {
            answers.put(candidate.provider(), Findings.NONE);
            return new Decision(
                    measure,
                    candidate.provider().name(),
                    Status.CHOSEN,
                    candidate.assessment().reason());
        });
    }

    /**
     * Returns the estimates that {@link #select} would, asking only the estimators that are named or that compete to be
     * the default. Where none of those answers, it returns none.
     */
    List<Estimate> estimates(Measure measure) {
        Map<Installed, Findings> answers = new LinkedHashMap<>();
        for (Candidate candidate : offers.of(measure, this::contends)) {
            if (candidate.assessment().verdict() != Verdict.DECLINED && isWanted(candidate, answers, true)) {
                run(candidate, answers);
            }
        }
        List<Estimate> estimates = new ArrayList<>();
        answers.values().forEach(found -> estimates.addAll(found.estimates()));
        return estimates;
    }

    private boolean contends(Installed provider) {
        return (named.isEmpty() ? provider.description().isDefault() : named.contains(provider.name()))
                && Eligibility.fits(provider, context.sample());
    }

    private boolean isExplicit() {
        return context.settings().allEstimators() || !named.isEmpty();
    }

    private boolean isWanted(Candidate candidate, Map<Installed, Findings> answers, boolean anyCompetes) {
        return isExplicit()
                ? context.settings().allEstimators()
                        || named.contains(candidate.provider().name())
                : answers.isEmpty()
                        && candidate.assessment().verdict() != Verdict.ON_REQUEST
                        && (candidate.provider().description().isDefault() || !anyCompetes);
    }

    private Outcome select(Measure measure, BiFunction<Candidate, Map<Installed, Findings>, Decision> trial) {
        List<Candidate> candidates = offers.of(measure, provider -> true);
        boolean anyCompetes = candidates.stream()
                .anyMatch(c -> fits(c) && c.provider().description().isDefault());
        Map<Installed, Findings> answers = new LinkedHashMap<>();
        List<Decision> decisions = new ArrayList<>();
        for (Candidate candidate : candidates) {
            Assessment assessment = candidate.assessment();
            String name = candidate.provider().name();
            if (assessment.verdict() == Verdict.DECLINED) {
                decisions.add(new Decision(measure, name, Status.DECLINED, assessment.reason()));
            } else if (isWanted(candidate, answers, anyCompetes)) {
                decisions.add(trial.apply(candidate, answers));
            } else {
                decisions.add(new Decision(
                        measure,
                        name,
                        Status.ELIGIBLE,
                        assessment.reason() + whyPassedOver(candidate, isExplicit(), answers)));
            }
        }
        return new Outcome(
                answers,
                decisions,
                candidates.stream()
                        .filter(c -> c.assessment().verdict() != Verdict.DECLINED)
                        .map(Candidate::provider)
                        .toList(),
                answers.isEmpty()
                        ? Optional.of(new NoEstimate(offers.catalog(), context.sample(), named)
                                .of(measure, candidates, decisions))
                        : Optional.empty());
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
        return attempts.results
                .computeIfAbsent(List.of(candidate.provider(), request.measure(), request.nullValue()), key -> {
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
}
