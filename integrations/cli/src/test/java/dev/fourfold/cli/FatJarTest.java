package dev.fourfold.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.Fourfold;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.result.Provenance;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shades Fourfold's modules into a host's jar as build tools do, where the first file of a name wins, and runs it. */
class FatJarTest {
    private static final String SERVICES = "META-INF/services/";
    private static final List<String> COX = List.of(("analyze examples/data/workers.csv --design cohort --outcome died"
                    + " --exit age_out --exposure exposed --adjust smoker --measure hazard-ratio --format json")
            .split(" ", -1));

    @TempDir
    Path folder;

    @Test
    void withServicesMergedItRunsAndKnowsItsOwnVersion() throws Exception {
        Call call = run(true, COX);
        assertThat(call.json().at("/estimates/0/estimator").asText()).isEqualTo("cox");
        assertThat(call.json().at("/provenance/methods/0/jar").asText()).isEqualTo("host.jar");
        assertThat(call.json().get("provenance").findValuesAsText("version")).containsOnly(Provenance.currentVersion());
        assertThat(call.out()).doesNotContain("plugin-failed");
    }

    @Test
    void withoutThemItNamesTheRemedy() throws Exception {
        Call refused = run(false, COX);
        assertThat(refused.status()).isEqualTo(Cli.NOT_ESTIMABLE);
        assertThat(refused.err())
                .contains("modules are missing", "ServicesResourceTransformer", "mergeServiceFiles()")
                .doesNotContain("djust for less");
        // A new module of estimators must be added to FatJars.
        assertThat(refused.err())
                .contains(Fourfold.load().installed().stream()
                        .filter(provider -> provider.plugin() instanceof Estimator)
                        .map(provider -> provider.plugin().getClass().getName().split("\\.", -1)[2])
                        .filter(module -> !module.equals("classical"))
                        .toList());
        Call warned =
                run(false, List.of("table --design cohort --exposed 5 9 --unexposed 3 9 --format json".split(" ", -1)));
        assertThat(warned.json().get("warnings").toString()).contains("plugin-failed", "ServicesResourceTransformer");
    }

    private Call run(boolean merging, List<String> words) throws IOException, InterruptedException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        List<String> classPath =
                new ArrayList<>(List.of(folder.resolve("host.jar").toString()));
        // The classical module comes first, so that its service files are the ones to survive.
        List<Path> entries = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .sorted((a, b) ->
                        Boolean.compare(b.contains("estimators-classical"), a.contains("estimators-classical")))
                .map(Path::of)
                .filter(Files::exists)
                .toList();
        for (Path entry : entries) {
            if (Files.isDirectory(entry)) {
                collect(entry, files, merging);
            } else if (entry.getFileName().toString().startsWith("fourfold-")) {
                try (FileSystem jar = FileSystems.newFileSystem(entry)) {
                    collect(jar.getPath("/"), files, merging);
                }
            } else {
                classPath.add(entry.toString());
            }
        }
        write(files);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                String.join(File.pathSeparator, classPath),
                Main.class.getName()));
        command.addAll(words);
        Process process = new ProcessBuilder(command)
                .redirectError(folder.resolve("err").toFile())
                .start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Call(process.waitFor(), out, Files.readString(folder.resolve("err")));
    }

    private static void collect(Path root, Map<String, byte[]> files, boolean merging) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                String name = root.relativize(file).toString().replace(File.separatorChar, '/');
                if (name.startsWith("dev/fourfold/") || name.startsWith(SERVICES)) {
                    files.merge(
                            name,
                            Files.readAllBytes(file),
                            (first, next) -> merging && name.startsWith(SERVICES)
                                    ? (new String(first, UTF_8) + "\n" + new String(next, UTF_8)).getBytes(UTF_8)
                                    : first);
                }
            }
        }
    }

    private void write(Map<String, byte[]> files) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.IMPLEMENTATION_VERSION, "99.9");
        try (JarOutputStream jar = new JarOutputStream(
                new BufferedOutputStream(Files.newOutputStream(folder.resolve("host.jar"))), manifest)) {
            jar.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                jar.putNextEntry(new JarEntry(file.getKey()));
                jar.write(file.getValue());
            }
        }
    }
}
