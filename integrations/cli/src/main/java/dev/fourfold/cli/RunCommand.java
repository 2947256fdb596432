package dev.fourfold.cli;

import dev.fourfold.data.Control;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Progress;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.ReadOptions;
import dev.fourfold.io.study.StudyEntry;
import dev.fourfold.result.Result;
import dev.fourfold.run.StudyRun;
import dev.fourfold.statement.Vocabulary;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Runs a whole study. */
final class RunCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage(
                "run",
                "STUDY.yaml",
                "Run a whole study, and write the tables of its paper.",
                "run examples/studies/cohort.yaml");
    }

    @Override
    public List<Flag.Section> flags() {
        return List.of(Flag.Section.of(
                "Study", Output.FOLDER, StudyFlags.THREADS, StudyFlags.EXPLAIN, Plugins.FOLDER, StudyFlags.SPARK));
    }

    @Override
    public List<Path> inputs(Arguments arguments) {
        return study(arguments).inputs();
    }

    private static StudyRun study(Arguments arguments) {
        String file = arguments
                .operand()
                .orElseThrow(() -> new InputException(
                        Reason.BAD_USAGE,
                        "No study file is named.",
                        "Name one. To start one, add --print-study to an analyze command."));
        return StudyRun.of(Arguments.path(file), arguments.plugins().folders());
    }

    @Override
    public Result run(Arguments arguments, Console console, Progress progress) {
        StudyRun study = study(arguments).withControl(Control.DEFAULT.withProgress(progress));
        OptionalDouble threads = arguments.stated().number(Vocabulary.THREADS);
        try (SparkSources spark = new SparkSources(arguments)) {
            return (threads.isPresent() ? study.threads((int) threads.getAsDouble()) : study)
                    .withSources(
                            entry -> arguments.has(StudyFlags.SPARK) ? onSpark(entry, spark) : local(entry, console))
                    .run();
        }
    }

    private static DataSource local(StudyEntry entry, Console console) {
        String url = entry.statements().text(Vocabulary.JDBC).orElse("");
        return entry.source(SourceFlags.login(url, console.environment()));
    }

    private static DataSource onSpark(StudyEntry entry, SparkSources spark) {
        if (entry.data().isEmpty()
                || Stream.of(Vocabulary.JDBC, Vocabulary.QUERY, Vocabulary.SHEET)
                        .anyMatch(entry.statements()::has)) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "--spark reads CSV or Parquet files, and no database or sheet.",
                    "Name such a file in 'data', or leave out --spark.");
        }
        return spark.read(entry.data().get().toString(), ReadOptions.of(entry.statements()));
    }
}
