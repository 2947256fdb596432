package dev.fourfold;

import static java.util.Objects.requireNonNull;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Plugin;
import dev.fourfold.result.Provenance;
import java.security.CodeSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A provider that has been found, with its description and the jar that it came from. */
public final class Installed {
    private final Plugin plugin;
    private final Description description;

    Installed(Plugin plugin) {
        this.plugin = plugin;
        this.description = requireNonNull(plugin.describe(), "describe() returned null");
    }

    /** Returns the provider: an estimator, a hypothesis test, a supplement or a repeater. */
    public Plugin plugin() {
        return plugin;
    }

    /** Returns what it said of itself when it was loaded. */
    public Description description() {
        return description;
    }

    /** Returns the method's name. */
    public String name() {
        return description.name();
    }

    /** Returns the name of the jar or folder that holds its class. */
    public String jar() {
        CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
        return source == null || source.getLocation() == null ? "unknown" : Discovery.fileName(source.getLocation());
    }

    /** Returns the version that its module or its jar's manifest declares, or an empty string. */
    public String version() {
        Class<?> type = plugin.getClass();
        // In a fat jar the manifest and the module are the host's.
        if (type.getName().startsWith(Installed.class.getPackageName() + ".")
                && Objects.equals(
                        type.getProtectionDomain().getCodeSource(),
                        Provenance.class.getProtectionDomain().getCodeSource())) {
            return Provenance.currentVersion();
        }
        return Optional.ofNullable(type.getModule().getDescriptor())
                .flatMap(descriptor -> descriptor.rawVersion())
                .or(() -> Optional.ofNullable(type.getPackage().getImplementationVersion()))
                .orElse("");
    }

    Provenance.Method method(List<Measure> measures) {
        return new Provenance.Method(
                name(), measures, description.summary(), description.reference(), jar(), version());
    }

    /** Returns the name, class and jar. */
    @Override
    public String toString() {
        return name() + " (" + plugin.getClass().getName() + " in " + jar() + ")";
    }
}
