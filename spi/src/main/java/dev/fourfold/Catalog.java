package dev.fourfold;

import dev.fourfold.design.Design;
import dev.fourfold.design.DesignProvider;
import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.HypothesisTest;
import dev.fourfold.estimator.Plugin;
import dev.fourfold.estimator.Repeater;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Settings;
import dev.fourfold.study.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The providers and measures that are installed, in an order that does not depend on that of the jars. */
final class Catalog {
    private static final Set<Statement> VOCABULARY = Set.copyOf(Vocabulary.all());
    private static final Map<String, Measure> BUILT_IN_MEASURES =
            Measure.builtIn().stream().collect(Collectors.toMap(Measure::name, measure -> measure));

    static final Catalog EMPTY = new Catalog(List.of(), Designs.CLASSIC, List.of(), null);

    private final List<Installed> installed;
    private final Map<Class<?>, List<Installed>> byKind = new ConcurrentHashMap<>();
    private final Map<Measure, List<Installed>> byMeasure = new ConcurrentHashMap<>();
    private final Designs designs;
    private final List<Measure> measures;
    private final List<Statement> statements;
    private final List<Warning> failures;
    private final @Nullable Warning brokenJar;

    private Catalog(List<Installed> installed, Designs designs, List<Warning> failures, @Nullable Warning brokenJar) {
        this.brokenJar = brokenJar;
        this.installed = installed;
        this.designs = designs;
        this.measures = measuresOf(installed, designs);
        this.statements = statementsOf(installed, designs);
        this.failures = failures;
    }

    Catalog with(List<Plugin> plugins, List<DesignProvider> designProviders, List<Warning> loadFailures) {
        List<Installed> all = new ArrayList<>(installed);
        List<Warning> failed = new ArrayList<>(failures);
        failed.addAll(loadFailures);
        for (Plugin plugin : plugins) {
            try {
                all.add(validated(new Installed(plugin)));
            } catch (RuntimeException | LinkageError | AssertionError e) {
                failed.add(notLoaded(plugin, e));
            }
        }
        all.sort(Comparator.comparing(Installed::name)
                .thenComparing(i -> i.plugin().getClass().getName()));
        Designs allDesigns = designs.with(designProviders, failed);
        failed.sort(Comparator.comparing(Warning::message));
        rejectTwins(all);
        return new Catalog(List.copyOf(all), allDesigns, List.copyOf(failed), brokenJar);
    }

    /** Returns this catalog, knowing that the failure in this warning has cost it some module's estimators. */
    Catalog withBrokenJar(Warning warning) {
        return new Catalog(installed, designs, failures, warning);
    }

    static Warning notLoaded(Object provider, Throwable cause) {
        Log.failure(provider.getClass().getName() + " was not loaded", cause);
        return new Warning(Warning.PLUGIN_FAILED, provider.getClass().getName() + " was not loaded: " + cause);
    }

    private static Installed validated(Installed provider) {
        Description description = provider.description();
        boolean repeats = provider.plugin() instanceof Repeater;
        if (repeats && description.requiredStatements().isEmpty()) {
            throw new IllegalArgumentException("its description requires no statement to switch it on");
        }
        if (!repeats && description.shapes().isEmpty()) {
            throw new IllegalArgumentException("its description names no shape of data");
        }
        if (provider.plugin() instanceof Estimator && description.measures().isEmpty()) {
            throw new IllegalArgumentException("its description names no measure");
        }
        description.measures().forEach(Catalog::rejectLookAlike);
        for (Statement statement : description.statements()) {
            if (Vocabulary.named(statement.name())
                    .filter(known -> !known.equals(statement))
                    .isPresent()) {
                throw new IllegalArgumentException("it redefines the statement " + statement.name());
            }
        }
        return provider;
    }

    /** A look-alike with fewer needs would be reported where the real measure is refused. */
    static void rejectLookAlike(Measure measure) {
        if (!BUILT_IN_MEASURES.getOrDefault(measure.name(), measure).equals(measure)) {
            throw new IllegalArgumentException("it redefines the built-in measure " + measure.name());
        }
    }

