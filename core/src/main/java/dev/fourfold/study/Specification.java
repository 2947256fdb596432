package dev.fourfold.study;

import dev.fourfold.data.Control;
import dev.fourfold.data.DataSource;
import dev.fourfold.design.Design;
import dev.fourfold.design.Known;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Provenance;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Syntax;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.formula.FormulaParser;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that a {@link Study} says, apart from its data, and the rules by which one statement bears on another.
 *
 * @param design the design as the analyst gave it, which holds the statements about itself
 * @param statements the other statements
 * @param standard the population that a statement names
 */
record Specification(
        Design design, Statements statements, @Nullable Standard standard) {

    Specification with(Statements more, Function<String, DataSource> files) {
        boolean changesDesign = false;
        for (Statement statement : more.list()) {
            check(statement, more);
            changesDesign |= statement.topic() == Topic.DESIGN;
        }
        Standard named = more.text(Vocabulary.STANDARD)
                .map(name -> Vocabulary.STANDARD.choices().contains(name)
                        ? new Standard.Named(name)
                        : Standard.from(files.apply(name), name))
                .orElse(standard);
        if (!changesDesign) {
            return new Specification(design, statements.with(more), named);
        }
        Design renamed = more.text(Vocabulary.DESIGN)
                .filter(name -> !Names.key(name).equals(design.name()))
                .map(name -> Design.named(name).with(design.stated()))
                .orElse(design);
        Design qualified = renamed.with(more);
        Statements ofDesign = qualified.stated();
        return new Specification(qualified, statements.with(more.only(s -> !ofDesign.has(s))), named);
    }

    private void check(Statement statement, Statements more) {
        if (statement.topic() == Topic.SOURCE || statement.topic() == Topic.COMMAND) {
            throw new InputException(Reason.BAD_USAGE, statement + " is no part of a study.", "Leave it out.");
        }
        // The counts are the data, so provenance would name ones that were never analysed.
        if (statement.topic() == Topic.COUNTS && !more.entries(statement).equals(statements.entries(statement))) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    statement + " gives counts, and this study has its data already.",
                    "Start a study of counts with Study.of and a TwoByTwo or Pairs.");
        }
        if (statement.syntax() == Syntax.FORMULA) {
            more.text(statement).ifPresent(FormulaParser::parse);
        }
    }

    static InputException noFileMayBeNamed(String file) {
        return new InputException(
                Reason.BAD_USAGE,
                "The standard " + Words.quote(file) + " is neither who nor study, and no file may be named here.",
                "Pass the table itself, with Standard.from.");
    }

    Specification with(Standard population) {
        return new Specification(design, statements.with(Vocabulary.STANDARD, population.name()), population);
    }

    Specification without(Statement statement) {
        Statements ofDesign = design.stated();
        return new Specification(
                ofDesign.has(statement) ? Design.of(design.scheme()).with(ofDesign.without(statement)) : design,
                statements.without(statement),
                statement.equals(Vocabulary.STANDARD) ? null : standard);
    }

    /** Returns the design, with what weights, a standard population or a known value that varies by stratum add. */
    Design fullDesign() {
        Design full = design;
        boolean variesByStratum = design.source()
                .filter(source -> source.values().stream().anyMatch(Known.InColumn.class::isInstance))
                .isPresent();
        if (variesByStratum && design.samplingStrata().isEmpty() && statements.has(Vocabulary.STRATA)) {
            full = full.sampledWithin(statements.arguments(Vocabulary.STRATA).toArray(String[]::new));
        }
        full = statements.has(Vocabulary.WEIGHT) ? full.withSamplingWeights() : full;
        return standard == null || standard.equals(Standard.STUDY) ? full : full.withStratumWeights();
    }

    Settings settings(Control control) {
        return new Settings(statements.with(fullDesign().stated()), standard, control);
    }

    Statements stated() {
        return TypedCounts.asTyped(statements.with(design.stated()));
    }

    /** Returns what decides the result: the level even where it is the default, and never the number of threads. */
    List<Provenance.Option> asFlags(double level) {
        Statements all = stated().without(Vocabulary.THREADS).with(Vocabulary.LEVEL, Words.exactly(level));
        List<Provenance.Option> options = new ArrayList<>();
        for (Statement statement : all.list()) {
            for (List<String> entry : all.entries(statement)) {
                options.add(new Provenance.Option(
                        statement.name(), statement.syntax().join(entry)));
            }
        }
        return List.copyOf(options);
    }
}
