package dev.fourfold.design;

import dev.fourfold.design.classic.ClassicDesigns;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Finds the schemes on the class path and the module path. */
final class InstalledSchemes {
    /** A loader whose service files cannot be listed fails on every attempt, so the attempts are counted. */
    private static final int MOST_FAILURES = 1000;

    private InstalledSchemes() {}

    static List<Scheme> find() {
        // The classic ones are named first, so that neither a broken plugin nor a jar without its service files loses
        // them.
        Map<String, Scheme> schemes = new LinkedHashMap<>();
        new ClassicDesigns().schemes().forEach(scheme -> schemes.put(scheme.name(), scheme));
        Iterator<DesignProvider> providers =
                ServiceLoader.load(DesignProvider.class).iterator();
        int failures = 0;
        while (failures < MOST_FAILURES) {
            try {
                if (!providers.hasNext()) {
                    break;
                }
                providers.next().schemes().forEach(scheme -> schemes.putIfAbsent(scheme.name(), scheme));
            } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
                // Fourfold.load reports the provider that failed, and those after it still count.
                failures++;
            }
        }
        return List.copyOf(schemes.values());
    }
}