    private static void rejectTwins(List<Installed> sorted) {
        for (int i = 0; i < sorted.size(); i++) {
            Installed one = sorted.get(i);
            for (int j = i + 1; j < sorted.size() && sorted.get(j).name().equals(one.name()); j++) {
                if (shareIdentity(one, sorted.get(j))) {
                    throw conflict(one + " and " + sorted.get(j) + " have the same name, measure and shape of data.");
                }
            }
        }
    }

    private static boolean shareIdentity(Installed a, Installed b) {
        if (a.plugin() instanceof Repeater && b.plugin() instanceof Repeater) {
            // A repeater has neither measures nor shapes, so its name is all its identity.
            return true;
        }
        boolean sameTask = a.plugin() instanceof Estimator
                ? !Collections.disjoint(
                        a.description().measures(), b.description().measures())
                : (a.plugin() instanceof HypothesisTest && b.plugin() instanceof HypothesisTest)
                        || (a.plugin() instanceof Supplement && b.plugin() instanceof Supplement);
        return sameTask
                && !Collections.disjoint(
                        a.description().shapes(), b.description().shapes());
    }

    private static List<Measure> measuresOf(List<Installed> providers, Designs designs) {
        Declarations<Measure> measures = new Declarations<>("measure", Measure::name);
        providers.forEach(
                provider -> measures.add(provider, provider.description().measures()));
        designs.schemes().forEach(scheme -> measures.add("the design " + scheme, scheme.usualMeasures()));
        return measures.after(Measure.builtIn());
    }

    private static List<Statement> statementsOf(List<Installed> providers, Designs designs) {
        Declarations<Statement> statements = new Declarations<>("statement", Statement::name);
        providers.forEach(
                provider -> statements.add(provider, provider.description().statements()));
        designs.schemes()
                .forEach(scheme -> statements.add(
                        "the design " + scheme, scheme.requiredStatements().keySet()));
        return statements.after(Vocabulary.all());
    }

    static InputException conflict(String problem) {
        return new InputException(Reason.PLUGIN_CONFLICT, problem, "Remove one of the two, or rename it.");
    }

    List<Installed> installed() {
        return installed;
    }

    List<Installed> all(Class<? extends Plugin> kind) {
        return byKind.computeIfAbsent(
                kind,
                key -> installed.stream()
                        .filter(i -> key.isInstance(i.plugin()))
                        .toList());
    }

    List<Installed> estimatorsOf(Measure measure) {
        return byMeasure.computeIfAbsent(
                measure,
                key -> all(Estimator.class).stream()
                        .filter(provider -> provider.description().measures().contains(key))
                        .toList());
    }

    List<Measure> measures() {
        return measures;
    }

    /** Returns the measures that a design identifies, and that some estimator gives from some shape of its data. */
    List<Measure> measures(Design design) {
        return measures.stream()
                .filter(design::identifies)
                .filter(measure -> Arrays.stream(Shape.Layout.values())
                        .flatMap(layout -> Route.to(measure, design, layout).stream())
                        .anyMatch(route -> estimatorsOf(route.estimated()).stream()
                                .anyMatch(provider ->
                                        Eligibility.allowsFor(provider.description(), design, route.needs()))))
                .toList();
    }

    List<Design> designs() {
        return designs.all();
    }

    List<Statement> statements() {
        return statements;
    }

    List<Warning> failures() {
        return failures;
    }

    /** Returns why estimators that should be here are not, and how to mend that. */
    Optional<Warning> brokenJar() {
        return Optional.ofNullable(brokenJar);
    }

    Measure measure(String name) {
        for (Measure measure : measures) {
            if (measure.name().equals(name)) {
                return measure;
            }
        }
        throw new NameChecks(this)
                .unknown("measure", name, measures.stream().map(Measure::name).toList());
    }

    boolean isEstimator(String name) {
        return all(Estimator.class).stream().anyMatch(i -> i.name().equals(name));
    }

    /** Returns whether the settings name anything that only the providers can vouch for, or may switch on a repeater. */
    static boolean isNeededToCheck(Settings settings) {
        for (Statement statement : settings.stated().list()) {
            if (statement.topic() == Topic.EXTENSIONS || !VOCABULARY.contains(statement)) {
                return true;
            }
        }
        return !settings.estimators().isEmpty()
                || !settings.options().isEmpty()
                || !BUILT_IN_MEASURES.keySet().containsAll(settings.measures());
    }
}
