package dev.fourfold.cli;

import dev.fourfold.io.source.NamedFiles;
import dev.fourfold.report.CsvTables;
import dev.fourfold.report.Format;
import dev.fourfold.report.HtmlReport;
import dev.fourfold.report.StudyReport;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.StudyResults;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes a result as the flags ask. */
final class Output {
    static final Flag FOLDER =
            Flag.of("--out", "DIR", "Write a report, Word tables, a workbook, figures and JSON to a folder.");

    private final Arguments arguments;
    private final Console console;
    private final Format format;
    private final List<String> command;
    private final List<Path> inputs;

    /** Checks the flags, so that a slip in them is reported before a long analysis. */
    Output(Command source, Arguments arguments, Console console, List<String> command) {
        this.arguments = arguments;
        this.console = console;
        this.format = arguments
                .choice(Flags.FORMAT, Format.class)
                .orElse(arguments.has(Flags.TABLE) ? Format.CSV : Format.TEXT);
        if (format != Format.CSV) {
            arguments.forbid("unless the format is csv", List.of(Flags.TABLE));
        }
        this.command = command;
        this.inputs = arguments.has(Flags.REPORT) || arguments.has(FOLDER) ? inputs(source) : List.of();
        arguments.text(FOLDER).ifPresent(folder -> studyReport().checkDestination(Arguments.path(folder)));
        arguments.text(Flags.REPORT).ifPresent(file -> report().checkDestination(Arguments.path(file)));
    }

    private HtmlReport report() {
        return HtmlReport.withDefaults().withInputs(inputs).withCommand(command);
    }

    private StudyReport studyReport() {
        return StudyReport.withDefaults().withInputs(inputs).withCommand(command);
    }

    private List<Path> inputs(Command source) {
        // Standard input may have been redirected from the very file that the report would replace.
        Stream<Path> named = Stream.concat(arguments.operand().stream(), NamedFiles.in(arguments.stated()).stream())
                .map(file -> file.equals("-") ? "/dev/stdin" : file)
                .map(Arguments::path);
        return Stream.concat(named, source.inputs(arguments).stream()).toList();
    }

    void write(Result result) throws IOException {
        arguments.text(Flags.REPORT).ifPresent(file -> report().write(result, Arguments.path(file)));
        Optional<Path> folder = arguments.text(FOLDER).map(Arguments::path);
        if (folder.isPresent() && result instanceof StudyResults study) {
            studyReport().write(study, folder.get());
        }
        Optional<String> table = arguments.text(Flags.TABLE);
        if (table.isPresent()) {
            CsvTables.write(result, table.get(), console.out());
        } else {
            format.write(result, console.out(), arguments.has(StudyFlags.EXPLAIN));
        }
        if (format == Format.CSV) {
            // A table of numbers has no room for these, and they must not be lost.
            result.findings().warnings().forEach(warning -> remark("warning: " + warning.message()));
            if (result instanceof Analysis analysis) {
                analysis.refused().forEach(refusal -> remark("refused: " + refusal.message()));
            }
            List<String> others = details(result).distinct().toList();
            if (table.isEmpty() && !others.isEmpty()) {
                remark("note: CSV holds one table. " + Flags.TABLE.name() + " NAME prints another: "
                        + String.join(", ", others) + ".");
            }
        }
        if (folder.isPresent()) {
            // Standard output belongs to the result, and this should be the last line that a terminal shows.
            console.out().flush();
            remark("The report is " + folder.get().resolve(StudyReport.PAGE)
                    + ". Word tables, a workbook and figures are beside it.");
        }
        if (arguments.has(Flags.DEBUG)) {
            result.findings().details(Throwable.class).forEach(failure -> failure.printStackTrace(console.err()));
        }
    }

    /** Returns the names of the tables that text shows after the estimates, and for which their CSV has no room. */
    private static Stream<String> details(Result result) {
        if (result instanceof StudyResults study) {
            return study.parts().stream().flatMap(part -> details(part.result()));
        }
        return result.findings().estimates().isEmpty()
                ? Stream.empty()
                : result.findings().tables().stream()
                        .filter(table ->
                                table.place() == ResultTable.Place.DETAILS && !table.isAnswer() && table.rowCount() > 0)
                        .map(ResultTable::name);
    }

    private void remark(String text) {
        console.err().println("fourfold: " + Format.escapeForTerminal(text));
    }
}
