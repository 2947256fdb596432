package dev.fourfold;

import dev.fourfold.estimator.Plugin;
import dev.fourfold.result.Warning;
import dev.fourfold.text.Words;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Notices a jar that holds several of Fourfold's modules, and the service files of only one. */
final class FatJars {
    private static final String REMEDY =
            "Merge the files in META-INF/services when the jar is built: in Maven, give the shade"
                    + " plugin a ServicesResourceTransformer; in Gradle, call mergeServiceFiles() in shadowJar, with"
                    + " duplicatesStrategy = DuplicatesStrategy.INCLUDE.";

    /** An exported class of each module that has estimators, by which to tell whether the module is there. */
    private static final List<String> MODULE_CLASSES = List.of(
            "classical.plan.Plan",
            "regression.glm.Regression",
            "cohort.lexis.Lexis",
            "diagnostics.RocCurve",
            "causal.Bias");

    private FatJars() {}

    /** Returns a warning if some module's classes are there, but none of its estimators was listed. */
    static Optional<Warning> check(ClassLoader loader, List<? extends Plugin> estimators, Set<Warning> failures) {
        List<String> unlisted = new ArrayList<>();
        for (String name : MODULE_CLASSES) {
            String module = name.substring(0, name.indexOf('.'));
            // The name is built from this package's own, which a relocating build changes alike.
            String prefix = FatJars.class.getPackageName() + "." + module + ".";
            boolean isListed = estimators.stream()
                            .anyMatch(plugin -> plugin.getClass().getName().startsWith(prefix))
                    || failures.stream().anyMatch(failure -> failure.message().contains(prefix));
            if (!isListed && isInAJar(loader, FatJars.class.getPackageName() + "." + name)) {
                unlisted.add(module);
            }
        }
        return unlisted.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        Warning.PLUGIN_FAILED,
                        "The estimators of Fourfold's " + Words.list(unlisted)
                                + (unlisted.size() == 1 ? " module" : " modules")
                                + " are missing: their classes are here, but no service file lists them. " + REMEDY));
    }

    private static boolean isInAJar(ClassLoader loader, String className) {
        URL file = loader.getResource(className.replace('.', '/') + ".class");
        return file != null && file.getProtocol().equals("jar");
    }
}
