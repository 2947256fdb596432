package dev.fourfold.cli;

import dev.fourfold.cohort.lexis.Lexis;
import dev.fourfold.data.Progress;
import dev.fourfold.design.Design;
import dev.fourfold.result.Result;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import java.util.List;

/** Splits follow-up into cells of cases and person-time. */
final class LexisCommand implements Command {
    private static final Flag DESIGN =
            Flag.of(Vocabulary.DESIGN).withHelp("How subjects were sampled. The cells are the same for any cohort.");
    private static final Flag SPLIT = Flag.of(Vocabulary.SPLIT);
    private static final Flag BY = Flag.of(Vocabulary.BY);

    @Override
    public Usage usage() {
        return new Usage(
                "lexis",
                "FILE",
                "Split follow-up into cells of cases and person-time.",
                "lexis examples/data/workers.csv --outcome died --entry age_in --exit age_out"
                        + " --split age=time:20,50,70,100 --split period=time+born:1950,1980,2020 --by exposed");
    }

    @Override
    public List<Flag.Section> flags() {
        return List.of(
                Flag.Section.of("Cells", SPLIT, BY),
                Flag.Section.of(
                        Topic.FOLLOW_UP.heading(),
                        DESIGN,
                        Flag.of(Vocabulary.OUTCOME).withHelp("Whose follow-up ended in the event."),
                        Flag.of(Vocabulary.EXIT),
                        Flag.of(Vocabulary.ENTRY),
                        Flag.of(Vocabulary.ORIGIN),
                        Flag.of(Vocabulary.ID),
                        Flag.of(Vocabulary.COUNT),
                        Flag.of(Vocabulary.EXPOSED_AT),
                        Flag.of(Vocabulary.LAG),
                        Flag.of(Vocabulary.WINDOWS)
                                .withHelp("Keep apart the windows (T0, T1], ... of time since exposure.")),
                StudyFlags.section(Topic.PREPARATION),
                SourceFlags.SECTION,
                Flag.Section.of("Running", StudyFlags.THREADS, StudyFlags.SPARK));
    }

    @Override
    public Result run(Arguments arguments, Console console, Progress progress) {
        Design design = arguments.text(DESIGN).map(Design::named).orElse(Design.cohort());
        return SourceFlags.withData(arguments, console, data -> {
            Study study = StudyFlags.apply(arguments, Study.of(design, data));
            Lexis lexis = Lexis.of(study.progress(progress))
                    .by(arguments.stated().arguments(Vocabulary.BY).toArray(String[]::new));
            for (String scale : arguments.words(SPLIT)) {
                lexis = lexis.split(scale);
            }
            return lexis.tabulate();
        });
    }
}
