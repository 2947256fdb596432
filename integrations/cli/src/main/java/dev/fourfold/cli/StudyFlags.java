package dev.fourfold.cli;

import dev.fourfold.Fourfold;
import dev.fourfold.design.Design;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.DataFiles;
import dev.fourfold.result.Result;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Turns the vocabulary into flags, and the flags that were given into a study. */
final class StudyFlags {
    static final Flag LEVEL = Flag.of(Vocabulary.LEVEL);
    static final Flag THREADS = Flag.of(Vocabulary.THREADS);
    static final Flag EXPLAIN = Flag.of("--explain", "", "Show why each estimator was chosen or passed over.");
    static final Flag DRY_RUN =
            Flag.of("--dry-run", "", "List the measures, estimators and options that are valid, and fit nothing.");
    static final Flag SPARK = Flag.of("--spark", "MASTER", "Run on Apache Spark, as in local[4] or spark://host:7077.");

    private StudyFlags() {}

    /** Returns the section of a topic's built-in statements. */
    static Flag.Section section(Topic topic) {
        return Flag.Section.of(
                topic.heading(),
                Vocabulary.all().stream()
                        .filter(statement -> statement.topic() == topic)
                        .toList());
    }

    /** Returns the flags that decide how a study is run, and change no number. */
    static Flag.Section running() {
        return Flag.Section.of("Running", EXPLAIN, DRY_RUN, StudyFiles.PRINT, THREADS, Plugins.FOLDER, SPARK);
    }

    static Flag.Section analysis() {
        return section(Topic.ANALYSIS).without(List.of(THREADS));
    }

    /** Returns the design that the flags name, with its strata, sets and outside knowledge. */
    static Design design(Arguments arguments) {
        Statements stated = arguments.stated();
        Fourfold fourfold = arguments.plugins().fourfold();
        String name = stated.text(Vocabulary.DESIGN).orElseThrow(() -> noDesign(fourfold));
        Design design;
        try {
            design = Design.named(name);
        } catch (InputException unknown) {
            // Only a design from a plugin folder has to wait for the search.
            design = Design.named(name, fourfold.designs());
        }
        return design.with(stated);
    }

    private static InputException noDesign(Fourfold fourfold) {
        List<String> names = fourfold.designs().stream().map(Design::name).toList();
        return new InputException(
                Reason.BAD_USAGE,
                "No design is given. How subjects were sampled decides what can be estimated, so it is never guessed.",
                "Add --design with one of " + String.join(", ", names) + ". 'fourfold designs' describes them.");
    }

    /** Returns a study with all that the flags state about it. */
    static Study apply(Arguments arguments, Study study) {
        Set<Topic> elsewhere = EnumSet.of(Topic.SOURCE, Topic.COMMAND, Topic.COUNTS);
        return study.state(
                arguments.stated().only(statement -> !elsewhere.contains(statement.topic())),
                file -> DataFiles.read(Arguments.path(file)));
    }

    /** Analyses a study or, in a dry run, says what is possible for it. */
    static Result run(Arguments arguments, Fourfold fourfold, Study study) {
        return arguments.has(DRY_RUN) ? fourfold.check(study).analysis() : fourfold.analyze(study);
    }
}
