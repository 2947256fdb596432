package dev.fourfold.tables.describe;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Load;
import dev.fourfold.data.LoadedData;
import dev.fourfold.data.Progress;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Result;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.coding.CodedColumn;
import dev.fourfold.study.coding.CodedColumns;
import dev.fourfold.study.coding.ColumnPatterns;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** One description: finds the columns that the statements name, summarizes them, and assembles the result. */
public final class Descriptives {
    private static final int MOST_GROUPS = 30;

    private record Described(String title, Findings findings, Provenance provenance, Optional<SubjectFlow> flow)
            implements Result {}

    private final DataSource source;
    private final Statements stated;
    private final List<String> by;
    private final boolean isCodebook;
    private final List<String> names;
    private final Statements statements;

    /** Checks the statements against the names of the columns. No rows are read. */
    public Descriptives(DataSource source, Statements stated) {
        this.source = source;
        this.stated = stated;
        by = stated.arguments(Vocabulary.BY);
        Checks.require(
                by.size() < 2,
                "The groups are the levels of one column, and " + Words.quote(by) + " are named.",
                "Make a column that joins them, with " + Vocabulary.DEFINE + ".");
        Checks.require(
                !stated.has(Vocabulary.TESTS) || !by.isEmpty(),
                Vocabulary.TESTS + " compares groups, and none are named.",
                "Name a column to describe by.");
        Checks.require(
                !stated.has(Vocabulary.TESTS) || !stated.has(Vocabulary.ONSET) || stated.has(Vocabulary.COLUMNS),
                "An epidemic curve has no test.",
                "Name the columns to compare in " + Vocabulary.COLUMNS + ".");
        Checks.require(
                !stated.has(Vocabulary.BIN)
                        || (stated.has(Vocabulary.ONSET)
                                && stated.number(Vocabulary.BIN).orElse(0) > 0),
                Vocabulary.BIN + " is the width of the bars of an epidemic curve.",
                "Give a width above 0, and name the time of onset in " + Vocabulary.ONSET + ".");
        boolean isOfAll = !stated.has(Vocabulary.COLUMNS) && !stated.has(Vocabulary.ONSET);
        isCodebook = by.isEmpty() && isOfAll;
        names = ColumnPatterns.expand(isOfAll ? List.of("*") : stated.arguments(Vocabulary.COLUMNS), source, stated);
        Statements all = stated;
        for (Statement override : List.of(Vocabulary.FACTOR, Vocabulary.NUMERIC, Vocabulary.MEAN, Vocabulary.MEDIAN)) {
            all = all.with(override, ColumnPatterns.expand(stated.arguments(override), source, stated));
            all.arguments(override).forEach(name -> requireColumn(override, name));
        }
        statements = all;
    }

    /** A study file's overrides may be meant for its other analyses, so any column will do. */
    private void requireColumn(Statement override, String name) {
        if (!Names.isAmong(name, names)
                && stated.entry(Vocabulary.DEFINE, name).isEmpty()
                && !Names.isAmong(name, source.columnNames())) {
            throw new InputException(
                    Reason.UNKNOWN_NAME,
                    "There is no column " + Words.quote(name) + ", which " + override + " names.",
                    Names.suggestion(name, source.columnNames())
                            + "Name a column of the data, or one that is defined.");
        }
    }

    /** Returns what is asked of the source. */
    public Load request(Progress progress) {
        return CodedColumns.request(withGroups(names), statements, progress);
    }

    private List<String> withGroups(List<String> columns) {
        return Stream.of(columns, by, stated.arguments(Vocabulary.ONSET))
                .flatMap(List::stream)
                .toList();
    }

    /** Reads the data, and describes them. */
    public Result result(Progress progress) {
        Findings.Builder findings = Findings.builder();
        List<String> readable = new ArrayList<>(names);
        try (LoadedData loaded = LoadedData.of(source, List.of(request(progress)))) {
            loaded.readAllBut(name -> !stated.has(Vocabulary.COLUMNS) && names.size() > 1 && names.contains(name))
                    .forEach((name, error) -> {
                        readable.remove(name);
                        findings.warn(
                                "unreadable-column",
                                Words.quote(name) + " is not described. " + error.problem() + " " + error.remedy());
                    });
            try (CodedColumns coded = CodedColumns.of(
                    loaded, withGroups(readable), statements, progress, stated.has(Vocabulary.COLUMNS))) {
                return describe(coded, coded.columns().subList(0, readable.size()), findings.add(coded.remarks()));
            }
        }
    }

