package dev.fourfold;

import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.HypothesisTest;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Decision.Status;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Selects for every installed measure and test, as an analysis would, and runs nothing. */
final class DryRun {
    private final Catalog catalog;
    private final Sample sample;
    private final Agenda agenda;
    private final Findings.Builder report = Findings.builder();
    private final Calls calls;
    private final List<Refusal> refused = new ArrayList<>();
    private final List<Decision> decisions = new ArrayList<>();
    private final Map<String, List<String>> options = new TreeMap<>();

    DryRun(Catalog catalog, Sample sample) {
        this.catalog = catalog;
        this.sample = sample;
        this.agenda = new Agenda(catalog, sample);
        this.calls = new Calls(catalog, sample.design(), report);
    }

    Check check(List<Provenance.Option> statements, List<String> notes) {
        report.add(sample.remarks());
        catalog.failures().forEach(report::add);
        report.note("This is a dry run: nothing was fitted. A valid estimator may still decline once it is tried.");
        notes.forEach(report::note);
        selectEstimators();
        List<String> tests = selectTests();
        catalog.all(Supplement.class).stream()
                .filter(provider ->
                        Eligibility.obstacle(provider, sample, Set.of()).isEmpty())
                .forEach(provider -> offer(provider.description().options()));
        offer(SampleOptions.validFor(sample));
        report.add(optionsTable());
        List<Provenance.Option> flags = Stream.concat(statements.stream(), Stream.of(Provenance.Option.of("dry-run")))
                .toList();
        Analysis analysis = new Analysis(
                Account.question(sample, Adjustments.of(sample, Findings.NONE, Set.of())),
                sample.flow(),
                report.build(),
                refused,
                decisions,
                Account.provenance(sample, flags, List.of()));
        return new Check(analysis, tests, Collections.unmodifiableMap(options));
    }

    private void selectEstimators() {
        List<Measure> wanted = agenda.measures();
        NullValues nullValues = new NullValues(
                sample.settings(),
                wanted.stream().filter(m -> agenda.refusal(m).isEmpty()).toList());
        Selection asStated = selection(sample, nullValues);
        Selection unnamed = selection(sample.asking(stated -> stated.without(Vocabulary.ESTIMATOR)), nullValues);
        ResultTable.Builder table = ResultTable.builder(
                        "possibleMeasures", "Measures that can be estimated", Place.DETAILS)
                .field("measure", "Measure", Kind.TEXT)
                .field("chosen", "Reported by", Kind.TEXT)
                .field("others", "On request", Kind.TEXT);
        for (Measure measure : catalog.measures()) {
            Optional<Refusal> refusal = agenda.refusal(measure);
            if (refusal.isEmpty()) {
                Selection.Outcome outcome = (wanted.contains(measure) ? asStated : unnamed).preview(measure);
                List<Decision> verdicts = outcome.decisions().stream()
                        .map(d -> d.status() == Status.CHOSEN && !wanted.contains(measure)
                                ? new Decision(measure, d.estimator(), Status.ELIGIBLE, d.reason())
                                : d)
                        .toList();
                decisions.addAll(verdicts);
                refusal = outcome.refusal();
                if (verdicts.stream().allMatch(d -> d.status() == Status.DECLINED)) {
                    refused.add(unnamed.preview(measure)
                            .refusal()
                            .or(outcome::refusal)
                            .orElseThrow());
                } else {
                    table.row(measure.name(), names(verdicts, Status.CHOSEN), names(verdicts, Status.ELIGIBLE));
                    outcome.valid()
                            .forEach(provider -> offer(provider.description().options()));
                }
            } else {
                refused.add(refusal.get());
            }
            refusal.filter(r -> sample.settings().measures().contains(measure.name()))
                    .ifPresent(r -> report.warn("declined", "The analysis would stop. " + r.message()));
        }
        sample.settings().estimators().stream()
                .filter(catalog::isEstimator)
                .filter(name ->
                        decisions.stream().noneMatch(d -> d.estimator().equals(name) && d.status() == Status.CHOSEN))
                .forEach(name ->
                        report.warn("declined", name + " is named, but is valid for none of the measures asked for."));
        report.add(table.build());
    }

    private Selection selection(Sample of, NullValues nullValues) {
        Context context = new Context(of, new Delegation(catalog));
        return new Selection(new Candidates(catalog, context, calls, nullValues), report, new Selection.Attempts());
    }

    private static String names(List<Decision> decisions, Status status) {
        return decisions.stream()
                .filter(d -> d.status() == status)
                .map(Decision::estimator)
                .collect(Collectors.joining(", "));
    }

    private List<String> selectTests() {
        Context context = new Context(sample, new Delegation(catalog));
        Map<String, Installed> byName = new TreeMap<>();
        catalog.all(HypothesisTest.class)
                .forEach(test -> byName.merge(
                        test.name(),
                        test,
                        (a, b) -> Eligibility.closeness(b, sample) > Eligibility.closeness(a, sample) ? b : a));
        ResultTable.Builder table = ResultTable.builder("possibleTests", "Tests", Place.DATA)
                .field("test", "Test", Kind.TEXT)
                .field("status", "Status", Kind.TEXT)
                .field("reason", "Reason", Kind.TEXT);
        List<String> valid = new ArrayList<>();
        byName.forEach((name, test) -> {
            Assessment assessment = calls.assessTest(test, context);
            boolean isValid = assessment.verdict() != Assessment.Verdict.DECLINED;
            table.row(name, isValid ? "eligible" : "declined", assessment.reason());
            if (isValid) {
                valid.add(name);
                offer(test.description().options());
            }
        });
        report.add(table.build());
        if (!valid.isEmpty()) {
            report.note("The valid tests, besides those of a model, are " + String.join(", ", valid) + ".");
        }
        return List.copyOf(valid);
    }

    /** An option with no listed values takes any. */
    private void offer(Map<String, List<String>> more) {
        more.forEach((key, values) -> options.merge(
                key,
                values,
                (a, b) -> a.isEmpty() || b.isEmpty()
                        ? List.of()
                        : Stream.concat(a.stream(), b.stream()).distinct().toList()));
    }

    private ResultTable optionsTable() {
        ResultTable.Builder table = ResultTable.builder(
                        "possibleOptions", "Options that some valid method takes", Place.DETAILS)
                .field("option", "Option", Kind.TEXT)
                .field("values", "Values", Kind.TEXT);
        options.forEach((key, values) -> table.row(key, values.isEmpty() ? "(any)" : String.join(", ", values)));
        return table.build();
    }
}
