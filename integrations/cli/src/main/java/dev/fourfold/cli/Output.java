package dev.fourfold.cli;

import dev.fourfold.report.Format;
import dev.fourfold.report.HtmlReport;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Result;
import dev.fourfold.statement.Vocabulary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Writes a result as the flags ask. */
final class Output {
    private static final String SQLITE = "jdbc:sqlite:";

    private final Arguments arguments;
    private final Console console;
    private final Format format;
    private final List<String> command;

    /** Checks the flags, so that a slip in them is reported before a long analysis. */
    Output(Arguments arguments, Console console, List<String> command) {
        this.arguments = arguments;
        this.console = console;
        this.format = arguments.choice(Flags.FORMAT, Format.class).orElse(Format.TEXT);
        this.command = command;
        arguments.text(Flags.REPORT).ifPresent(file -> report().checkDestination(Arguments.path(file)));
    }

    private HtmlReport report() {
        // Standard input may have been redirected from the very file that the report would replace.
        List<Path> inputs = Stream.concat(
                        arguments.operand().stream(), arguments.stated().text(Vocabulary.STANDARD).stream())
                .map(file -> file.equals("-") ? "/dev/stdin" : file)
                .map(Arguments::path)
                .toList();
        List<Path> databases = arguments.text(SourceFlags.JDBC).stream()
                .filter(url -> url.startsWith(SQLITE))
                .map(url -> url.substring(SQLITE.length()).replaceAll("^file:|\\?.*", ""))
                .map(Arguments::path)
                .toList();
        return HtmlReport.withDefaults()
                .withInputs(inputs)
                .withInputs(databases)
                .withCommand(command);
    }

    void write(Result result) throws IOException {
        arguments.text(Flags.REPORT).ifPresent(file -> report().write(result, Arguments.path(file)));
        format.write(result, console.out(), arguments.has(StudyFlags.EXPLAIN));
        if (format == Format.CSV) {
            // A table of numbers has no room for these, and they must not be lost.
            result.findings().warnings().forEach(warning -> remark("warning: " + warning.message()));
            if (result instanceof Analysis analysis) {
                analysis.refused().forEach(refusal -> remark("refused: " + refusal.message()));
            }
        }
        if (arguments.has(Flags.DEBUG)) {
            result.findings().details(Throwable.class).forEach(failure -> failure.printStackTrace(console.err()));
        }
    }

    private void remark(String text) {
        console.err().println("fourfold: " + Format.escapeForTerminal(text));
    }
}
