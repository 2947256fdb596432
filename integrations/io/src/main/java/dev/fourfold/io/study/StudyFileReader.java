package dev.fourfold.io.study;

import dev.fourfold.design.Design;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Reads study files, in YAML or JSON. It checks the whole text, and reads no data. Immutable: each method that sets
 * something returns a changed copy. Start from {@link StudyFile#reader}.
 *
 * <p>A text with faults gives one {@link InputException} that names the line of each. Where there are several, each is
 * also one of its {@linkplain Throwable#getSuppressed suppressed} exceptions, with the line among its facts.
 *
 * @since 0.2.0
 */
public final class StudyFileReader {
    static final StudyFileReader DEFAULT = new StudyFileReader(Vocabulary.all(), List.of(), Map.of(), Access.NONE)
            .withCommand(StudyEntry.ANALYZE, s -> s.topic() != Topic.COMMAND && s.topic() != Topic.COUNTS)
            .withCommand(StudyEntry.TABLE, StudyFileReader::appliesToCounts);

    final List<Statement> statements;
    final List<Design> designs;
    final Map<String, Predicate<Statement>> commands;
    final Access access;

    private StudyFileReader(
            List<Statement> statements,
            List<Design> designs,
            Map<String, Predicate<Statement>> commands,
            Access access) {
        this.statements = statements;
        this.designs = designs;
        this.commands = commands;
        this.access = access;
    }

    private static boolean appliesToCounts(Statement statement) {
        return statement.role().isEmpty()
                && List.of(Topic.COUNTS, Topic.DESIGN, Topic.ANALYSIS, Topic.EXTENSIONS, Topic.BIAS)
                        .contains(statement.topic());
    }

    /** Returns this reader, knowing what plugins bring too: pass {@code fourfold.statements(), fourfold.designs()}. */
    public StudyFileReader knowing(Collection<Statement> allStatements, Collection<Design> allDesigns) {
        return new StudyFileReader(List.copyOf(allStatements), List.copyOf(allDesigns), commands, access);
    }

    /**
     * Returns this reader, with a command besides {@code analyze} and {@code table}, or in place of one.
     *
     * @param takes which statements apply to it. Any other is a fault if an analysis gives it, and is left out if it
     *     is inherited, unless it weights, counts, defines or selects rows.
     */
    public StudyFileReader withCommand(String name, Predicate<Statement> takes) {
        Map<String, Predicate<Statement>> more = new LinkedHashMap<>(commands);
        more.put(name, takes);
        return new StudyFileReader(statements, designs, more, access);
    }

    /** Returns this reader, letting the text name files that exist within a folder, relative to it, and nothing else. */
    public StudyFileReader allowingFilesIn(Path folder) {
        return new StudyFileReader(statements, designs, commands, new Access(folder, false));
    }

    /** Returns this reader, letting the text name any file, database or plugin folder, and so run any code. */
    public StudyFileReader trusting() {
        return new StudyFileReader(statements, designs, commands, new Access(access.folder(), true));
    }

    /**
     * Reads a text.
     *
     * @throws InputException if it has faults
     */
    public StudyFile parse(String text) {
        return parse(text, "the study");
    }

    /**
     * Reads a file in UTF-8. For a {@link #trusting} reader, its paths are relative to its own folder.
     *
     * @throws InputException if it cannot be read, or has faults
     */
    public StudyFile read(Path file) {
        return relativeTo(file).parse(text(file), file.toString());
    }

    /**
     * Returns the plugin folders that a file names, which must be loaded before their statements can be known.
     *
     * @throws InputException if the file cannot be read, or names some and this reader is not {@link #trusting}
     */
    public List<Path> pluginFolders(Path file) {
        Faults faults = new Faults(file.toString());
        FileStructure structure = new FileStructure(YamlParser.parse(text(file), faults), faults);
        List<Node.Member> members = new ArrayList<>(structure.top());
        structure.parts().forEach(part -> members.addAll(part.members()));
        Faults ofPlugins = new Faults(file.toString());
        Map<String, Statement> key = Map.of(Vocabulary.PLUGINS.name(), Vocabulary.PLUGINS);
        List<Path> folders = members.stream()
                .filter(member -> key.containsKey(member.key()))
                .map(member -> Section.read(List.of(member), key, relativeTo(file).access, ofPlugins))
                .flatMap(section -> section.entries(Vocabulary.PLUGINS).stream())
                .map(given -> Path.of(given.resolved().get(0)))
                .distinct()
                .toList();
        ofPlugins.throwIfAny();
        return folders;
    }

    /** Returns the JSON Schema (draft 7) of what this reader allows, for an editor or a form. */
    public String schema() {
        List<Statement> allowed = statements.stream()
                .filter(s -> s.equals(Vocabulary.PLUGINS)
                        || commands.values().stream().anyMatch(takes -> takes.test(s)))
                .filter(s -> access.mayName(s) || !s.choices().isEmpty())
                .toList();
        return Schema.of(allowed, commands.keySet(), access.mayName(Keys.DATA_FILE));
    }

    private StudyFileReader relativeTo(Path file) {
        return access.isTrusted() && access.folder() == null
                ? new StudyFileReader(statements, designs, commands, new Access(file.getParent(), true))
                : this;
    }

    private StudyFile parse(String text, String name) {
        Faults faults = new Faults(name);
        FileStructure structure = new FileStructure(YamlParser.parse(text, faults), faults);
        List<StudyEntry> analyses = new Interpreter(structure, this, faults).analyses();
        faults.throwIfAny();
        return new StudyFile(structure.title(), analyses);
    }

    private static String text(Path file) {
        int mostBytes = 4 * YamlParser.MOST_CHARACTERS;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(mostBytes + 1);
            if (bytes.length > mostBytes) {
                throw YamlParser.tooLong(new Faults(file.toString()), 1);
            }
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (IOException e) {
            String why = e instanceof CharacterCodingException
                    ? "it is not text in UTF-8"
                    : Files.exists(file) ? "it cannot be opened" : "there is no such file";
            throw new InputException(
                            Reason.UNREADABLE_SOURCE,
                            "Cannot read " + file + ": " + why + ".",
                            "Name a study file, saved in UTF-8.",
                            e)
                    .with("source", file);
        }
    }
}
