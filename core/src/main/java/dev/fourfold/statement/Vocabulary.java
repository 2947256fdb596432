package dev.fourfold.statement;

import static dev.fourfold.statement.Syntax.COLUMN_LEVEL;
import static dev.fourfold.statement.Syntax.FORMULA;
import static dev.fourfold.statement.Syntax.LIST;
import static dev.fourfold.statement.Syntax.PAIR;
import static dev.fourfold.statement.Syntax.SWITCH;
import static dev.fourfold.statement.Syntax.VALUE;
import static dev.fourfold.statement.Syntax.WORDS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The statements that Fourfold itself understands, in the order in which help and provenance list them. Each
 * constant is named after its flag, and {@link Statement#toString} gives the Java method that makes it. An analyst calls
 * those methods; a plugin uses the constants to declare what it takes, and to read what was stated:
 *
 * <pre>{@code
 * description.taking(Vocabulary.WEIGHT);
 * request.settings().stated().has(Vocabulary.WEIGHT);
 * }</pre>
 *
 * @since 0.2.0
 */
public final class Vocabulary {
    private static final List<Statement> ALL = new ArrayList<>();
    private static final Map<String, Integer> POSITIONS = new HashMap<>();

    /** How subjects were sampled. */
    public static final Statement DESIGN = add(
            Topic.DESIGN,
            "Design.named",
            Statement.of(
                    "design",
                    VALUE,
                    "NAME",
                    "How subjects were sampled, such as cohort or case-control. 'fourfold designs' lists them."));

    /** Subjects were sampled separately within these strata. */
    public static final Statement SAMPLED_WITHIN = add(
            Topic.DESIGN,
            "Design.sampledWithin",
            Statement.of("sampled-within", LIST, "COLS", "Subjects were sampled separately within these strata.")
                    .naming(Role.CATEGORY));

    /** The column that names each subject's matched set. */
    public static final Statement SETS = add(
            Topic.DESIGN,
            "Design.matchedOn",
            Statement.of("sets", VALUE, "COL", "Subjects were matched; the column names the set.")
                    .naming(Role.IDENTIFIER));

    /** The outcome's known frequency in the source population. */
    public static final Statement PREVALENCE = add(
            Topic.DESIGN,
            "Design.withPrevalence",
            Statement.of(
                    "prevalence",
                    VALUE,
                    "P",
                    "The outcome's known frequency in the source population: a number, or a column."));

    /** The known fractions of the source's cases and non-cases that were sampled. */
    public static final Statement SAMPLING_FRACTIONS = add(
            Topic.DESIGN,
            "Design.withSamplingFractions",
            Statement.of(
                    "sampling-fractions",
                    WORDS,
                    "CASES CONTROLS",
                    "The known fractions sampled: numbers, or columns."));

    /** The outcome is rare, so the odds ratio may stand for the risk ratio. */
    public static final Statement ASSUME_RARE = add(
            Topic.DESIGN,
            "Design.assumingRareOutcome",
            Statement.of(
                    "assume-rare", SWITCH, "", "The outcome is rare, so the odds ratio may stand for the risk ratio."));

    /** The column of sampling weights. It binds, so a provider must declare that it takes it. */
    public static final Statement WEIGHT = add(
            Topic.DESIGN,
            "Study.weight",
            Statement.of("weight", VALUE, "COL", "A sampling weight: the inverse of the chance of being sampled.")
                    .naming(Role.NUMBER)
                    .binding("It takes rows for counts, and makes no use of weights."));

    /** The column of clusters, within which rows are correlated. It binds, as {@link #WEIGHT} does. */
    public static final Statement CLUSTER = add(
            Topic.DESIGN,
            "Study.cluster",
            Statement.of(
                            "cluster",
                            VALUE,
                            "COL",
                            "Rows of one cluster, such as a household or a clinic, are correlated.")
                    .naming(Role.IDENTIFIER)
                    .binding("It does not allow for the correlation within clusters."));

    /** The typed-in counts of exposed cases and non-cases. Only {@code Study.of} makes this statement. */
    public static final Statement EXPOSED = add(
            Topic.COUNTS,
            "",
            Statement.of("exposed", WORDS, "CASES NONCASES", "The exposed subjects.")
                    .holding(Statement.Type.WHOLE_NUMBER));

    /** The typed-in counts of unexposed cases and non-cases. Only {@code Study.of} makes this statement. */
    public static final Statement UNEXPOSED = add(
            Topic.COUNTS,
            "",
            Statement.of("unexposed", WORDS, "CASES NONCASES", "The unexposed subjects.")
                    .holding(Statement.Type.WHOLE_NUMBER));

    /** The four typed-in counts of matched pairs. Only {@code Study.of} makes this statement. */
    public static final Statement PAIRS = add(
            Topic.COUNTS,
            "",
            Statement.of(
                            "pairs",
                            WORDS,
                            "BOTH CASE_ONLY CONTROL_ONLY NEITHER",
                            "Matched pairs, by who was exposed. In a cohort, by who became a case: both, the exposed one"
                                    + " only, the unexposed one only, neither.")
                    .holding(Statement.Type.WHOLE_NUMBER));

    /** The column that says who is a case, and perhaps the level that means so. */
    public static final Statement OUTCOME = add(
            Topic.COLUMNS,
            "Study.outcome",
            Statement.of("outcome", COLUMN_LEVEL, "COL[=LEVEL]", "Who is a case. With person-time, how many are.")
                    .naming(Role.YES_NO));

    /** The column of the exposure, and perhaps the level that means exposed. */
    public static final Statement EXPOSURE = add(
            Topic.COLUMNS,
            "Study.exposure",
            Statement.of("exposure", COLUMN_LEVEL, "COL[=LEVEL]", "Yes/no, categories or a number.")
                    .naming(Role.COVARIATE));

    /** How many subjects a row stands for. */
    public static final Statement COUNT = add(
            Topic.COLUMNS,
            "Study.count",
            Statement.of("count", VALUE, "COL", "How many subjects a row stands for.")
                    .naming(Role.NUMBER));

    /** How many cases a row stands for. */
    public static final Statement CASES = add(
            Topic.COLUMNS,
            "Study.cases",
            Statement.of("cases", VALUE, "COL", "How many cases a row stands for, in place of an outcome and a count.")
                    .naming(Role.NUMBER));

    /** How many non-cases a row stands for, beside {@link #CASES}. */
    public static final Statement NON_CASES = add(
            Topic.COLUMNS,
            "Study.nonCases",
            Statement.of("non-cases", VALUE, "COL", "How many non-cases it stands for.")
                    .naming(Role.NUMBER));

    /** The columns to treat as categories, although they may hold numbers. */
    public static final Statement FACTOR = add(
            Topic.COLUMNS, "Study.factor", Statement.of("factor", LIST, "COLS", "Treat these columns as categories."));

    /** For a column, the level that the others are compared with, in place of the first. */
    public static final Statement REFERENCE = add(
            Topic.COLUMNS,
            "Study.reference",
            Statement.of("reference", PAIR, "COL=LEVEL", "Compare with this level, not the first."));

    /** The columns to adjust for by stratification. */
    public static final Statement STRATA = add(
            Topic.COLUMNS,
            "Study.strata",
            Statement.of("strata", LIST, "COLS", "Adjust by stratification.").naming(Role.CATEGORY));

    /** The formula of the terms to adjust for by regression. */
    public static final Statement ADJUST = add(
            Topic.COLUMNS,
            "Study.adjust",
            Statement.of(
                    "adjust",
                    FORMULA,
                    "FORMULA",
                    "Adjust by regression, as in 'age + log(chol) + smoker*sex + factor(site)'."));

    /** The terms through which a continuous exposure acts. */
    public static final Statement FORM = add(
            Topic.COLUMNS,
            "Study.form",
            Statement.of(
                            "form",
                            FORMULA,
                            "FORMULA",
                            "The terms through which a continuous exposure acts, as in 'spline(bmi, 4)' or 'log(dose)'.")
                    .binding("It takes the exposure's effect for a straight line."));

    /** The values of an exposure with a form to report. */
    public static final Statement VALUES = add(
            Topic.COLUMNS,
            "Study.values",
            Statement.of(
                            "values",
                            LIST,
                            "V1,V2,...",
                            "With a form, the values of the exposure to compare with its reference.")
                    .holding(Statement.Type.NUMBER)
                    .checkedBy(values ->
                            ArgumentChecks.each(Vocabulary.VALUES, values, Double::isFinite, "finite numbers")));

    /** The units of a continuous exposure that its effect is for. */
    public static final Statement PER = add(
            Topic.COLUMNS,
            "Study.per",
            Statement.of(
                            "per",
                            VALUE,
                            "N|sd",
                            "The effect of a continuous exposure for N units, or one standard deviation.")
                    .checkedBy(per -> ArgumentChecks.each(
                            Vocabulary.PER,
                            per.stream()
                                    .filter(word -> !word.equalsIgnoreCase("sd"))
                                    .toList(),
                            units -> units > 0 && Double.isFinite(units),
                            "a positive number, or sd"))
                    .binding("It gives no effect for a number of the exposure's units."));

    /** Who is in a case-cohort study's subcohort. */
    public static final Statement SUBCOHORT = add(
            Topic.COLUMNS,
            "Study.subcohort",
            Statement.of("subcohort", COLUMN_LEVEL, "COL[=LEVEL]", "Who is in a case-cohort study's subcohort.")
                    .naming(Role.YES_NO));

    /** The size of the cohort behind a case-cohort study. */
    public static final Statement COHORT_SIZE = add(
            Topic.COLUMNS,
            "Study.cohortSize",
            Statement.of(
                    "cohort-size",
                    VALUE,
                    "N",
                    "How many were in a case-cohort study's whole cohort: a number, or a column for sampling strata."));

    /** More codes that mean a missing value. */
    public static final Statement MISSING = add(
            Topic.PREPARATION,
            "Study.missing",
            Statement.of("missing", LIST, "CODES", "More codes that mean a missing value."));

    /** Usual codes for a missing value that are real values here. */
    public static final Statement KEEP_TEXT = add(
            Topic.PREPARATION,
            "Study.keepText",
            Statement.of("keep-text", LIST, "TEXT", "Read NA, NULL or the like as a real value, not as missing."));

    /** A new column, computed from the others. */
    public static final Statement DEFINE = add(
            Topic.PREPARATION,
            "Study.define",
            Statement.of(
                    "define",
                    PAIR,
                    "NAME=EXPR",
                    "A new column, as in 'bmi=weight/height^2' or 'band=cut(age, 40, 60)'."));

    /** Which rows to keep. */
    public static final Statement WHERE = add(
            Topic.PREPARATION,
            "Study.where",
            Statement.of("where", VALUE, "EXPR", "Keep these rows, as in \"age >= 18 & sex == 'F'\".")
                    .accumulating());

    /** Which of the rows that pass the filters to keep, once their quantiles have been taken. */
    public static final Statement WITHIN = add(
            Topic.PREPARATION,
            "Study.within",
            Statement.of(
                            "within",
                            VALUE,
                            "EXPR",
                            "Keep this subgroup, but take quantiles over all who pass the filters.")
                    .accumulating());

    /** What people see for a column or, with a value of the form {@code LEVEL=TEXT}, for one of its levels. */
    public static final Statement LABEL = add(
            Topic.PREPARATION,
            "Study.label",
            Statement.of("label", PAIR, "COL=TEXT", "What people see for a column; for a level, COL=LEVEL=TEXT.")
                    .accumulating());

    /** The order of a column's levels. */
    public static final Statement LEVELS = add(
            Topic.PREPARATION,
            "Study.levels",
            Statement.of("levels", Syntax.PAIR_LIST, "COL=A,B,C", "The order of the levels, the reference first."));

    /** What the numbers in the time columns are. */
    public static final Statement TIME_UNIT = add(
            Topic.PREPARATION,
            "Study.timeUnit",
            Statement.of("time-unit", VALUE, "NAME", "What the numbers in the time columns are: days, months or years.")
                    .choosing("days", "months", "years"));

    /** The column of person-time, in grouped follow-up. */
    public static final Statement PERSON_TIME = add(
            Topic.FOLLOW_UP,
            "Study.personTime",
            Statement.of("person-time", VALUE, "COL", "Grouped follow-up.").naming(Role.NUMBER));

    /** The number at risk at an interval's start. */
    public static final Statement AT_RISK = add(
            Topic.FOLLOW_UP,
            "Study.atRisk",
            Statement.of("at-risk", VALUE, "COL", "The number at risk at an interval's start.")
                    .naming(Role.NUMBER));

    /** The width of the interval of {@link #AT_RISK}. */
    public static final Statement WIDTH = add(
            Topic.FOLLOW_UP,
            "",
            Statement.of("width", VALUE, "COL", "The width of that interval.").naming(Role.NUMBER));

    /** The time or date at which follow-up ends. */
    public static final Statement EXIT = add(
            Topic.FOLLOW_UP,
            "Study.exit",
            Statement.of("exit", VALUE, "COL", "The time or date at which follow-up ends.")
                    .naming(Role.NUMBER));

    /** When follow-up starts. */
    public static final Statement ENTRY = add(
            Topic.FOLLOW_UP,
            "Study.entry",
            Statement.of("entry", VALUE, "COL", "When follow-up starts; by default, at 0.")
                    .naming(Role.NUMBER));

    /** The time or date from which times count. */
    public static final Statement ORIGIN = add(
            Topic.FOLLOW_UP,
            "Study.origin",
            Statement.of("origin", VALUE, "COL", "The time or date from which times count.")
                    .naming(Role.NUMBER));

    /** Rows with one id are episodes of one subject. */
    public static final Statement ID = add(
            Topic.FOLLOW_UP,
            "Study.id",
            Statement.of("id", VALUE, "COL", "Rows with one id are episodes of one subject.")
                    .naming(Role.IDENTIFIER));

    /** Follow-up that ended in another event. */
    public static final Statement COMPETING = add(
            Topic.FOLLOW_UP,
            "Study.competing",
            Statement.of(
                            "competing",
                            COLUMN_LEVEL,
                            "COL[=LEVEL]",
                            "Whose follow-up ended in a competing event. Repeatable.")
                    .naming(Role.YES_NO)
                    .accumulating()
                    .binding("It makes no allowance for competing events."));

    /** When a subject was exposed. In a self-controlled study, its role holds the time since the nearest exposure at
     * each episode's entry and at its exit; that is minus infinity for someone who was never exposed. */
    public static final Statement EXPOSED_AT = add(
            Topic.FOLLOW_UP,
            "Study.exposedAt",
            Statement.of(
                            "exposed-at",
                            LIST,
                            "COLS",
                            "When a subject was exposed, with a column for each dose; missing means never.")
                    .naming(Role.NUMBER));

    /** How long after {@link #EXPOSED_AT} exposure starts. */
    public static final Statement LAG = add(
            Topic.FOLLOW_UP,
            "Study.lag",
            Statement.of("lag", VALUE, "T", "Exposure starts this much later; in days, if times are dates.")
                    .holding(Statement.Type.NUMBER)
                    .checkedBy(lag -> ArgumentChecks.each(
                            Vocabulary.LAG, lag, t -> t >= 0 && Double.isFinite(t), "a time of 0 or more")));

    /** Windows of time since exposure. */
    public static final Statement WINDOWS = add(
            Topic.FOLLOW_UP,
            "Study.windows",
            Statement.of(
                            "windows",
                            LIST,
                            "T0,T1,...",
                            "Compare the windows (T0, T1], ... of time since exposure with all other time.")
                    .holding(Statement.Type.NUMBER)
                    .checkedBy(times -> ArgumentChecks.increasing(Vocabulary.WINDOWS, times, 2)));

    /** When the event occurred, in a self-controlled study with a row for each. */
    public static final Statement EVENT_AT = add(
            Topic.FOLLOW_UP,
            "Study.eventAt",
            Statement.of(
                            "event-at",
                            VALUE,
                            "COL",
                            "In a self-controlled study with a row for each event, when it occurred.")
                    .naming(Role.NUMBER));

    /** Intervals (a, b], each with its rate or hazard ratio. */
    public static final Statement CUT = add(
            Topic.FOLLOW_UP,
            "Study.cut",
            Statement.of(
                            "cut",
                            LIST,
                            "T1,T2,...",
                            "Intervals (a, b], each with its rate or hazard ratio; or a self-controlled study's age groups.")
                    .holding(Statement.Type.NUMBER)
                    .checkedBy(times -> ArgumentChecks.increasing(Vocabulary.CUT, times, 1)));

    /** Times at which to report curves, risks and restricted means. */
    public static final Statement AT = add(
            Topic.FOLLOW_UP,
            "Study.at",
            Statement.of("at", LIST, "T1,T2,...", "Times at which to report curves, risks and restricted means.")
                    .holding(Statement.Type.NUMBER));

    /** The standard population: {@code who}, {@code study}, or the name of a table. */
    public static final Statement STANDARD = add(
            Topic.FOLLOW_UP,
            "Study.standard",
            Statement.of(
                            "standard",
                            VALUE,
                            "FILE|who|study",
                            "A standard population. A file has the stratum columns, and weight or rate.")
                    .holding(Statement.Type.LOCATION)
                    .choosing("who", "study"));

    /** The column of a yes/no diagnostic test, which takes the exposure's place. */
    public static final Statement TEST = add(
            Topic.DIAGNOSIS,
            "Study.test",
            Statement.of("test", COLUMN_LEVEL, "COL[=LEVEL]", "A yes/no diagnostic test, in the exposure's place.")
                    .naming(Role.YES_NO));

    /** Continuous markers of disease. */
    public static final Statement MARKER = add(
            Topic.DIAGNOSIS,
            "Study.marker",
            Statement.of("marker", LIST, "COLS", "Continuous markers of disease.")
                    .naming(Role.NUMBER));

    /** Whether the higher or the lower values of a marker mean disease. */
    public static final Statement DIRECTION = add(
            Topic.DIAGNOSIS,
            "Study.direction",
            Statement.of("direction", VALUE, "higher|lower", "Which values mean disease; by default, higher.")
                    .choosing("higher", "lower"));

    /** Join the markers by logistic regression. */
    public static final Statement COMBINE = add(
            Topic.DIAGNOSIS,
            "Study.combine",
            Statement.of("combine", SWITCH, "", "Join the markers by logistic regression."));

    /** The names of the measures that are wanted, in place of the usual ones. */
    public static final Statement MEASURE = add(
            Topic.ANALYSIS,
            "Study.measure",
            Statement.of(
                    "measure", LIST, "LIST", "The measures; by default, the usual ones that the design identifies."));

    /** The names of the estimators and tests that are wanted, or {@code all}. */
    public static final Statement ESTIMATOR = add(
            Topic.ANALYSIS,
            "Study.estimator",
            Statement.of(
                    "estimator", LIST, "LIST|all", "The methods; by default, the best valid one for each measure."));

    /** A key and a value for the estimators that declare that option. */
    public static final Statement OPTION = add(
            Topic.ANALYSIS,
            "Study.option",
            Statement.of(
                    "option",
                    PAIR,
                    "KEY=VALUE",
                    "A method's setting, as in interval=profile, interval=bootstrap or ties=breslow."));

    /** The confidence level. */
    public static final Statement LEVEL = add(
            Topic.ANALYSIS,
            "Study.level",
            Statement.of("level", VALUE, "P", "The confidence level; by default, 0.95.")
                    .holding(Statement.Type.NUMBER)
                    .checkedBy(level -> ArgumentChecks.each(
                            Vocabulary.LEVEL,
                            level,
                            p -> p > 0 && p < 1,
                            "the confidence level as a proportion, such as 0.95")));

    /** The value that p-values test. */
    public static final Statement NULL = add(
            Topic.ANALYSIS,
            "Study.nullValue",
            Statement.of("null", VALUE, "VALUE", "The value that p-values test; by default, that of no effect.")
                    .holding(Statement.Type.NUMBER)
                    .checkedBy(
                            value -> ArgumentChecks.each(Vocabulary.NULL, value, Double::isFinite, "a finite number")));

    /** Add goodness of fit and influence. */
    public static final Statement DIAGNOSE = add(
            Topic.ANALYSIS,
            "Study.diagnose",
            Statement.of("diagnose", SWITCH, "", "Add goodness of fit and influence."));

    /** Where random draws start. */
    public static final Statement SEED = add(
            Topic.ANALYSIS,
            "Study.seed",
            Statement.of("seed", VALUE, "N", "Where random draws start. It has a fixed default, so runs repeat.")
                    .holding(Statement.Type.WHOLE_NUMBER));

    /** Leave the adjustment out, but keep to its rows. */
    public static final Statement CRUDE = add(
            Topic.ANALYSIS,
            "Study.crude",
            Statement.of("crude", SWITCH, "", "Leave out the adjustment, but keep to the rows that it could use."));

    /** Leave out the tests of a model's terms. */
    public static final Statement NO_MODEL_TESTS = add(
            Topic.ANALYSIS,
            "Study.noModelTests",
            Statement.of(
                    "no-model-tests",
                    SWITCH,
                    "",
                    "Leave out a model's tests and its check of confounding, which cost further fits."));

    /** How many threads to use. */
    public static final Statement THREADS = add(
            Topic.ANALYSIS,
            "Study.threads",
            Statement.of("threads", VALUE, "N", "How many threads to use; by default, one for each processor.")
                    .holding(Statement.Type.WHOLE_NUMBER)
                    .checkedBy(
                            n -> ArgumentChecks.each(Vocabulary.THREADS, n, count -> count > 0, "1 or more threads")));

    /** Several exposures, each to be analysed in turn. */
    public static final Statement EXPOSURES = add(
            Topic.EXTENSIONS,
            "Study.exposures",
            Statement.of(
                            "exposures",
                            LIST,
                            "COLS",
                            "Table 2: each exposure in turn, crude and adjusted. * matches any text.")
                    .binding("It takes one exposure; several need the module fourfold-tables."));

    /** Report every term of the model, and not the exposure alone. */
    public static final Statement ALL_TERMS = add(
            Topic.EXTENSIONS,
            "Study.allTerms",
            Statement.of("all-terms", SWITCH, "", "Give every term of one model, with its limits.")
                    .binding("It reports the exposure alone; every term needs the module fourfold-tables."));

    /** The columns within whose levels to repeat the analysis. */
    public static final Statement SUBGROUPS = add(
            Topic.EXTENSIONS,
            "Study.subgroups",
            Statement.of("subgroups", LIST, "COLS", "Repeat the analysis within each level, and test for interaction.")
                    .binding("It analyses everyone together; subgroups need the module fourfold-tables."));

    /** The sheet of a workbook. */
    public static final Statement SHEET =
            add(Topic.SOURCE, "ReadOptions.sheet", Statement.of("sheet", VALUE, "NAME", "The sheet of a workbook."));

    /** What separates the fields of a text file. */
    public static final Statement DELIMITER = add(
            Topic.SOURCE,
            "ReadOptions.delimiter",
            Statement.of("delimiter", VALUE, "CHAR", "What separates fields: a character, or tab."));

    /** The decimal mark. */
    public static final Statement DECIMAL = add(
            Topic.SOURCE,
            "ReadOptions.decimal",
            Statement.of("decimal", VALUE, "CHAR", "The decimal mark: a point or a comma."));

    /** The encoding of text. */
    public static final Statement ENCODING = add(
            Topic.SOURCE,
            "ReadOptions.encoding",
            Statement.of("encoding", VALUE, "NAME", "The encoding of text, such as utf-8 or windows-1252."));

    /** Whether dates have the day or the month first. */
    public static final Statement DATE_ORDER = add(
            Topic.SOURCE,
            "ReadOptions.dateOrder",
            Statement.of("date-order", VALUE, "ORDER", "The order within dates: day-first or month-first."));

    /** The URL of a database to read, in place of a file. */
    public static final Statement JDBC = add(
            Topic.SOURCE,
            "",
            Statement.of(
                            "jdbc",
                            VALUE,
                            "URL",
                            "Read from a database in place of FILE. The login is taken from FOURFOLD_DB_USER and FOURFOLD_DB_PASSWORD.")
                    .holding(Statement.Type.LOCATION));

    /** The SQL that gives the rows of a {@link #JDBC} source. */
    public static final Statement QUERY =
            add(Topic.SOURCE, "Databases.query", Statement.of("query", VALUE, "SQL", "The query that gives the rows."));

    /** Load plugin jars from a folder. */
    public static final Statement PLUGINS = add(
            Topic.COMMAND,
            "Fourfold.load",
            Statement.of("plugins", VALUE, "DIR", "Load plugin jars from a folder.")
                    .holding(Statement.Type.LOCATION)
                    .accumulating());

    /** A time scale of a Lexis table and its cuts, with an entry for each scale. */
    public static final Statement SPLIT = add(
            Topic.COMMAND,
            "Lexis.split",
            Statement.of(
                            "split",
                            VALUE,
                            "NAME=SCALE:CUTS",
                            "One for each scale: age=time:20,50,80, or period=time+born:1930,1960,1990, or for an exposure"
                                    + " that accrues at a column's rate, dose=cumulative(rate):0,5,10.")
                    .accumulating());

    /** The columns whose levels a Lexis table or a description keeps apart. */
    public static final Statement BY =
            add(Topic.COMMAND, "Lexis.by", Statement.of("by", LIST, "COLS", "Keep the levels of these columns apart."));

    /** The columns to describe. */
    public static final Statement COLUMNS = add(
            Topic.COMMAND,
            "Describe.columns",
            Statement.of("columns", LIST, "COLS", "The columns to describe; by default, all. * matches any text."));

    /** The columns that a description treats as numbers, although they have labels or two values. */
    public static final Statement NUMERIC = add(
            Topic.COMMAND,
            "Describe.numeric",
            Statement.of(
                    "numeric", LIST, "COLS", "Describe these as numbers, although they have labels or two values."));

    /** The columns of which a description shows the mean and standard deviation. */
    public static final Statement MEAN = add(
            Topic.COMMAND,
            "Describe.mean",
            Statement.of("mean", LIST, "COLS", "Show the mean and SD of these, however skewed."));

    /** The columns of which a description shows the median and quartiles. */
    public static final Statement MEDIAN = add(
            Topic.COMMAND,
            "Describe.median",
            Statement.of("median", LIST, "COLS", "Show the median and quartiles of these."));

    /** Test whether the groups of a description differ. */
    public static final Statement TESTS = add(
            Topic.COMMAND,
            "Describe.tests",
            Statement.of("tests", SWITCH, "", "Test whether the groups differ in each column."));

    /** The time of onset, for an epidemic curve. */
    public static final Statement ONSET = add(
            Topic.COMMAND,
            "Describe.onset",
            Statement.of("onset", VALUE, "COL", "Draw an epidemic curve from this date or time of onset."));

    /** The width of an epidemic curve's bars. */
    public static final Statement BIN = add(
            Topic.COMMAND,
            "Describe.bin",
            Statement.of("bin", VALUE, "T", "The width of the curve's bars; in days, if onsets are dates.")
                    .holding(Statement.Type.NUMBER));

    private Vocabulary() {}

    /** The Java method is empty for a statement that has none of its own. */
    private static Statement add(Topic topic, String javaMethod, Statement declared) {
        Statement statement = declared.about(topic).inJava(javaMethod);
        POSITIONS.put(statement.name(), ALL.size());
        ALL.add(statement);
        return statement;
    }

    /** Returns every statement here. {@code Fourfold.statements()} has those of plugins too. */
    public static List<Statement> all() {
        return Collections.unmodifiableList(ALL);
    }

    /** Returns the statement with a name such as {@code person-time}. */
    public static Optional<Statement> named(String name) {
        Integer position = POSITIONS.get(name);
        return position == null ? Optional.empty() : Optional.of(ALL.get(position));
    }

    /** Returns where a statement stands in the list; those of plugins follow it. */
    static int position(Statement statement) {
        return POSITIONS.getOrDefault(statement.name(), ALL.size());
    }
}
