package dev.fourfold.cli;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Pairs;
import dev.fourfold.data.Progress;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Known;
import dev.fourfold.result.Result;
import dev.fourfold.study.Study;
import java.util.List;

/** Analyses counts that are typed in. */
final class TableCommand implements Command {
    private static final Flag EXPOSED = Flag.of("--exposed", "CASES NONCASES", "The exposed subjects.");
    private static final Flag UNEXPOSED = Flag.of("--unexposed", "CASES NONCASES", "The unexposed subjects.");
    private static final Flag PAIRS = Flag.of(
            "--pairs",
            "BOTH CASE_ONLY CONTROL_ONLY NEITHER",
            "Matched pairs, by who was exposed. In a cohort, by who became a case: both, the exposed one only, the"
                    + " unexposed one only, neither.");

    @Override
    public Usage usage() {
        return new Usage(
                "table",
                "",
                "Analyse counts that you type in.",
                "table --design case-control --exposed 688 650 --unexposed 21 59");
    }

    @Override
    public List<Flag.Section> flags() {
        return List.of(
                Flag.Section.of("Counts", EXPOSED, UNEXPOSED, PAIRS),
                Flag.Section.of(
                        "Design",
                        DesignFlags.DESIGN,
                        DesignFlags.PREVALENCE,
                        DesignFlags.FRACTIONS,
                        DesignFlags.ASSUME_RARE),
                AnalysisFlags.SECTION);
    }

    @Override
    public Result run(Arguments arguments, Console console, Progress progress) {
        Fourfold fourfold = AnalysisFlags.load(arguments);
        for (Flag flag : List.of(DesignFlags.PREVALENCE, DesignFlags.FRACTIONS)) {
            for (String word : arguments.words(flag)) {
                if (Known.parse(word) instanceof Known.InColumn) {
                    throw Arguments.bad(flag, word, "a proportion, such as 0.05 for 5%");
                }
            }
        }
        Study study = AnalysisFlags.apply(arguments, counts(arguments, DesignFlags.read(arguments)));
        return fourfold.analyze(study);
    }

    private static Study counts(Arguments arguments, Design design) {
        if (arguments.has(PAIRS)) {
            arguments.forbid("with --pairs", List.of(EXPOSED, UNEXPOSED));
            long[] pairs = arguments.wholeNumbers(PAIRS);
            return Study.of(design, new Pairs(pairs[0], pairs[1], pairs[2], pairs[3]));
        }
        long[] exposed = arguments.wholeNumbers(EXPOSED);
        long[] unexposed = arguments.wholeNumbers(UNEXPOSED);
        return Study.of(design, TwoByTwo.exposed(exposed[0], exposed[1]).unexposed(unexposed[0], unexposed[1]));
    }
}
