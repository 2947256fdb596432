package dev.fourfold.result;

import static java.util.Objects.requireNonNull;

import dev.fourfold.design.Measure;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * What is needed to reproduce a result. It holds no time, so that identical runs are equal.
 *
 * @param version the version of Fourfold
 * @param command the command that gives this kind of result, such as {@code analyze}
 * @param source the name of the input, or empty
 * @param digest a digest of the input, or empty
 * @param options what the analyst stated, as the command line's flags without their dashes, each with its arguments
 * @param methods the estimators and tests that ran
 */
public record Provenance(
        String version, String command, String source, String digest, List<Option> options, List<Method> methods) {
    /**
     * One statement of the analyst's.
     *
     * @param name the flag, without its dashes
     * @param arguments the words that follow it
     */
    public record Option(String name, List<String> arguments) {
        /** Creates an option. */
        public Option {
            arguments = List.copyOf(arguments);
        }

        /** Returns an option with these arguments. */
        public static Option of(String name, String... arguments) {
            return new Option(name, List.of(arguments));
        }
    }

    /**
     * An estimator or test that ran.
     *
     * @param name its name
     * @param measures the measures that it reported; none for a test
     * @param summary what it does, as a noun phrase fit for a methods paragraph
     * @param reference the publication that defines it, or empty
     * @param jar the file that it came from
     * @param version that file's version, or empty
     */
    public record Method(
            String name, List<Measure> measures, String summary, String reference, String jar, String version) {
        /** Creates a method. */
        public Method {
            measures = List.copyOf(measures);
        }
    }

    /** Creates a provenance. */
    public Provenance {
        options = List.copyOf(options);
        methods = List.copyOf(methods);
    }

    /** Returns the version of Fourfold that is running. */
    public static String currentVersion() {
        final class Once {
            static final String VERSION = readVersion();
        }
        return Once.VERSION;
    }

    private static String readVersion() {
        try (InputStream in = requireNonNull(Provenance.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
