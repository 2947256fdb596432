package dev.fourfold.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The source of the libraries, for rules about what their text says. */
final class Sources {
    private Sources() {}

    /** Returns the text of each class under its simple name, which several may share. */
    static Map<String, String> ofTheLibrary() throws IOException {
        Map<String, String> sources = new HashMap<>();
        try (Stream<Path> files = Files.walk(Path.of(""))) {
            for (Path file : files.filter(Sources::isOfTheLibrary).toList()) {
                sources.merge(
                        file.getFileName().toString().replace(".java", ""), Files.readString(file), String::concat);
            }
        }
        return sources;
    }

    private static boolean isOfTheLibrary(Path file) {
        String path = file.toString().replace('\\', '/');
        return path.endsWith(".java")
                && path.contains("/src/main/java/dev/fourfold/")
                && Stream.of("target/", "/cli/", "benchmarks/", "examples/").noneMatch(path::contains);
    }
}