    private Result describe(CodedColumns coded, List<CodedColumn> columns, Findings.Builder findings) {
        Groups groups = by.isEmpty() ? Groups.NONE : new Groups(grouping(coded, columns.size()));
        Summaries summaries = new Summaries(coded, columns, groups, statements);
        if (summaries.subjects(Groups.ALL) == 0) {
            throw new InputException(
                    Reason.NO_DATA,
                    "There is no subject in " + coded.origin().name() + " to describe.",
                    "Check the data, and any counts and weights.");
        }
        SubjectFlow flow = flow(coded, summaries, findings);
        if (!columns.isEmpty()) {
            LongTables.add(summaries, findings);
        }
        if (isCodebook) {
            Codebook.add(summaries, coded.remarks(), findings);
        } else if (!columns.isEmpty()) {
            Map<CodedColumn, TestResult> tests =
                    stated.has(Vocabulary.TESTS) ? GroupTests.of(coded, summaries, statements, findings) : Map.of();
            TableOne.add(summaries, tests, findings);
        }
        if (stated.has(Vocabulary.ONSET)) {
            EpidemicCurve.add(coded, coded.columns().get(columns.size() + by.size()), groups, stated, findings);
        }
        SuspectCodes.warn(coded, columns, findings);
        if (stated.has(Vocabulary.WEIGHT)) {
            findings.note("Percentages and summaries are weighted by "
                    + stated.text(Vocabulary.WEIGHT).orElseThrow() + ". Counts are of the subjects in the sample.");
        }
        if (stated.has(Vocabulary.ID)) {
            findings.warn(
                    "rows-not-subjects",
                    "Each row is counted, so a subject with several episodes is counted several times. To describe"
                            + " subjects, keep one row of each with " + Vocabulary.WHERE + ".");
        }
        String title = isCodebook
                ? "Codebook"
                : (columns.isEmpty() ? "Epidemic curve" : "Characteristics")
                        + groups.variable()
                                .map(column -> " by " + column.name())
                                .orElse("");
        return new Described(
                title, findings.build(), provenance(coded, findings.build().tests()), Optional.of(flow));
    }

    private static Variable grouping(CodedColumns coded, int position) {
        CodedColumn column = coded.columns().get(position);
        int levels = column.variable().levels().size();
        if (levels == 0 || levels > MOST_GROUPS) {
            throw new InputException(
                            Reason.LIMIT_EXCEEDED,
                            Words.quote(column.name()) + " must have from 1 to " + MOST_GROUPS
                                    + " values to form groups.",
                            "Group its values, as in " + Vocabulary.DEFINE.mention("band", "cut(age, 40, 60)") + ".")
                    .with("column", column.name());
        }
        return column.variable();
    }

    private SubjectFlow flow(CodedColumns coded, Summaries summaries, Findings.Builder findings) {
        List<SubjectFlow.Exclusion> exclusions = new ArrayList<>(coded.filtered());
        long empty = coded.rowsRead()
                - summaries.rows()
                - exclusions.stream().mapToLong(SubjectFlow.Exclusion::rows).sum();
        if (empty > 0) {
            exclusions.add(new SubjectFlow.Exclusion(empty, "a count or a weight that is 0 or missing"));
            findings.note("Left out " + Words.count(empty, "row") + " with a count or a weight that is 0 or missing.");
        }
        long ungrouped = (long) summaries.ungrouped();
        if (ungrouped > 0) {
            findings.warn(
                    Warning.MISSING_VALUES,
                    "There is no value of " + by.get(0) + " for " + Words.count(ungrouped, "subject")
                            + ". They are counted among all, and in no group.");
        }
        return new SubjectFlow(
                coded.rowsRead(),
                summaries.rows(),
                stated.has(Vocabulary.ID)
                        ? OptionalLong.empty()
                        : OptionalLong.of((long) summaries.subjects(Groups.ALL)),
                exclusions);
    }

    private Provenance provenance(CodedColumns coded, List<TestResult> tests) {
        List<Provenance.Option> options = new ArrayList<>();
        for (Statement statement : stated.without(Vocabulary.THREADS).list()) {
            for (List<String> entry : stated.entries(statement)) {
                options.add(new Provenance.Option(
                        statement.name(), statement.syntax().join(entry)));
            }
        }
        return new Provenance(
                Provenance.currentVersion(),
                "describe",
                coded.origin().name(),
                coded.origin().digest(),
                options,
                tests.stream()
                        .map(TestResult::test)
                        .distinct()
                        .map(GroupTests::method)
                        .toList());
    }
}
