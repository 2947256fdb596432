package dev.fourfold.report;

import dev.fourfold.error.InputException;
import dev.fourfold.report.html.Page;
import dev.fourfold.report.html.ShellCommand;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Result;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A result as one self-contained page, with plots, a methods paragraph and provenance. The page needs no network and no
 * script, and the same result gives the same bytes. Immutable.
 *
 * <pre>{@code
 * HtmlReport.withDefaults().write(analysis, Path.of("report.html"));
 * }</pre>
 */
public final class HtmlReport {
    private final List<Path> inputs;
    private final List<String> command;

    private HtmlReport(List<Path> inputs, List<String> command) {
        this.inputs = List.copyOf(inputs);
        this.command = List.copyOf(command);
    }

    /** Returns a report that takes its input and its command from the result's provenance. */
    public static HtmlReport withDefaults() {
        return new HtmlReport(List.of(), List.of());
    }

    /**
     * Returns this report, with more files that it must never overwrite, such as a standard population. The data file
     * itself is known from provenance.
     */
    public HtmlReport withInputs(Collection<Path> files) {
        return new HtmlReport(Stream.concat(inputs.stream(), files.stream()).toList(), command);
    }

    /**
     * Returns this report, with the command that reproduces the result. The page quotes each word for a shell, and
     * leaves out {@code --report}, {@code --format} and {@code --threads}, which do not change the result.
     *
     * @param arguments the words after the program's name, as in {@code analyze, data.csv, --design, cohort}
     */
    public HtmlReport withCommand(List<String> arguments) {
        return new HtmlReport(inputs, arguments);
    }

    /** Returns the page. */
    public String render(Result result) {
        return Page.of(result, command.isEmpty() ? ShellCommand.wordsOf(result.provenance()) : command);
    }

    /**
     * Checks a destination before a long analysis. {@link #write} checks it again.
     *
     * @throws InputException if the file is a folder, is in no folder that exists, or is one of the inputs given
     */
    public void checkDestination(Path file) {
        ReportFile.check(file, inputs);
    }

    /**
     * Writes the page in UTF-8. If writing fails, whatever was in the file stays whole.
     *
     * @throws InputException if the file cannot be written, or is an input under any name or link
     */
    public void write(Result result, Path file) {
        withInputs(inputsOf(result.provenance())).checkDestination(file);
        ReportFile.checkContent(file, result);
        ReportFile.write(Map.of(file, render(result).getBytes(StandardCharsets.UTF_8)));
    }

    private static List<Path> inputsOf(Provenance provenance) {
        Stream<String> standards = provenance.options().stream()
                .filter(option -> option.name().equals("standard"))
                .flatMap(option -> option.arguments().stream());
        return Stream.concat(Stream.of(provenance.source()), standards)
                .flatMap(name -> asPath(name).stream())
                .toList();
    }

    private static Optional<Path> asPath(String name) {
        try {
            return Optional.of(Path.of(name));
        } catch (InvalidPathException notAFile) {
            return Optional.empty();
        }
    }
}
