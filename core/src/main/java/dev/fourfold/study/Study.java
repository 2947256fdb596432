package dev.fourfold.study;

import static java.util.Objects.requireNonNull;

import dev.fourfold.data.Control;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Load;
import dev.fourfold.data.LoadedData;
import dev.fourfold.data.Pairs;
import dev.fourfold.data.Progress;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.result.Provenance;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Syntax;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Words;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study to analyse: its design, its data, the part that each column plays, and what is wanted.
 *
 * <pre>{@code
 * Study.of(Design.caseControl().matchedOn("set"), data).outcome("case").exposure("estrogen").adjust("gall + obese");
 * }</pre>
 *
 * <p>A study is immutable: each method returns a changed copy. Each makes one statement of the {@link Vocabulary},
 * and {@link #state} makes any. Names match without regard to case or surrounding spaces.
 */
public final class Study {
    private final Specification specification;
    private final DataSource data;
    private final Control control;
    private @Nullable Settings settings;

    Study(Specification specification, DataSource data, Control control) {
        this.specification = specification;
        this.data = data;
        this.control = control;
    }

    private Study with(Specification other) {
        return new Study(other, data, control);
    }

    /** Starts a study of a data set. It still needs an {@link #outcome}. */
    public static Study of(Design design, DataSource data) {
        return new Study(
                new Specification(requireNonNull(design), Statements.NONE, null),
                requireNonNull(data),
                Control.DEFAULT);
    }

    /** Returns the study of four counts. Its columns are called {@code exposure} and {@code outcome}. */
    public static Study of(Design design, TwoByTwo table) {
        return TypedCounts.study(design, table);
    }

    /** Returns the study of counted pairs. The design need not say that it is matched. */
    public static Study of(Design design, Pairs pairs) {
        return TypedCounts.study(design, pairs);
    }

    /**
     * Makes a statement, such as one that a plugin declares.
     *
     * @throws InputException if the arguments do not suit it, or a study takes no such statement
     * @since 0.2.0
     */
    public Study state(Statement statement, String... arguments) {
        return statement.syntax() == Syntax.LIST && arguments.length == 0
                ? without(statement)
                : state(Statements.NONE.with(statement, arguments));
    }

    /**
     * Makes some statements, none of which may name a file.
     *
     * @throws InputException if a study takes no such statement
     * @since 0.2.0
     */
    public Study state(Statements more) {
        return state(more, file -> {
            throw Specification.noFileMayBeNamed(file);
        });
    }

    /**
     * Makes some statements, as a front end does.
     *
     * @param files gives the table that a statement names by its path
     * @throws InputException if a study takes no such statement
     * @since 0.2.0
     */
    public Study state(Statements more, Function<String, DataSource> files) {
        return with(specification.with(more, files));
    }

    /**
     * Withdraws a statement, if it was made.
     *
     * @since 0.2.0
     */
    public Study without(Statement statement) {
        return with(specification.without(statement));
    }

    /**
     * Returns the same study of other data, such as {@link LoadedData}.
     *
     * @since 0.2.0
     */
    public Study withData(DataSource other) {
        return new Study(specification, requireNonNull(other), control);
    }

    private Study numbers(Statement statement, double... values) {
        return state(statement, Arrays.stream(values).mapToObj(Words::exactly).toArray(String[]::new));
    }

    /** Names the column that says who is a case, coded 0/1, yes/no or the like; with person-time, how many are. */
    public Study outcome(String column) {
        return state(Vocabulary.OUTCOME, column);
    }

    /** Names the column that says who is a case, and the level that means so. Every other level is a non-case. */
    public Study outcome(String column, String caseLevel) {
        return state(Vocabulary.OUTCOME, column, caseLevel);
    }

    /** Names the exposure: yes/no, categories, or a number. */
    public Study exposure(String column) {
        return state(Vocabulary.EXPOSURE, column);
    }

    /** Names the exposure, and the level that means exposed. Every other level is unexposed. */
    public Study exposure(String column, String exposedLevel) {
        return state(Vocabulary.EXPOSURE, column, exposedLevel);
    }

    /** Names a yes/no diagnostic test, which takes the exposure's place in the design. */
    public Study test(String column) {
        return state(Vocabulary.TEST, column);
    }

    /** Names a diagnostic test, and the level that means positive. */
    public Study test(String column, String positiveLevel) {
        return state(Vocabulary.TEST, column, positiveLevel);
    }

    /** Names the yes/no column that says who is in the subcohort of a case-cohort study. */
    public Study subcohort(String column) {
        return state(Vocabulary.SUBCOHORT, column);
    }

    /** Names the column that says who is in the subcohort, and the level that means so. */
    public Study subcohort(String column, String memberLevel) {
        return state(Vocabulary.SUBCOHORT, column, memberLevel);
    }

    /**
     * Gives the size of the whole cohort, cases included, from which a case-cohort study was drawn.
     *
     * @since 0.2.0
     */
    public Study cohortSize(long subjects) {
        return state(Vocabulary.COHORT_SIZE, Long.toString(subjects));
    }

    /**
     * Names the column that holds the size of the cohort in each row's stratum of the sampling.
     *
     * @since 0.2.0
     */
    public Study cohortSize(String column) {
        return state(Vocabulary.COHORT_SIZE, column);
    }

    /** Names the column that says how many subjects each row stands for. */
    public Study count(String column) {
        return state(Vocabulary.COUNT, column);
    }

    /**
     * Names the sampling weight: the inverse of each subject's chance of being sampled. Unlike a count, it gives no
     * precision, so multiplying every weight by a constant changes nothing. A weight of 0 leaves its row out.
     *
     * @since 0.2.0
     */
    public Study weight(String column) {
        return state(Vocabulary.WEIGHT, column);
    }

    /**
     * Names the clusters, within which rows are correlated. They nest in the design's sampling strata.
     *
     * @since 0.2.0
     */
    public Study cluster(String column) {
        return state(Vocabulary.CLUSTER, column);
    }

    /** Treats these columns as categories. An outcome among them may have many levels. */
    public Study factor(String... columns) {
        return state(Vocabulary.FACTOR, columns);
    }

    /** Treats a column as categories, compared with this level and not with the first. */
    public Study reference(String column, String level) {
        return state(Vocabulary.REFERENCE, column, level);
    }

    /** Adjusts by stratification on these columns. */
    public Study strata(String... columns) {
        return state(Vocabulary.STRATA, columns);
    }

    /**
     * Adjusts by regression, as in {@code age + log(chol) + smoker*sex}. A formula may use {@code +}, {@code *},
     * {@code :}, brackets, backquotes around odd names, {@code factor(x)}, and arithmetic inside {@code I}, {@code
     * log}, {@code log2}, {@code log10}, {@code exp}, {@code sqrt} and {@code abs}. A product with the exposure adds
     * effect modification.
     *
     * @throws InputException if the formula cannot be parsed, is nested over 50 deep, or has over 2,000 terms
     */
    public Study adjust(String formula) {
        return state(Vocabulary.ADJUST, formula);
    }

    /**
     * Gives the terms through which a continuous exposure acts, such as {@code spline(bmi, 4)} or {@code log(dose)}.
     * Estimates then compare {@link #values} of it with its {@link #reference}, which is by default the median.
     *
     * @throws InputException if the formula cannot be parsed
     * @since 0.2.0
     */
    public Study form(String formula) {
        return state(Vocabulary.FORM, formula);
    }

    /**
     * Reports these values of an exposure that has a {@link #form}, and not its 10th, 25th, 75th and 90th centiles.
     *
     * @since 0.2.0
     */
    public Study values(double... values) {
        return numbers(Vocabulary.VALUES, values);
    }

    /**
     * Reports the effect of a continuous exposure for so many of its units. Coefficients stay per unit.
     *
     * @throws InputException unless the number is positive and finite
     * @since 0.2.0
     */
    public Study per(double units) {
        return numbers(Vocabulary.PER, units);
    }

    /**
     * Reports the effect of a continuous exposure per {@code "sd"}, its standard deviation, or per a number in digits.
     *
     * @since 0.2.0
     */
    public Study per(String units) {
        return state(Vocabulary.PER, units);
    }

    /** Names the column of person-time. The outcome is then the number of cases. */
    public Study personTime(String column) {
        return state(Vocabulary.PERSON_TIME, column);
    }

    /** Names the number at risk at each interval's start, and the interval's width. Cases count for half of it. */
    public Study atRisk(String column, String widthColumn) {
        return state(Vocabulary.AT_RISK, column).state(Vocabulary.WIDTH, widthColumn);
    }

    /** Names the time or date at which follow-up ends. Subjects are at risk on (entry, exit]. */
    public Study exit(String column) {
        return state(Vocabulary.EXIT, column);
    }

    /** Names the time or date at which follow-up starts, which is otherwise 0. */
    public Study entry(String column) {
        return state(Vocabulary.ENTRY, column);
    }

    /** Names the time or date from which entry and exit are counted. Dates become years of 365.25 days. */
    public Study origin(String column) {
        return state(Vocabulary.ORIGIN, column);
    }

    /** Names the subject, where several rows are episodes of one. */
    public Study id(String column) {
        return state(Vocabulary.ID, column);
    }

    /**
     * Adds a yes/no column that says whose follow-up ended in a competing event, after which the outcome could not occur.
     *
     * @since 0.2.0
     */
    public Study competing(String column) {
        return state(Vocabulary.COMPETING, column);
    }

    /**
     * Adds a level that means a competing event. The column may be the outcome's own.
     *
     * @since 0.2.0
     */
    public Study competing(String column, String level) {
        return state(Vocabulary.COMPETING, column, level);
    }

    /**
     * Names the number of cases in each row. With {@link #nonCases}, it takes the place of the outcome and the count.
     *
     * @since 0.2.0
     */
    public Study cases(String column) {
        return state(Vocabulary.CASES, column);
    }

    /**
     * Names the number of non-cases in each row.
     *
     * @since 0.2.0
     */
    public Study nonCases(String column) {
        return state(Vocabulary.NON_CASES, column);
    }

    /**
     * Names when subjects were exposed, in place of an exposure, and splits their follow-up there. Missing means never.
     * Each further column is another dose.
     *
     * @since 0.2.0
     */
    public Study exposedAt(String... columns) {
        return state(Vocabulary.EXPOSED_AT, columns);
    }

    /**
     * Starts exposure this much later: in days if times are dates, and otherwise in their own unit.
     *
     * @since 0.2.0
     */
    public Study lag(double time) {
        return numbers(Vocabulary.LAG, time);
    }

    /**
     * Compares the windows (a, b] of time since exposure with all other time. The unit is that of {@link #lag}.
     *
     * @since 0.2.0
     */
    public Study windows(double... bounds) {
        return numbers(Vocabulary.WINDOWS, bounds);
    }

    /**
     * Names the time of the event in a self-controlled study with a row for each, in place of an outcome.
     *
     * @since 0.2.0
     */
    public Study eventAt(String column) {
        return state(Vocabulary.EVENT_AT, column);
    }

    /** Names continuous markers of disease. */
    public Study marker(String... columns) {
        return state(Vocabulary.MARKER, columns);
    }

    /** Adds codes that mean missing to the usual ones: empty, NA, NaN, N/A, NULL, \N and a full stop. */
    public Study missing(String... codes) {
        return state(Vocabulary.MISSING, codes);
    }

    /**
     * Makes some of the usual codes for a missing value real values in every column, as NA is for Namibia.
     *
     * @since 0.2.0
     */
    public Study keepText(String... texts) {
        return state(Vocabulary.KEEP_TEXT, texts);
    }

    /**
     * Makes a column, as in {@code define("bmi", "weight / height^2")}. It may use the definitions before it. The data
     * must not have the name. Errors in the expression are reported when the study is analysed.
     *
     * @since 0.2.0
     */
    public Study define(String name, String expression) {
        return state(Vocabulary.DEFINE, name, expression);
    }

    /**
     * Keeps only the rows where a condition such as {@code "age >= 18"} is true. Each call adds a step to the flow of
     * subjects. Errors in the expression are reported when the study is analysed.
     *
     * @since 0.2.0
     */
    public Study where(String condition) {
        return state(Vocabulary.WHERE, condition);
    }

    /**
     * Says what people see for a column, as in "Cholesterol (mg/dL)". Terms keep the column's name.
     *
     * @since 0.2.0
     */
    public Study label(String column, String text) {
        return state(Vocabulary.LABEL, column, text);
    }

    /**
     * Says what people see for one level of a column. Terms keep the level as the data have it.
     *
     * @since 0.2.0
     */
    public Study label(String column, String level, String text) {
        return label(column, level + "=" + text);
    }

    /**
     * Says that a column holds categories in this order, the reference first. Levels that are not listed follow.
     *
     * @since 0.2.0
     */
    public Study levels(String column, String... levels) {
        return state(
                Vocabulary.LEVELS,
                Stream.concat(Stream.of(column), Stream.of(levels)).toArray(String[]::new));
    }

    /**
     * Says that the numbers in the time columns are "days", "months" or "years". Nothing is converted.
     *
     * @since 0.2.0
     */
    public Study timeUnit(String unit) {
        return state(Vocabulary.TIME_UNIT, unit);
    }

    /** Divides follow-up into the intervals (a, b] between these increasing times. */
    public Study cut(double... bounds) {
        return numbers(Vocabulary.CUT, bounds);
    }

    /** Reports curves at these times. */
    public Study at(double... times) {
        return numbers(Vocabulary.AT, times);
    }

    /** Standardizes over the strata to this population. */
    public Study standard(Standard standard) {
        return with(specification.with(standard));
    }

    /** Says which values of the markers point to disease. Higher ones do unless told otherwise. */
    public Study direction(Direction direction) {
        return state(Vocabulary.DIRECTION, direction.name());
    }

    /** Joins the markers into one rule, by logistic regression. */
    public Study combine() {
        return state(Vocabulary.COMBINE);
    }

    /** Asks for these measures only. The analysis throws if one cannot be estimated. */
    public Study measure(Measure... measures) {
        return measure(Arrays.stream(measures).map(Measure::name).toArray(String[]::new));
    }

    /** Asks for the measures with these names only. */
    public Study measure(String... names) {
        return state(Vocabulary.MEASURE, names);
    }

    /** Asks for the estimators or tests with these names, in place of the defaults. {@code all} asks for each. */
    public Study estimator(String... names) {
        return state(Vocabulary.ESTIMATOR, names);
    }

    /** Passes an option to the estimators, such as {@code interval} with the value {@code profile}. */
    public Study option(String key, String value) {
        return state(Vocabulary.OPTION, key, value);
    }

    /** Sets the confidence level, which is otherwise 0.95. */
    public Study level(double level) {
        return numbers(Vocabulary.LEVEL, level);
    }

    /** Sets the value that p-values test. Among measures of several kinds, it applies to the ratios. */
    public Study nullValue(double value) {
        return numbers(Vocabulary.NULL, value);
    }

    /**
     * Keeps a subgroup, as {@link #where} does, except that {@code quantiles} in definitions are still taken over all
     * the rows that pass the filters.
     *
     * @since 0.2.0
     */
    public Study within(String condition) {
        return state(Vocabulary.WITHIN, condition);
    }

    /**
     * Leaves out the terms and the strata of the adjustment, but keeps to the rows that have values for them. Matched
     * sets and the strata of the sampling stay.
     *
     * @since 0.2.0
     */
    public Study crude() {
        return state(Vocabulary.CRUDE);
    }

    /**
     * Analyses each of several exposures in turn, crude and adjusted, and gives the table {@code results}. In a name,
     * {@code *} matches any text, and {@code =LEVEL} after it says who is exposed.
     *
     * @since 0.2.0
     */
    public Study exposures(String... columns) {
        return state(Vocabulary.EXPOSURES, columns);
    }

    /**
     * Adds the table {@code terms}, with every term of the model. Several {@link #exposures} then share one model.
     *
     * @since 0.2.0
     */
    public Study allTerms() {
        return state(Vocabulary.ALL_TERMS);
    }

    /**
     * Repeats the analysis within each level of these columns, which gives the table {@code subgroups} and tests of
     * interaction.
     *
     * @since 0.2.0
     */
    public Study subgroups(String... columns) {
        return state(Vocabulary.SUBGROUPS, columns);
    }

    /**
     * Leaves out the likelihood-ratio and other tests of a model's terms, and the check of confounding, to save their
     * fits. Estimates keep their p-values.
     *
     * @since 0.2.0
     */
    public Study noModelTests() {
        return state(Vocabulary.NO_MODEL_TESTS);
    }

    /** Adds goodness of fit and influence to a regression. */
    public Study diagnose() {
        return state(Vocabulary.DIAGNOSE);
    }

    /**
     * Sets where random draws start, as for the bootstrap. Without it a fixed seed is used.
     *
     * @since 0.2.0
     */
    public Study seed(long seed) {
        return state(Vocabulary.SEED, Long.toString(seed));
    }

    /** Sets the number of threads, which is otherwise the number of processors. It changes no digit of the result. */
    public Study threads(int threads) {
        return numbers(Vocabulary.THREADS, threads);
    }

    /** Reports the progress of long reads, passes and fits. */
    public Study progress(Progress listener) {
        return under(control.withProgress(listener));
    }

    /**
     * Takes helpers from an executor, in place of starting threads. It may be the one that runs the analysis.
     *
     * @see Control#withExecutor
     * @since 0.2.0
     */
    public Study executor(Executor helpers) {
        return under(control.withExecutor(helpers));
    }

    /**
     * Stops the analysis at a time, with a {@link dev.fourfold.error.DeadlineExceededException}.
     *
     * @since 0.2.0
     */
    public Study deadline(Instant time) {
        return under(control.withDeadline(time));
    }

    /**
     * Stops the analysis once a condition holds, as interrupting its thread does.
     *
     * @see Control#withCancellation
     * @since 0.2.0
     */
    public Study cancelWhen(BooleanSupplier isCancelled) {
        return under(control.withCancellation(isCancelled));
    }

    private Study under(Control other) {
        return new Study(specification, data, other);
    }

    /** Returns what has been asked of the analysis. */
    public Settings settings() {
        // Threads that race here make equal and immutable values.
        Settings known = settings;
        if (known == null) {
            known = specification.settings(control);
            settings = known;
        }
        return known;
    }

    /** Returns the design, with what weights, a standard population or a known value that varies by stratum add to it. */
    public Design design() {
        return specification.fullDesign();
    }

    /**
     * Returns all that the analyst has stated, the design included. {@link #state(Statements)} makes the same statements of
     * another study, apart from typed-in counts and a standard that is a table of its own.
     *
     * @since 0.2.0
     */
    public Statements stated() {
        return specification.stated();
    }

    /** Returns all that decides the result, as the flags that would state it. */
    public List<Provenance.Option> statements() {
        return specification.asFlags(settings().level());
    }

    /**
     * Returns the source of the data.
     *
     * @since 0.2.0
     */
    public DataSource data() {
        return data;
    }

    /**
     * Returns what an analysis of this study asks of its source, which is what {@link LoadedData#of} needs to know.
     *
     * @since 0.2.0
     */
    public Load loadRequest() {
        return Stages.of(this).request();
    }

    /** Returns the statements, as the calls that make them. */
    @Override
    public String toString() {
        return stated().toString();
    }
}
