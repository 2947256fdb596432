package dev.fourfold.io.study;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fourfold.design.Design;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.Databases;
import dev.fourfold.io.study.Node.Mapping;
import dev.fourfold.io.study.Node.Scalar;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One or more analyses as text, apart from their data. The keys are the names of the {@link Vocabulary}, and
 * {@code fourfold: 1} gives the version of the format. Immutable.
 *
 * <pre>{@code
 * String yaml = StudyFile.of(study).toYaml();
 * Study again = StudyFile.reader().parse(yaml).only().study(data);
 * }</pre>
 *
 * @since 0.2.0
 */
public final class StudyFile {
    /** The version of the format, which a file states as {@code fourfold: 1}. */
    static final int FORMAT = 1;

    /** The name of the analysis in a file that has no {@code analyses}. */
    public static final String MAIN = "main";

    /** No analyses yet. */
    public static final StudyFile EMPTY = new StudyFile("", List.of());

    private final String title;
    private final List<StudyEntry> analyses;

    StudyFile(String title, List<StudyEntry> analyses) {
        this.title = title;
        this.analyses = List.copyOf(analyses);
    }

    /** Returns a reader that knows the built-in statements, and lets the text name no file, database or plugin. */
    public static StudyFileReader reader() {
        return StudyFileReader.DEFAULT;
    }

    /** Returns the file that holds one study. Its data, executor, deadline and listener are not part of it. */
    public static StudyFile of(Study study) {
        return EMPTY.with(MAIN, study);
    }

    /** Returns this file with one more study. A table of standard weights is stored by its name alone. */
    public StudyFile with(String name, Study study) {
        Statements stated = study.stated();
        boolean isTypedIn = stated.list().stream().anyMatch(statement -> statement.topic() == Topic.COUNTS);
        String command = isTypedIn ? StudyEntry.TABLE : StudyEntry.ANALYZE;
        return with(new StudyEntry(
                name,
                Optional.empty(),
                command,
                0,
                stated,
                stated,
                List.of(Design.of(study.design().scheme()))));
    }

    /**
     * Returns this file with one more analysis, of any command.
     *
     * @param data the data file, relative to where this file will be kept; null for none
     */
    public StudyFile with(String name, String command, @Nullable Path data, Statements statements) {
        Statements all = data == null ? statements : statements.with(Keys.DATA_FILE, data.toString());
        return with(new StudyEntry(name, Optional.empty(), command, 0, all, all, List.of()));
    }

    private StudyFile with(StudyEntry entry) {
        checkArgument(
                !entry.name().isBlank() && !names().contains(entry.name()),
                "Each analysis needs a name of its own, not '%s'",
                entry.name());
        List<StudyEntry> more = new ArrayList<>(analyses);
        more.add(entry);
        return new StudyFile(title, more);
    }

    private List<String> names() {
        return analyses.stream().map(StudyEntry::name).toList();
    }

    /** Returns the title that the file gives its study, if any. */
    public Optional<String> title() {
        return Optional.of(title).filter(text -> !text.isEmpty());
    }

    /** Returns the analyses, in order. */
    public List<StudyEntry> analyses() {
        return analyses;
    }

    /**
     * Returns the analysis with a name.
     *
     * @throws InputException if there is none
     */
    public StudyEntry analysis(String name) {
        if (!names().contains(name)) {
            throw new InputException(
                    Reason.UNKNOWN_NAME,
                    "There is no analysis " + Words.quote(name) + ".",
                    Names.suggestion(name, names()) + "The analyses are " + Words.quote(names()) + ".");
        }
        return analyses.get(names().indexOf(name));
    }

    /**
     * Returns the one analysis.
     *
     * @throws InputException if there are several
     */
    public StudyEntry only() {
        if (analyses.size() != 1) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "The study file has " + analyses.size() + " analyses, where one is expected.",
                    "Keep one.");
        }
        return analyses.get(0);
    }

    /** Returns the file as YAML, with each analysis in full. A password in a database's address is masked. */
    public String toYaml() {
        return NodeWriter.yaml(document());
    }

    /** Returns the same as JSON. */
    public String toJson() {
        return NodeWriter.json(document());
    }

    private Mapping document() {
        Map<String, Node> top = new LinkedHashMap<>(Map.of(Keys.VERSION, Scalar.literal(FORMAT)));
        title().ifPresent(text -> top.put(Keys.TITLE, Scalar.of(text)));
        if (names().equals(List.of(MAIN))) {
            top.putAll(keys(only()));
        } else {
            Map<String, Node> named = new LinkedHashMap<>();
            analyses.forEach(entry -> named.put(entry.name(), Mapping.of(keys(entry))));
            top.put(Keys.ANALYSES, Mapping.of(named));
        }
        return Mapping.of(top);
    }

    private static Map<String, Node> keys(StudyEntry entry) {
        Map<String, Node> keys = new LinkedHashMap<>();
        if (!entry.command().equals(StudyEntry.ANALYZE)) {
            keys.put(Keys.COMMAND, Scalar.of(entry.command()));
        }
        Statements stated = entry.written();
        stated.text(Keys.DATA_FILE).ifPresent(file -> keys.put(Keys.DATA, Scalar.of(file)));
        for (Statement statement : stated.list()) {
            keys.put(statement.name(), ValueForms.write(statement, stated.entries(statement)));
        }
        stated.text(Vocabulary.JDBC)
                .ifPresent(url -> keys.put(Vocabulary.JDBC.name(), Scalar.of(Databases.withoutPassword(url))));
        return keys;
    }

    /** Returns the YAML. */
    @Override
    public String toString() {
        return toYaml();
    }
}
