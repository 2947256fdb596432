package dev.fourfold.cli;

import dev.fourfold.data.Control;
import dev.fourfold.data.Progress;
import dev.fourfold.result.Result;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.tables.Describe;
import java.util.List;

/** Gives Table 1, or a codebook. */
final class DescribeCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage(
                "describe",
                "FILE",
                "Describe columns by group; with no flags, give a codebook.",
                "describe examples/data/whickham.csv --columns age,dead --by smoker --count n");
    }

    @Override
    public List<Flag.Section> flags() {
        return List.of(
                Flag.Section.of(
                        "Table",
                        Flag.of(Vocabulary.COLUMNS),
                        Flag.of(Vocabulary.BY).withArguments("COL").withHelp("The column whose levels are the groups."),
                        Flag.of(Vocabulary.REFERENCE),
                        Flag.of(Vocabulary.TESTS)),
                Flag.Section.of("Epidemic curve", List.of(Vocabulary.ONSET, Vocabulary.BIN)),
                Flag.Section.of(
                        "Types", List.of(Vocabulary.FACTOR, Vocabulary.NUMERIC, Vocabulary.MEAN, Vocabulary.MEDIAN)),
                Flag.Section.of(
                        "Subjects (the tests are declined with any of these but a count)",
                        List.of(
                                Vocabulary.COUNT,
                                Vocabulary.WEIGHT,
                                Vocabulary.CLUSTER,
                                Vocabulary.SETS,
                                Vocabulary.ID)),
                Flag.Section.of(
                        Topic.PREPARATION.heading(),
                        Vocabulary.all().stream()
                                .filter(s -> s.topic() == Topic.PREPARATION && Describe.takes(s))
                                .toList()),
                SourceFlags.SECTION,
                Flag.Section.of("Running", StudyFiles.PRINT, StudyFlags.THREADS, StudyFlags.SPARK));
    }

    @Override
    public Result run(Arguments arguments, Console console, Progress progress) {
        return SourceFlags.withData(
                arguments,
                console,
                data -> Describe.of(data)
                        .state(arguments.stated())
                        .withControl(Control.DEFAULT.withProgress(progress))
                        .tabulate());
    }
}
