package dev.fourfold;

import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.HypothesisTest;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Settings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** One analysis: the estimators for each measure, then the tests, then the supplements. */
final class Run {
    private final Catalog catalog;
    private final Sample sample;
    private final Settings settings;
    private final List<Provenance.Option> statements;
    private final Context context;
    private final Agenda agenda;
    private final Calls calls;
    private final Selection.Attempts attempts;
    private final Findings.Builder report = Findings.builder();
    private final List<Refusal> refused = new ArrayList<>();
    /** The measures for which an estimator ran and then declined. */
    private final Set<Measure> tried = new HashSet<>();

    private final List<Decision> decisions = new ArrayList<>();
    /** Each provider that ran, with the measures that it reported. */
    private final Map<Installed, List<Measure>> ran = new LinkedHashMap<>();

    private final Set<Installed> supplements = new HashSet<>();

    Run(Catalog catalog, Sample sample, List<Provenance.Option> statements, Selection.Attempts attempts) {
        this.attempts = attempts;
        this.catalog = catalog;
        this.sample = sample;
        this.settings = sample.settings();
        this.statements = statements;
        this.context = new Context(sample, new Delegation(catalog));
        this.agenda = new Agenda(catalog, sample);
        this.calls = new Calls(catalog, sample.design(), report);
    }

    Analysis analysis() {
        try {
            return complete();
        } catch (NotEstimableException e) {
            throw calls.explained(e);
        }
    }

    private Analysis complete() {
        report.add(Repetition.advised(catalog, sample));
        catalog.failures().forEach(report::add);
        estimate();
        catalog.all(HypothesisTest.class).forEach(this::test);
        settings.estimators().stream().filter(catalog::isEstimator).forEach(this::accountFor);
        Findings inferred = report.build();
        catalog.all(Supplement.class).forEach(this::supplement);
        if (inferred.estimates().isEmpty()
                && inferred.tests().isEmpty()
                && report.build().tables().stream().noneMatch(ResultTable::isAnswer)) {
            throw new NoEstimate(catalog, sample, List.of()).ofAll(refused, tried, agenda);
        }
        Caveats.add(sample, report.build(), ran.keySet(), supplements, report);
        Findings found = report.build();
        List<Provenance.Method> methods = new ArrayList<>();
        ran.forEach((provider, measures) -> methods.add(provider.method(measures)));
        return new Analysis(
                Account.question(sample, Adjustments.of(sample, found, ran.keySet())),
                sample.flow(),
                found,
                refused,
                decisions,
                Account.provenance(sample, statements, methods));
    }

    private void estimate() {
        List<Measure> measures = agenda.measures();
        if (!settings.measures().isEmpty()) {
            measures.forEach(measure -> agenda.refusal(measure).ifPresent(refusal -> {
                throw refusal.toException();
            }));
        }
        NullValues nullValues = new NullValues(
                settings,
                measures.stream().filter(m -> agenda.refusal(m).isEmpty()).toList());
        Selection selection = new Selection(new Candidates(catalog, context, calls, nullValues), report, attempts);
        for (Measure measure : measures) {
            agenda.refusal(measure).ifPresentOrElse(refused::add, () -> accept(measure, selection.select(measure)));
        }
        nullValues.note(report.build().estimates()).ifPresent(report::note);
    }

    private void accept(Measure measure, Selection.Outcome outcome) {
        decisions.addAll(outcome.decisions());
        if (outcome.hasFailedTrial()) {
            tried.add(measure);
        }
        outcome.answers().forEach((provider, findings) -> {
            report.add(findings);
            ran.computeIfAbsent(provider, key -> new ArrayList<>()).add(measure);
        });
        if (outcome.refusal().isPresent() && !settings.measures().isEmpty()) {
            throw outcome.refusal().get().toException();
        }
        outcome.refusal().filter(refusal -> agenda.isExpected(measure)).ifPresent(refused::add);
    }

    /** An estimator that the analyst named must not vanish from the result without a word. */
    private void accountFor(String name) {
        if (ran.keySet().stream()
                .anyMatch(provider -> provider.plugin() instanceof Estimator
                        && provider.name().equals(name))) {
            return;
        }
        List<Measure> its = agenda.measuresOf(name);
        Optional<Refusal> refusal =
                refused.stream().filter(r -> its.contains(r.measure())).findFirst();
        boolean answered = ran.keySet().stream()
                .anyMatch(provider -> provider.plugin() instanceof Estimator || isNamedTest(provider));
        if (!answered && refusal.isPresent()) {
            throw refusal.get().toException();
        }
        String reason = decisions.stream()
                .filter(decision -> decision.estimator().equals(name))
                .map(Decision::reason)
                .findFirst()
                .or(() -> refusal.map(Refusal::problem))
                .orElse("It estimates none of the measures asked for.");
        report.warn("declined", name + " was named but did not run. " + reason);
    }

    private boolean isNamedTest(Installed provider) {
        return settings.estimators().contains(provider.name()) && !catalog.isEstimator(provider.name());
    }

    private void test(Installed provider) {
        HypothesisTest test = (HypothesisTest) provider.plugin();
        boolean named = isNamedTest(provider);
        boolean asked = named || settings.allEstimators();
        if (!asked && !provider.description().isDefault()) {
            return;
        }
        Assessment assessment = calls.assessTest(provider, context);
        if (assessment.verdict() == Assessment.Verdict.DECLINED) {
            if (named && (Eligibility.fits(provider, sample) || !hasProviderThatFits(provider.name()))) {
                report.warn("declined", provider.name() + " was named but did not run. " + assessment.reason());
            }
        } else if (asked || assessment.verdict() == Assessment.Verdict.SUITABLE) {
            if (contribute(provider, () -> test.test(context), named)) {
                assessment.warning().ifPresent(report::add);
                ran.put(provider, List.of());
            }
        }
    }

    private boolean hasProviderThatFits(String name) {
        return catalog.installed().stream().anyMatch(p -> p.name().equals(name) && Eligibility.fits(p, sample));
    }

    private void supplement(Installed provider) {
        if (Eligibility.obstacle(provider, sample, Set.of()).isEmpty()) {
            supplements.add(provider);
            Findings soFar = report.build();
            if (contribute(provider, () -> ((Supplement) provider.plugin()).supplement(context, soFar), true)
                    && report.build().tests().size() > soFar.tests().size()) {
                ran.put(provider, List.of());
            }
        }
    }

    private boolean contribute(Installed provider, Supplier<Findings> call, boolean expected) {
        try {
            report.add(calls.run(provider, null, call));
            return true;
        } catch (DeclinedException e) {
            e.warning()
                    .or(() -> Optional.of(new Warning("declined", provider.name() + " did not run. " + e.reason()))
                            .filter(warning -> expected))
                    .ifPresent(report::add);
            return false;
        }
    }
}
