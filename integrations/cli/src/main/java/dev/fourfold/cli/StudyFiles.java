package dev.fourfold.cli;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.study.StudyFile;
import dev.fourfold.report.Format;
import dev.fourfold.run.StudyRun;
import dev.fourfold.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Prints a command as a study file, and the schema of such files. */
final class StudyFiles {
    static final Flag PRINT =
            Flag.of("--print-study", "", "Print this command as a study file for 'fourfold run', and run nothing.");

    private StudyFiles() {}

    static String of(Command command, Arguments arguments) {
        arguments.forbid(
                "with " + PRINT.name() + ", as no study file holds it",
                List.of(Flags.REPORT, Flags.TABLE, StudyFlags.SPARK, StudyFlags.DRY_RUN, StudyFlags.EXPLAIN));
        Format format = arguments.choice(Flags.FORMAT, Format.class).orElse(Format.TEXT);
        if (format != Format.TEXT && format != Format.JSON) {
            throw Arguments.bad(Flags.FORMAT, arguments.text(Flags.FORMAT).orElse(""), "text or json for a study file");
        }
        if (arguments.operand().equals(Optional.of("-"))) {
            throw new InputException(
                    Reason.BAD_USAGE, "A study file cannot name standard input.", "Name a file of data.");
        }
        Path data = arguments.operand().map(Arguments::path).orElse(null);
        StudyFile file = StudyFile.EMPTY.with(StudyFile.MAIN, command.usage().name(), data, arguments.stated());
        // What is printed must run, so any fault is reported now.
        StudyRun.reader(arguments.plugins().fourfold()).trusting().parse(file.toYaml());
        return format == Format.JSON ? file.toJson() : file.toYaml();
    }

    static String schema(List<String> args) {
        for (int i = 0; i < args.size(); i += args.get(i).contains("=") ? 1 : 2) {
            boolean hasFolder = args.get(i).startsWith(Plugins.FOLDER.name() + "=")
                    || (args.get(i).equals(Plugins.FOLDER.name()) && i + 1 < args.size());
            if (!hasFolder) {
                throw new InputException(
                        Reason.BAD_USAGE,
                        "schema prints the JSON Schema of study files, and does not take " + Words.quote(args.get(i))
                                + ".",
                        "Give nothing, or --plugins DIR to add the keys of plugins.");
            }
        }
        return StudyRun.reader(new Plugins(args).fourfold()).trusting().schema();
    }
}
