package dev.fourfold.io.study;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.error.Reason;
import dev.fourfold.io.ReadOptions;
import dev.fourfold.io.study.FileStructure.Part;
import dev.fourfold.io.study.Section.Given;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Gives each analysis of a study file what it inherits, and keeps what its command takes. */
final class Interpreter {
    private static final int MOST_ENTRIES = 100_000;

    private final FileStructure structure;
    private final Map<String, Predicate<Statement>> commands;
    private final List<Design> designs;
    private final Faults faults;
    private final Section top;
    private final Map<String, Section> own = new HashMap<>();
    private final Map<String, Section> whole = new HashMap<>();
    private int entries;

    Interpreter(FileStructure structure, StudyFileReader reader, Faults faults) {
        this.structure = structure;
        this.commands = reader.commands;
        this.designs = reader.designs;
        this.faults = faults;
        Map<String, Statement> known = new LinkedHashMap<>();
        reader.statements.forEach(statement -> known.put(statement.name(), statement));
        known.put(Keys.DATA, Keys.DATA_FILE);
        known.put(Keys.COMMAND, Keys.COMMAND_NAME);
        top = checked(Section.read(structure.top(), known, reader.access, faults));
        for (Part part : structure.parts()) {
            own.put(part.name(), checked(Section.read(part.members(), known, reader.access, faults)));
        }
    }

    /** Makes each statement by itself, so that a fault in a formula or in a design's name is found at its own line. */
    private Section checked(Section section) {
        Study blank = Study.of(Design.caseControl(), Data.columns());
        for (Statement statement : section.stated()) {
            for (Given given : section.entries(statement)) {
                Statements alone = Statements.NONE.with(statement, given.resolved());
                faults.check(given.line(), () -> {
                    ReadOptions.of(alone);
                    alone.text(Vocabulary.DESIGN).ifPresent(name -> StudyEntry.design(name, designs));
                    StudyEntry.described(blank, alone.without(Vocabulary.DESIGN));
                });
            }
        }
        return section;
    }

    List<StudyEntry> analyses() {
        List<StudyEntry> analyses = new ArrayList<>();
        if (structure.parts().isEmpty()) {
            entry(StudyFile.MAIN, Optional.empty(), 1, top, top).ifPresent(analyses::add);
        }
        for (Part part : structure.parts()) {
            entry(
                            part.name(),
                            part.parent(),
                            part.line(),
                            withInherited(part),
                            own.getOrDefault(part.name(), Section.EMPTY))
                    .ifPresent(analyses::add);
        }
        // An analysis that lacks a misspelt key would only repeat that fault.
        if (faults.isEmpty()) {
            analyses.stream()
                    .filter(entry -> entry.command().equals(StudyEntry.ANALYZE)
                            || entry.command().equals(StudyEntry.TABLE))
                    .forEach(entry -> faults.check(entry.line(), () -> entry.study(Data.columns())));
        }
        return analyses;
    }

    private Section withInherited(Part analysis) {
        List<Part> lineage = structure.lineage(analysis);
        Section section = top;
        for (int i = lineage.size() - 1; i >= 0; i--) {
            Section inherited = section;
            section = whole.computeIfAbsent(
                    lineage.get(i).name(),
                    name -> own.getOrDefault(name, Section.EMPTY).over(inherited));
        }
        entries += section.size();
        if (entries > MOST_ENTRIES) {
            throw faults.at(
                    analysis.line(),
                    Reason.LIMIT_EXCEEDED,
                    "With what they inherit, the analyses make over " + Words.grouped(MOST_ENTRIES) + " statements.",
                    "Divide them among several files.");
        }
        return section;
    }

    private Optional<StudyEntry> entry(String name, Optional<String> like, int line, Section all, Section itsOwn) {
        Optional<Given> named = all.entries(Keys.COMMAND_NAME).stream().findFirst();
        String command = named.map(given -> Names.key(given.written().get(0))).orElse(StudyEntry.ANALYZE);
        Predicate<Statement> takes = commands.get(command);
        if (takes == null) {
            faults.add(
                    named.map(Given::line).orElse(line),
                    Reason.UNKNOWN_NAME,
                    "There is no command " + Words.quote(command) + " here.",
                    Names.suggestion(command, commands.keySet()) + "The commands are " + Words.list(commands.keySet())
                            + ".");
            return Optional.empty();
        }
        Statements written = Statements.NONE;
        Statements resolved = Statements.NONE;
        for (Statement statement : all.stated()) {
            if (isTaken(statement, takes)) {
                for (Given given : all.entries(statement)) {
                    written = written.with(statement, given.written());
                    resolved = resolved.with(statement, given.resolved());
                }
            } else if (!itsOwn.entries(statement).isEmpty()) {
                faults.add(
                        itsOwn.entries(statement).get(0).line(),
                        Reason.BAD_USAGE,
                        Words.quote(statement.name()) + " does not apply to " + command + ".",
                        "Remove it, or give another 'command'.");
            } else if (changesTheData(statement) && isTaken(Keys.DATA_FILE, takes)) {
                faults.add(
                        line,
                        Reason.BAD_USAGE,
                        Words.quote(name) + " inherits " + Words.quote(statement.name()) + ", which " + command
                                + " cannot allow for.",
                        "To do without it, give this analysis '" + statement.name() + ": null'.");
            }
        }
        return Optional.of(new StudyEntry(
                name,
                like,
                command,
                line,
                written.without(Keys.COMMAND_NAME),
                resolved.without(Keys.COMMAND_NAME),
                designs));
    }

    /** A description needs no outcome, and loses nothing by ignoring one. It would mislead if it ignored a weight. */
    private static boolean changesTheData(Statement statement) {
        return statement.equals(Vocabulary.WEIGHT)
                || statement.equals(Vocabulary.COUNT)
                || Keys.ADDITIVE.contains(statement.name());
    }

    private static boolean isTaken(Statement statement, Predicate<Statement> takes) {
        if (statement.equals(Keys.DATA_FILE)) {
            return Vocabulary.all().stream().anyMatch(other -> other.topic() == Topic.SOURCE && takes.test(other));
        }
        return statement.equals(Keys.COMMAND_NAME) || statement.equals(Vocabulary.PLUGINS) || takes.test(statement);
    }
}
