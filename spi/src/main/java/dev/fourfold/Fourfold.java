package dev.fourfold;

import dev.fourfold.design.Design;
import dev.fourfold.design.DesignProvider;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Scheme;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.estimator.Plugin;
import dev.fourfold.estimator.Repeater;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Settings;
import dev.fourfold.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Analyses studies with the estimators that are installed.
 *
 * <pre>{@code
 * Study study = Study.of(Design.caseControl(), TwoByTwo.exposed(688, 650).unexposed(21, 59));
 * Estimate oddsRatio = Fourfold.load().analyze(study).estimate(Measure.ODDS_RATIO);
 * }</pre>
 *
 * <p>An instance is immutable and safe to share between threads. It never prints or exits.
 */
public final class Fourfold {
    private final Supplier<Catalog> catalog;

    private Fourfold(Supplier<Catalog> catalog) {
        this.catalog = catalog;
    }

    private Fourfold(Catalog catalog) {
        this(() -> catalog);
    }

    /**
     * Finds the providers on the class path and the module path, through the thread's context class loader.
     *
     * @throws InputException if two providers have one identity
     */
    public static Fourfold load() {
        return load(Discovery.defaultLoader());
    }

    /** Finds the providers that a class loader can see. */
    public static Fourfold load(ClassLoader loader) {
        return new Fourfold(Discovery.find(loader, List.of()));
    }

    /** Finds the installed providers, and those in the jars of some folders. */
    public static Fourfold load(List<Path> pluginFolders) {
        return new Fourfold(Discovery.find(Discovery.defaultLoader(), pluginFolders));
    }

    /**
     * Does what {@link #load(List)} does, on a thread of its own, so that a program that has just started can read its
     * data meanwhile. A failure is thrown by each later call, in place of this one.
     */
    public static Fourfold loadInBackground(List<Path> pluginFolders) {
        return new Fourfold(Discovery.findInBackground(Discovery.defaultLoader(), List.copyOf(pluginFolders)));
    }

    /** Returns an instance that has these providers and no others. */
    public static Fourfold of(Plugin... plugins) {
        return new Fourfold(Catalog.EMPTY).with(plugins);
    }

    /** Returns an instance that has these providers too, which need no jar or service file. */
    public Fourfold with(Plugin... plugins) {
        return new Fourfold(catalog.get().with(List.of(plugins), List.of(), List.of()));
    }

    /**
     * Returns an instance that has these designs too, which need no jar or service file.
     *
     * @since 0.2.0
     */
    public Fourfold withDesigns(DesignProvider... providers) {
        return new Fourfold(catalog.get().with(List.of(), List.of(providers), List.of()));
    }

    /**
     * Estimates what the study's design identifies, each measure by the best valid estimator unless others are named.
     *
     * @throws InputException if the description or the data are at fault
     * @throws NotEstimableException if a measure that the study names cannot be estimated, or nothing can
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, the study is cancelled, or its
     *     deadline passes
     */
    public Analysis analyze(Study study) {
        Settings settings = study.settings();
        return settings.control().call(() -> analyze(study, settings));
    }

    private Analysis analyze(Study study, Settings settings) {
        // Most studies need no provider until their data are read, so the search for providers may go on meanwhile.
        if (Catalog.isNeededToCheck(settings)) {
            Catalog known = catalogFor(study.design());
            new NameChecks(known).check(settings);
            Optional<Installed> repeater = Repetition.of(known, settings.stated());
            if (repeater.isPresent()) {
                return Repetition.run(known, repeater.get(), study, this::analyze);
            }
        }
        try (Sample sample = Sample.of(study)) {
            Catalog known = catalogFor(study.design());
            Selection.Attempts attempts = new Selection.Attempts();
            return EstimatesFirst.of(known, study, sample, attempts)
                    .orElseGet(() -> new Run(known, sample, study.statements(), attempts).analysis());
        }
    }

    /**
     * Says which measures, estimators, tests and options are valid for a study, and why the others are not. It reads
     * and codes the data, and selects as {@link #analyze} does, but fits nothing.
     *
     * @throws InputException if the description or the data are at fault
     * @since 0.2.0
     */
    public Check check(Study study) {
        return study.settings().control().call(() -> {
            Catalog known = catalogFor(study.design());
            new NameChecks(known).check(study.settings());
            List<String> notes = new ArrayList<>();
            try (Sample sample = Sample.of(Repetition.oneOf(known, study, notes))) {
                return new DryRun(known, sample).check(study.statements(), notes);
            }
        });
    }

    /** A design that is handed over directly may bring measures of its own, as one that was discovered does. */
    private Catalog catalogFor(Design design) {
        Scheme scheme = design.scheme();
        Catalog known = catalog.get();
        return known.measures().containsAll(scheme.usualMeasures())
                ? known
                : known.with(List.of(), List.of(() -> List.of(scheme)), List.of());
    }

    /**
     * Returns the classic designs, and those that plugins have brought.
     *
     * @since 0.2.0
     */
    public List<Design> designs() {
        return catalog.get().designs();
    }

    /**
     * Returns the {@link Vocabulary}, and the statements that plugins have declared.
     *
     * @since 0.2.0
     */
    public List<Statement> statements() {
        return catalog.get().statements();
    }

    /** Returns the estimators, tests and supplements, in order of name. No other kind will join this list. */
    public List<Installed> installed() {
        return catalog.get().installed().stream()
                .filter(provider -> !(provider.plugin() instanceof Repeater))
                .toList();
    }

    /**
     * Returns the repeaters, in order of name.
     *
     * @since 0.2.0
     */
    public List<Installed> repeaters() {
        return catalog.get().all(Repeater.class);
    }

    /** Returns the built-in measures, and those that plugins have brought. */
    public List<Measure> measures() {
        return catalog.get().measures();
    }

    /**
     * Returns those of the measures that a design identifies for which an estimator is installed that allows for its
     * sampling. Whether one suits a study's own data is what {@link #check} tells.
     *
     * @since 0.2.0
     */
    public List<Measure> measures(Design design) {
        return catalogFor(design).measures(design);
    }

    /** Returns a warning for each provider or jar that could not be loaded. Every analysis repeats them. */
    public List<Warning> failures() {
        return catalog.get().failures();
    }
}
