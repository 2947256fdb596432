package dev.fourfold;

import dev.fourfold.data.Control;
import dev.fourfold.design.Design;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Repeater;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;

/** Hands a study to the outermost {@link Repeater} that applies to it, and screens what comes back. */
final class Repetition {
    private Repetition() {}

    /** Returns the repeater that takes over a study. */
    static Optional<Installed> of(Catalog catalog, Statements stated) {
        return catalog.all(Repeater.class).stream()
                .filter(provider ->
                        provider.description().requiredStatements().stream().allMatch(stated::has))
                .min(Comparator.comparingInt(provider -> ((Repeater) provider.plugin()).depth()));
    }

    /** Returns the remarks from reading and coding, with the remedies that the repeaters offer. */
    static Findings advised(Catalog catalog, Sample sample) {
        Findings remarks = sample.remarks();
        if (remarks.warnings().isEmpty()) {
            return remarks;
        }
        Findings.Builder failures = Findings.builder();
        Calls calls = new Calls(catalog, sample.design(), failures);
        for (Installed provider : catalog.all(Repeater.class)) {
            remarks = remarks.mapWarnings(warning -> calls.advise(provider, warning, sample));
        }
        return Findings.builder().add(remarks).add(failures.build()).build();
    }

    /** Runs it. Its variations go back to the analyzer, without the statements that were its own. */
    static Analysis run(Catalog catalog, Installed provider, Study study, Function<Study, Analysis> analyzer) {
        Analysis combined;
        try {
            combined = ((Repeater) provider.plugin()).analyze(study, varied -> analyzer.apply(inner(provider, varied)));
        } catch (DeclinedException e) {
            throw new NotEstimableException(
                    Reason.NO_VALID_ESTIMATOR,
                    "any",
                    provider.name() + " is declined. " + e.reason(),
                    "Leave out "
                            + provider.description()
                                    .requiredStatements()
                                    .iterator()
                                    .next() + ", or describe the study differently.");
        }
        Findings.Builder report = Findings.builder();
        Design design = study.design();
        report.add(new Screen(catalog, design, report).pass(provider, combined.findings(), design::identifies));
        Provenance inner = combined.provenance();
        List<Provenance.Method> methods = new ArrayList<>(inner.methods());
        methods.add(provider.method(List.of()));
        return new Analysis(
                combined.question(),
                combined.flow().orElseThrow(),
                report.build(),
                combined.refused(),
                combined.selection(),
                new Provenance(
                        inner.version(),
                        inner.command(),
                        inner.source(),
                        inner.digest(),
                        study.statements(),
                        methods.stream().distinct().toList()));
    }

    /**
     * Returns a study that stands for those that the repeaters would run, and notes how it differs. A repeater is asked
     * only if it supplies the exposure, since another may fit models before its first variation.
     */
    static Study oneOf(Catalog catalog, Study study, List<String> notes) {
        Optional<Installed> found = of(catalog, study.stated());
        if (found.isEmpty()) {
            return study;
        }
        Installed provider = found.get();
        String statement =
                provider.description().requiredStatements().iterator().next().toString();
        Study plain = inner(provider, study);
        boolean hasExposure = Stream.of(Vocabulary.EXPOSURE, Vocabulary.TEST, Vocabulary.MARKER, Vocabulary.EXPOSED_AT)
                .anyMatch(study.stated()::has);
        Study first = hasExposure ? plain : firstVariation(provider, study).orElse(plain);
        notes.add(
                first.equals(plain)
                        ? "The study was checked without " + statement + ", which repeats it."
                        : "Only the first of the analyses of " + statement + " was checked.");
        return oneOf(catalog, first, notes);
    }

    private static Optional<Study> firstVariation(Installed provider, Study study) {
        AtomicReference<Study> first = new AtomicReference<>();
        try {
            ((Repeater) provider.plugin()).analyze(study.threads(1), varied -> {
                first.compareAndSet(null, inner(provider, varied));
                throw new CancellationException("A dry run needs only one variation");
            });
        } catch (CancellationException | DeclinedException e) {
            // If it was the host that cancelled, this says so.
            Control.checkpoint(0);
        }
        return Optional.ofNullable(first.get());
    }

    private static Study inner(Installed provider, Study varied) {
        Study inner = varied;
        for (Statement statement : provider.description().statements()) {
            // A statement such as the seed, which the repeater only shares, stays.
            boolean own = provider.description().requiredStatements().contains(statement)
                    || statement.topic() == Topic.EXTENSIONS
                    || !Vocabulary.all().contains(statement);
            inner = own ? inner.without(statement) : inner;
        }
        return inner;
    }
}
