package dev.fourfold.cli;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Progress;
import dev.fourfold.design.Design;
import dev.fourfold.result.Result;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import java.util.List;
import java.util.stream.Stream;

/** Analyses a data set. */
final class AnalyzeCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage(
                "analyze",
                "FILE",
                "Analyse a data set.",
                "analyze examples/data/whickham.csv --design cohort --outcome dead --exposure smoker --count n"
                        + " --strata age");
    }

    @Override
    public List<Flag.Section> flags() {
        return List.of(
                StudyFlags.section(Topic.DESIGN),
                StudyFlags.section(Topic.COLUMNS),
                StudyFlags.section(Topic.PREPARATION),
                StudyFlags.section(Topic.FOLLOW_UP),
                StudyFlags.section(Topic.DIAGNOSIS),
                StudyFlags.analysis(),
                StudyFlags.section(Topic.EXTENSIONS),
                StudyFlags.section(Topic.IMPUTATION),
                StudyFlags.section(Topic.BIAS),
                SourceFlags.SECTION,
                StudyFlags.running());
    }

    @Override
    public List<Flag> common() {
        Stream<Statement> stated = Stream.of(
                Vocabulary.DESIGN,
                Vocabulary.OUTCOME,
                Vocabulary.EXPOSURE,
                Vocabulary.ADJUST,
                Vocabulary.STRATA,
                Vocabulary.SETS,
                Vocabulary.EXIT,
                Vocabulary.COUNT,
                Vocabulary.WHERE,
                Vocabulary.MEASURE);
        return Stream.concat(stated.map(Flag::of), Stream.of(Flags.FORMAT, Flags.REPORT))
                .toList();
    }

    @Override
    public boolean takesPluginStatements() {
        return true;
    }

    @Override
    public Result run(Arguments arguments, Console console, Progress progress) {
        Fourfold fourfold = arguments.plugins().fourfold();
        Design design = StudyFlags.design(arguments);
        return SourceFlags.withData(arguments, console, data -> {
            Study study = StudyFlags.apply(arguments, Study.of(design, data));
            return StudyFlags.run(arguments, fourfold, study.progress(progress));
        });
    }
}
