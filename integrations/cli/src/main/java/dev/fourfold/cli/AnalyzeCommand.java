package dev.fourfold.cli;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Progress;
import dev.fourfold.design.Design;
import dev.fourfold.result.Result;
import dev.fourfold.study.Study;
import java.util.List;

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
        Flag.Section design = Flag.Section.of(
                "Design",
                DesignFlags.DESIGN,
                DesignFlags.SAMPLED_WITHIN,
                DesignFlags.SETS,
                DesignFlags.PREVALENCE,
                DesignFlags.FRACTIONS,
                DesignFlags.ASSUME_RARE);
        return List.of(
                design,
                ColumnFlags.COLUMNS,
                ColumnFlags.FOLLOW_UP,
                ColumnFlags.DIAGNOSIS,
                AnalysisFlags.SECTION,
                SourceFlags.SECTION);
    }

    @Override
    public Result run(Arguments arguments, Console console, Progress progress) {
        Fourfold fourfold = AnalysisFlags.load(arguments);
        Design design = DesignFlags.read(arguments);
        return SourceFlags.withData(arguments, console, data -> {
            Study study = AnalysisFlags.apply(arguments, ColumnFlags.apply(arguments, Study.of(design, data)));
            return fourfold.analyze(study.progress(progress));
        });
    }
}
