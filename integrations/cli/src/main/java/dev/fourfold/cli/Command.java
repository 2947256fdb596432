package dev.fourfold.cli;

import dev.fourfold.data.Progress;
import dev.fourfold.result.Result;
import dev.fourfold.statement.Statement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One of the things that {@code fourfold} does. */
interface Command {
    /**
     * What help says of a command.
     *
     * @param operand the label of the word that follows the command, or empty if it takes none
     * @param example the arguments of a call that works from the root of the repository or the package
     */
    record Usage(String name, String operand, String summary, String example) {}

    Usage usage();

    /** Returns the command's own flags, in the sections that help shows. Those of the output are added to them. */
    List<Flag.Section> flags();

    /** Returns whether the statements that plugins declare are flags of this command too. */
    default boolean takesPluginStatements() {
        return false;
    }

    /** Returns whether a report should quote this call. Otherwise it quotes the one in the result's provenance. */
    default boolean reproducesItsResult() {
        return true;
    }

    /** Returns the files that it reads although no flag names them, so that no output replaces one. */
    default List<Path> inputs(Arguments arguments) {
        return List.of();
    }

    default List<Flag.Section> sections(List<Statement> ofPlugins) {
        List<Flag.Section> sections = new ArrayList<>(flags());
        for (Statement statement : ofPlugins) {
            String heading = statement.topic().heading();
            if (sections.stream().noneMatch(section -> section.heading().equals(heading))) {
                sections.add(Flag.Section.of(heading));
            }
            sections.replaceAll(
                    section -> section.heading().equals(heading) ? section.with(Flag.of(statement)) : section);
        }
        sections.add(Flags.OUTPUT);
        List<Flag> common = common();
        sections.replaceAll(section -> section.without(common));
        sections.add(0, new Flag.Section("Most used", common));
        sections.replaceAll(section -> section.only(this::lists));
        sections.removeIf(section -> section.flags().isEmpty());
        return sections;
    }

    /** Returns whether help shows a flag. One that it does not is accepted, for scripts that pass it to every command. */
    default boolean lists(Flag flag) {
        return true;
    }

    /** Returns the flags that help takes out of their sections and lists first, where there are many. */
    default List<Flag> common() {
        return List.of();
    }

    default List<Flag> allFlags() {
        List<Flag> all = new ArrayList<>();
        flags().forEach(section -> all.addAll(section.flags()));
        all.addAll(Flags.OUTPUT.flags());
        return all;
    }

    Result run(Arguments arguments, Console console, Progress progress);
}
