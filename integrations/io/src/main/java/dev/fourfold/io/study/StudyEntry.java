package dev.fourfold.io.study;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Pairs;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.DataFiles;
import dev.fourfold.io.Databases;
import dev.fourfold.io.ReadOptions;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import dev.fourfold.text.Checks;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;

/**
 * One analysis of a {@link StudyFile}, with all that it inherits. Immutable.
 *
 * @since 0.2.0
 */
public final class StudyEntry {
    static final String ANALYZE = "analyze";
    static final String TABLE = "table";

    private final String name;
    private final Optional<String> like;
    private final String command;
    private final int line;
    private final Statements written;
    private final Statements resolved;
    private final List<Design> designs;

    StudyEntry(
            String name,
            Optional<String> like,
            String command,
            int line,
            Statements written,
            Statements resolved,
            List<Design> designs) {
        this.name = name;
        this.like = like;
        this.command = command;
        this.line = line;
        this.written = written;
        this.resolved = resolved;
        this.designs = designs;
    }

    /** Returns its name, which may be any text, and so is not safe as the name of a file. */
    public String name() {
        return name;
    }

    /** Returns the name of the analysis that it starts from, if any. */
    public Optional<String> like() {
        return like;
    }

    /** Returns what is to be done: {@code analyze}, {@code table} for counts, or a command that the reader was given. */
    public String command() {
        return command;
    }

    /** Returns the line on which it starts, counting from 1; 0 if it was not read from text. */
    public int line() {
        return line;
    }

    /** Returns the statements that its command takes, those about the source included. Their paths are ready to open. */
    public Statements statements() {
        return resolved.without(Keys.DATA_FILE);
    }

    /** Returns the data file, if one is named. */
    public Optional<Path> data() {
        return resolved.text(Keys.DATA_FILE).map(Path::of);
    }

    Statements written() {
        return written;
    }

    /**
     * Returns the file or the query that is named. Nothing is read until an analysis runs.
     *
     * @param login the {@code user} and {@code password} of a database
     * @throws InputException if neither is named, or both are
     */
    public DataSource source(Properties login) {
        ReadOptions options = ReadOptions.of(resolved);
        Optional<String> url = resolved.text(Vocabulary.JDBC);
        Optional<String> query = resolved.text(Vocabulary.QUERY);
        boolean isFile = data().isPresent();
        Checks.require(
                url.isPresent() != isFile && query.isPresent() != isFile,
                "The analysis '" + name + "' must name one source of data.",
                "Give it 'data', or else 'jdbc' and 'query'. To withdraw what is inherited, give null.");
        return isFile
                ? DataFiles.read(data().orElseThrow(), options)
                : Databases.query(url.orElseThrow(), query.orElseThrow(), login, options);
    }

    /**
     * Returns the study of the counts that are typed in, or else of the {@link #source} with no login.
     *
     * @throws InputException if the design or the data are not stated
     */
    public Study study() {
        if (resolved.has(Vocabulary.PAIRS)) {
            Checks.require(
                    !resolved.has(Vocabulary.EXPOSED) && !resolved.has(Vocabulary.UNEXPOSED),
                    "Both pairs and a table are given.",
                    "Give 'pairs', or 'exposed' and 'unexposed'.");
            long[] pairs = counts(Vocabulary.PAIRS);
            return described(Study.of(design(), new Pairs(pairs[0], pairs[1], pairs[2], pairs[3])), resolved);
        }
        if (command.equals(TABLE)) {
            long[] exposed = counts(Vocabulary.EXPOSED);
            long[] unexposed = counts(Vocabulary.UNEXPOSED);
            TwoByTwo table = TwoByTwo.exposed(exposed[0], exposed[1]).unexposed(unexposed[0], unexposed[1]);
            return described(Study.of(design(), table), resolved);
        }
        return study(source(new Properties()));
    }

    /**
     * Returns the study of some data, in place of any that are named. A {@code table} has its own counts, and keeps them.
     *
     * @throws InputException if the design is not stated
     */
    public Study study(DataSource data) {
        return command.equals(TABLE) ? study() : described(Study.of(design(), data), resolved);
    }

    private long[] counts(Statement statement) {
        Checks.require(
                resolved.has(statement), "The counts are incomplete.", "Give 'exposed' and 'unexposed', or 'pairs'.");
        return resolved.arguments(statement).stream().mapToLong(Long::parseLong).toArray();
    }

    private Design design() {
        String design = resolved.text(Vocabulary.DESIGN)
                .orElseThrow(() -> new InputException(
                        Reason.BAD_USAGE,
                        "The analysis '" + name
                                + "' has no design. It decides what can be estimated, so it is never guessed.",
                        "Add 'design', as in 'design: cohort'."));
        return design(design, designs);
    }

    static Design design(String name, List<Design> designs) {
        return designs.isEmpty() ? Design.named(name) : Design.named(name, designs);
    }

    static Study described(Study study, Statements stated) {
        return study.state(
                stated.only(s -> s.topic() != Topic.SOURCE && s.topic() != Topic.COMMAND && s.topic() != Topic.COUNTS),
                file -> DataFiles.read(Path.of(file)));
    }

    @Override
    public String toString() {
        return name + ": " + command;
    }
}
