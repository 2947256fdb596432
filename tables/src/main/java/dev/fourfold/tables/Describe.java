package dev.fourfold.tables;

import dev.fourfold.data.Control;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Load;
import dev.fourfold.data.LoadedData;
import dev.fourfold.error.InputException;
import dev.fourfold.result.Result;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import dev.fourfold.tables.describe.Descriptives;
import dev.fourfold.text.Checks;
import java.util.Set;

/**
 * Describes columns, in all subjects and by group: Table 1 of a paper or, if neither columns nor groups are named, a
 * codebook. It needs no design, and leaves out no row for lacking a value. Immutable.
 *
 * <pre>{@code
 * Result table1 = Describe.of(data).columns("age", "chol", "smoker").by("typea").tabulate();
 * }</pre>
 *
 * @since 0.2.0
 */
public final class Describe {
    private static final Set<Statement> TAKEN = Set.of(
            Vocabulary.COLUMNS,
            Vocabulary.BY,
            Vocabulary.FACTOR,
            Vocabulary.NUMERIC,
            Vocabulary.MEAN,
            Vocabulary.MEDIAN,
            Vocabulary.REFERENCE,
            Vocabulary.TESTS,
            Vocabulary.ONSET,
            Vocabulary.BIN,
            Vocabulary.COUNT,
            Vocabulary.WEIGHT,
            Vocabulary.CLUSTER,
            Vocabulary.SETS,
            Vocabulary.ID,
            Vocabulary.THREADS);

    private final DataSource data;
    private final Statements statements;
    private final Control control;

    private Describe(DataSource data, Statements statements, Control control) {
        this.data = data;
        this.statements = statements;
        this.control = control;
    }

    /** Starts a description of every column. */
    public static Describe of(DataSource data) {
        return new Describe(data, Statements.NONE, Control.DEFAULT);
    }

    /** Returns whether a statement applies to a description, or to the reading of its source. */
    public static boolean takes(Statement statement) {
        return TAKEN.contains(statement)
                || statement.topic() == Topic.SOURCE
                || (statement.topic() == Topic.PREPARATION && !statement.equals(Vocabulary.TIME_UNIT));
    }

    /**
     * Makes some statements, as a front end does. Those of the source have been obeyed already, and are passed over.
     *
     * @throws InputException if a description {@linkplain #takes takes} no such statement
     */
    public Describe state(Statements more) {
        for (Statement statement : more.list()) {
            Checks.require(takes(statement), statement + " is no part of a description.", "Leave it out.");
        }
        return new Describe(data, statements.with(more.only(s -> s.topic() != Topic.SOURCE)), control);
    }

    /** Makes any statement that a description takes, such as {@link Vocabulary#MISSING}. */
    public Describe state(Statement statement, String... arguments) {
        return state(Statements.NONE.with(statement, arguments));
    }

    /** Names the columns, in the table's order. In a name, {@code *} matches any text. */
    public Describe columns(String... names) {
        return state(Vocabulary.COLUMNS, names);
    }

    /** Names the column whose levels are the groups. Each is compared with its reference level. */
    public Describe by(String column) {
        return state(Vocabulary.BY, column);
    }

    /** Describes these columns as categories. */
    public Describe factor(String... columns) {
        return state(Vocabulary.FACTOR, columns);
    }

    /** Describes these columns as numbers, although they have labels or only two values. */
    public Describe numeric(String... columns) {
        return state(Vocabulary.NUMERIC, columns);
    }

    /** Shows the mean and SD of these columns, however skewed they are. */
    public Describe mean(String... columns) {
        return state(Vocabulary.MEAN, columns);
    }

    /** Shows the median and quartiles of these columns. */
    public Describe median(String... columns) {
        return state(Vocabulary.MEDIAN, columns);
    }

    /** Tests whether the groups differ in each column. */
    public Describe tests() {
        return state(Vocabulary.TESTS);
    }

    /** Adds an epidemic curve: the table {@code epidemicCurve}, of subjects by their date or time of onset. */
    public Describe onset(String column) {
        return state(Vocabulary.ONSET, column);
    }

    /** Sets the width of the epidemic curve's intervals, in days if onsets are dates. By default it suits their range. */
    public Describe bin(double width) {
        return state(Vocabulary.BIN, String.valueOf(width));
    }

    /** Names the column that says how many subjects each row stands for. */
    public Describe count(String column) {
        return state(Vocabulary.COUNT, column);
    }

    /** Names the sampling weight, which enters every percentage and summary, but no count. */
    public Describe weight(String column) {
        return state(Vocabulary.WEIGHT, column);
    }

    /** Makes a column, as {@link Study#define} does. */
    public Describe define(String name, String expression) {
        return state(Vocabulary.DEFINE, name, expression);
    }

    /** Keeps only the rows where a condition is true, as {@link Study#where} does. */
    public Describe where(String condition) {
        return state(Vocabulary.WHERE, condition);
    }

    /** Says what people see for a column, as {@link Study#label} does. */
    public Describe label(String column, String text) {
        return state(Vocabulary.LABEL, column, text);
    }

    /** Works under a host's executor, deadline and listener. */
    public Describe withControl(Control other) {
        return new Describe(data, statements, other);
    }

    /** Returns the same description of other data, such as {@link LoadedData}. */
    public Describe withData(DataSource other) {
        return new Describe(other, statements, control);
    }

    /** Returns what {@link #tabulate} asks of its source. */
    public Load loadRequest() {
        return new Descriptives(data, statements).request(control.progress());
    }

    /**
     * Reads the data, and returns the tables {@code describe} and {@code types}, with {@code balance} if there are
     * groups, and {@code table1} or {@code codebook} for people.
     *
     * @throws InputException if the statements or the data are at fault
     */
    public Result tabulate() {
        return control.call(() -> new Descriptives(data, statements).result(control.progress()));
    }
}
