package dev.fourfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs what the manual shows. A block marked {@code sh} runs in a shell, and a {@code text} block straight after it
 * must be part of its output. A block marked {@code java} is an excerpt of a source file that has tests of its own, or
 * else statements that compile and run. Commands that need more than the checkout are marked {@code console}.
 * Every link must lead to a file and a heading, and every image of the gallery must be one that its commands draw.
 */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?");
    private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)");
    private static final Path GALLERY = Path.of("docs/gallery.md");
    private static final String IMPORTS = Stream.of(
                    "",
                    ".data",
                    ".design",
                    ".error",
                    ".io",
                    ".io.study",
                    ".regression.glm",
                    ".report",
                    ".variance",
                    ".result",
                    ".run",
                    ".study",
                    ".tables",
                    ".classical.plan",
                    ".causal",
                    ".cohort.lexis",
                    ".cohort.rates",
                    ".cohort.relativerisk",
                    ".diagnostics")
            .map(name -> "import dev.fourfold" + name + ".*;\n")
            .collect(Collectors.joining(
                    "",
                    "import java.nio.file.*;\nimport java.time.*;\nimport java.util.*;\nimport java.util.concurrent.*;\n",
                    ""));

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md")),
                            docs.filter(p -> p.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void thePageWorks(Path page) throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "needs a POSIX shell");
        String text = Files.readString(page);
        assertThat(text).startsWith("# ");
        for (MatchResult link : LINK.matcher(text).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(anchorsOf(target)).as("%s", target).contains(link.group(2));
            }
        }
        installShim();
        StringBuilder statements = new StringBuilder();
        Matcher block = BLOCK.matcher(text);
        while (block.find()) {
            if (block.group(1).equals("sh")) {
                String output = shell(block.group(2));
                if (block.group(3) != null) {
                    assertThat(output).containsSubsequence(block.group(3).split("(?m)^ *\\.\\.\\.\n", -1));
                }
            } else if (block.group(1).equals("java") && !isExcerpt(block.group(2))) {
                statements.append(block.group(2));
            }
        }
        if (!statements.isEmpty()) {
            runJava(statements.toString());
        }
        if (page.equals(GALLERY)) {
            assertImagesAreCurrent(text);
        }
    }

    /** Returns the names that GitHub gives to a page's headings. */
    private static List<String> anchorsOf(Path page) throws IOException {
        return HEADING.matcher(Files.readString(page))
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private void assertImagesAreCurrent(String gallery) throws IOException {
        StringBuilder reports = new StringBuilder();
        try (DirectoryStream<Path> pages = Files.newDirectoryStream(folder, "*.html")) {
            for (Path report : pages) {
                reports.append(Files.readString(report));
            }
        }
        try (DirectoryStream<Path> images = Files.newDirectoryStream(GALLERY.resolveSibling("images"), "*.svg")) {
            for (Path image : images) {
                assertThat(gallery).contains("(images/" + image.getFileName() + ")");
                String figure = Files.readString(image).strip().replaceFirst(" xmlns=\"[^\"]*\"", "");
                assertThat(reports.indexOf(figure))
                        .withFailMessage("%s is out of date. Run docs/images/redraw.py.", image)
                        .isNotNegative();
            }
        }
    }

    /** The shim stands in for the launcher, which would start a build of its own. */
    private void installShim() throws IOException {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path shim = Files.writeString(
                folder.resolve("fourfold"),
                "#!/bin/sh\nexec '" + java + "' -XX:TieredStopAtLevel=1 " + Main.class.getName() + " \"$@\"\n");
        assertThat(shim.toFile().setExecutable(true)).isTrue();
        for (String examples : List.of("examples/data", "examples/studies")) {
            Path copies = Files.createDirectories(folder.resolve(examples));
            try (Stream<Path> files = Files.list(Path.of(examples))) {
                for (Path file : files.toList()) {
                    Files.copy(file, copies.resolve(file.getFileName()));
                }
            }
        }
    }

    private String shell(String script) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("/bin/sh", "-ec", script)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().merge("PATH", folder.toString(), (path, own) -> own + File.pathSeparator + path);
        Process process = builder.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as("%s%n%s", script, output).isZero();
        return output;
    }

    private static boolean isExcerpt(String code) throws IOException {
        String wanted = code.replaceAll("\\s+", "");
        for (String root : List.of("examples", "integrations/spark/src/test")) {
            try (Stream<Path> files = Files.walk(Path.of(root))) {
                for (Path file :
                        files.filter(path -> path.toString().endsWith(".java")).toList()) {
                    if (Files.readString(file).replaceAll("\\s+", "").contains(wanted)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private void runJava(String statements) throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("Page.java"),
                IMPORTS + "class Page { public static void main(String[] args) throws Exception {\n" + statements
                        + "} }\n");
        shell("'" + Path.of(System.getProperty("java.home"), "bin", "java") + "' -XX:TieredStopAtLevel=1 Page.java");
    }
}
