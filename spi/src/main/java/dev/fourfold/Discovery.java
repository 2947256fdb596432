package dev.fourfold;

import dev.fourfold.design.DesignProvider;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.HypothesisTest;
import dev.fourfold.estimator.Plugin;
import dev.fourfold.estimator.Repeater;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Finds providers with {@link ServiceLoader}. One that cannot be loaded becomes a warning, and the rest stand. */
final class Discovery {
    /** A loader whose service files cannot be listed fails on every attempt, so the attempts are counted. */
    private static final int MAX_FAILURES = 1000;

    private final List<Plugin> plugins = new ArrayList<>();
    private final List<DesignProvider> designs = new ArrayList<>();
    private final Set<Warning> failures = new LinkedHashSet<>();

    private Discovery() {}

    static ClassLoader defaultLoader() {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return context != null ? context : Discovery.class.getClassLoader();
    }

    static Catalog find(ClassLoader parent, List<Path> folders) {
        Discovery discovery = new Discovery();
        URL[] jars = folders.stream().flatMap(discovery::jarsIn).toArray(URL[]::new);
        // One loader for all jars lets a plugin's own dependencies lie beside it. It lives as long as the providers.
        ClassLoader loader = jars.length == 0 ? parent : new URLClassLoader(jars, parent);
        for (Class<? extends Plugin> kind :
                List.of(Estimator.class, HypothesisTest.class, Supplement.class, Repeater.class)) {
            discovery.load(kind, loader, discovery.plugins);
        }
        discovery.load(DesignProvider.class, loader, discovery.designs);
        List<Plugin> estimators =
                discovery.plugins.stream().filter(Estimator.class::isInstance).toList();
        Optional<Warning> brokenJar = FatJars.check(loader, estimators, discovery.failures);
        brokenJar.ifPresent(discovery.failures::add);
        Log.debug(() -> "Found " + discovery.plugins.size() + " providers, with the failures " + discovery.failures);
        Catalog found = Catalog.EMPTY.with(discovery.plugins, discovery.designs, List.copyOf(discovery.failures));
        return brokenJar.map(found::withBrokenJar).orElse(found);
    }

    /** Starts the search, and returns a way to wait for its result. */
    static Supplier<Catalog> findInBackground(ClassLoader parent, List<Path> folders) {
        CompletableFuture<Catalog> search = CompletableFuture.supplyAsync(() -> find(parent, folders), task -> {
            Thread thread = new Thread(task, "fourfold-discovery");
            thread.setDaemon(true);
            thread.start();
        });
        return () -> {
            try {
                return search.join();
            } catch (CompletionException e) {
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        };
    }

    private Stream<URL> jarsIn(Path folder) {
        List<URL> jars = new ArrayList<>();
        try (Stream<Path> files = Files.isRegularFile(folder) ? Stream.of(folder) : Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                if (file.toString().toLowerCase(Locale.ROOT).endsWith(".jar") && opens(file)) {
                    jars.add(file.toRealPath().toUri().toURL());
                }
            }
        } catch (IOException e) {
            throw new InputException(
                    Reason.UNREADABLE_SOURCE,
                    "Cannot read the plugin folder '" + folder + "'.",
                    "Give " + Vocabulary.PLUGINS + " a folder that holds jars.",
                    e);
        }
        return jars.stream();
    }

    /** A class loader passes over a damaged jar in silence. */
    private boolean opens(Path file) {
        try (JarFile jar = new JarFile(file.toFile())) {
            return jar.size() > 0;
        } catch (IOException e) {
            failures.add(new Warning(
                    Warning.PLUGIN_FAILED, file.getFileName() + " is not a readable jar: " + e.getMessage()));
            return false;
        }
    }

    private <T> void load(Class<? extends T> service, ClassLoader loader, List<T> found) {
        rejectShadowedClasses(service, loader);
        Iterator<? extends T> providers = ServiceLoader.load(service, loader).iterator();
        int failed = 0;
        while (failed < MAX_FAILURES) {
            try {
                if (!providers.hasNext()) {
                    return;
                }
                found.add(providers.next());
            } catch (ServiceConfigurationError | LinkageError e) {
                failed++;
                Log.failure("A provider could not be loaded", e);
                String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
                failures.add(new Warning(
                        Warning.PLUGIN_FAILED, "A provider could not be loaded: " + e.getMessage() + cause));
            }
        }
    }

    /** Given two versions of one plugin, ServiceLoader would take whichever jar came first. */
    private static void rejectShadowedClasses(Class<?> service, ClassLoader loader) {
        Map<String, URL> declaredIn = new HashMap<>();
        try {
            for (URL file : Collections.list(loader.getResources("META-INF/services/" + service.getName()))) {
                for (String className : classesListedIn(file)) {
                    URL other = declaredIn.putIfAbsent(className, file);
                    if (other != null && !other.toString().equals(file.toString())) {
                        throw Catalog.conflict(
                                className + " is in both " + fileName(other) + " and " + fileName(file) + ".");
                    }
                }
            }
        } catch (IOException e) {
            throw new InputException(
                    Reason.UNREADABLE_SOURCE,
                    "Cannot list the providers: " + e.getMessage(),
                    "Check the plugin jars.",
                    e);
        }
    }

    private static List<String> classesListedIn(URL file) throws IOException {
        URLConnection connection = file.openConnection();
        connection.setUseCaches(false);
        List<String> names = new ArrayList<>();
        try (InputStream in = connection.getInputStream()) {
            for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                String name = (line.contains("#") ? line.substring(0, line.indexOf('#')) : line).strip();
                if (!name.isEmpty()) {
                    names.add(name);
                }
            }
        }
        return names;
    }

    /** Returns the name of the jar or folder in a location, without the path that leads to it. */
    static String fileName(URL location) {
        String path = URLDecoder.decode(location.getPath().replace("+", "%2B"), StandardCharsets.UTF_8);
        int end = path.contains("/META-INF/") ? path.lastIndexOf("/META-INF/") : path.length();
        while (end > 0 && (path.charAt(end - 1) == '/' || path.charAt(end - 1) == '!')) {
            end--;
        }
        return path.substring(path.lastIndexOf('/', end - 1) + 1, end);
    }
}
