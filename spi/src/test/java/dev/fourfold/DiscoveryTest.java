package dev.fourfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiscoveryTest {
    @TempDir
    Path folder;

    /** A provider for the jars that these tests write. */
    public static class First implements Estimator {
        @Override
        public Description describe() {
            return Stubs.describing("twin", Measure.ODDS_RATIO);
        }

        @Override
        public Assessment assess(Request request) {
            return Stubs.FINE;
        }

        @Override
        public Findings estimate(Request request) {
            return Findings.of(List.of(request.estimate("exposure", 9)));
        }
    }

    /** Another class with the same identity. */
    public static final class Second extends First {}

    /** A provider that cannot be made. */
    public static final class Unmakeable extends First {
        public Unmakeable() {
            throw new IllegalStateException("no licence key");
        }
    }

    private void jar(String name, String... providers) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + Estimator.class.getName()));
            jar.write(String.join("\n", providers).getBytes(StandardCharsets.UTF_8));
        }
    }

    @Test
    void providersThatFailToLoadAreNamedAndTheRestStand() throws IOException {
        jar("a plugin.jar", "org.example.Absent", Unmakeable.class.getName(), First.class.getName() + " # a comment");
        Files.writeString(folder.resolve("damaged.jar"), "not a jar");
        Fourfold fourfold = Fourfold.load(List.of(folder));
        assertThat(fourfold.installed()).extracting(Installed::name).containsExactly("twin");
        Analysis analysis = fourfold.analyze(Stubs.caseControl());
        assertThat(analysis.estimate(Measure.ODDS_RATIO).value()).isEqualTo(9);
        assertThat(analysis.warnings().toString()).contains("org.example.Absent", "no licence key", "damaged.jar");
    }

    @Test
    void twoVersionsOfOneJarAreAnErrorThatNamesBoth() throws IOException {
        jar("twin-1.0.jar", First.class.getName());
        jar("twin-2.0.jar", First.class.getName());
        assertThatThrownBy(() -> Fourfold.load(List.of(folder)))
                .hasMessageContainingAll("twin-1.0.jar", "twin-2.0.jar");
    }

    @Test
    void twoProvidersOfOneIdentityAreAnError() {
        assertThatThrownBy(() -> Fourfold.of(new First(), new Second()))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.reason()).isEqualTo(Reason.PLUGIN_CONFLICT))
                .hasMessageContainingAll("First in ", "Second in ");
    }

    @Test
    void aMissingFolderIsAnError() {
        assertThatThrownBy(() -> Fourfold.load(List.of(folder.resolve("absent"))))
                .hasMessageContaining("plugin folder");
    }

    @Test
    void aSearchInTheBackgroundFindsTheSameAndFailsOnUse() throws IOException {
        jar("twin.jar", First.class.getName());
        Analysis analysis = Fourfold.loadInBackground(List.of(folder)).analyze(Stubs.caseControl());
        assertThat(analysis.estimate(Measure.ODDS_RATIO).value()).isEqualTo(9);
        Fourfold failed = Fourfold.loadInBackground(List.of(folder.resolve("absent")));
        assertThatThrownBy(() -> failed.analyze(Stubs.caseControl()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("plugin folder");
    }
}
