package dev.fourfold.cli;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Pairs;
import dev.fourfold.data.Progress;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Known;
import dev.fourfold.result.Result;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import java.util.List;

/** Analyses counts that are typed in. */
final class TableCommand implements Command {
    private static final Flag EXPOSED = Flag.of(Vocabulary.EXPOSED);
    private static final Flag UNEXPOSED = Flag.of(Vocabulary.UNEXPOSED);
    private static final Flag PAIRS = Flag.of(Vocabulary.PAIRS);
    private static final Flag PREVALENCE =
            Flag.of(Vocabulary.PREVALENCE).withHelp("The outcome's known frequency in the source population.");
    private static final Flag FRACTIONS =
            Flag.of(Vocabulary.SAMPLING_FRACTIONS).withHelp("The known fractions of each that were sampled.");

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
                StudyFlags.section(Topic.COUNTS),
                Flag.Section.of(
                        Topic.DESIGN.heading(),
                        Flag.of(Vocabulary.DESIGN),
                        PREVALENCE,
                        FRACTIONS,
                        Flag.of(Vocabulary.ASSUME_RARE)),
                StudyFlags.analysis(),
                StudyFlags.section(Topic.BIAS),
                StudyFlags.running());
    }

    @Override
    public boolean lists(Flag flag) {
        Statement statement = flag.statement();
        return !List.of(StudyFlags.SPARK, StudyFlags.THREADS, Flag.of(Vocabulary.CRUDE))
                        .contains(flag)
                && (statement == null || statement.topic() != Topic.IMPUTATION);
    }

    @Override
    public boolean takesPluginStatements() {
        return true;
    }

    @Override
    public Result run(Arguments arguments, Console console, Progress progress) {
        Fourfold fourfold = arguments.plugins().fourfold();
        for (Flag flag : List.of(PREVALENCE, FRACTIONS)) {
            for (String word : arguments.words(flag)) {
                if (Known.parse(word) instanceof Known.InColumn) {
                    throw Arguments.bad(flag, word, "a proportion, such as 0.05 for 5%");
                }
            }
        }
        Study study = StudyFlags.apply(arguments, counts(arguments, StudyFlags.design(arguments)));
        return StudyFlags.run(arguments, fourfold, study);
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
