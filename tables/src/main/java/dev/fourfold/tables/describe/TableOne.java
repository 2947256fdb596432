package dev.fourfold.tables.describe;

import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.TestResult;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.coding.CodedColumn;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Lays a description out as the first table of a paper, and says how each column was taken. */
final class TableOne {
    private static final int NO_LEVEL = -1;

    private final Summaries summaries;
    private final Groups groups;
    private final List<Integer> compared;
    private final ResultTable.Builder table = ResultTable.builder(
                    "table1", "Characteristics of the subjects", ResultTable.Place.DETAILS)
            .asAnswer();

    /** The p-value that the next row shows. */
    private double pValue = Double.NaN;

    private TableOne(Summaries summaries) {
        this.summaries = summaries;
        groups = summaries.groups();
        compared = IntStream.range(1, groups.size())
                .filter(group -> group != groups.reference())
                .boxed()
                .toList();
        table.field("column", "Characteristic", Kind.TEXT).field("level", "Level", Kind.TEXT);
        for (int group = 0; group < groups.size(); group++) {
            table.field("group" + group, groups.heading(group), Kind.TEXT);
        }
        table.field("difference", "SMD", Kind.TEXT).field("pValue", "p", Kind.P_VALUE);
    }

    static void add(Summaries summaries, Map<CodedColumn, TestResult> tests, Findings.Builder findings) {
        TableOne one = new TableOne(summaries);
        one.row("Subjects", "", group -> Cells.count(summaries.subjects(group)), "");
        for (CodedColumn column : summaries.columns()) {
            one.pValue = tests.containsKey(column) ? tests.get(column).pValue() : Double.NaN;
            one.add(column);
        }
        findings.add(one.table.build());
        one.explain(findings);
    }

    private void add(CodedColumn column) {
        String name = column.name();
        IntFunction<Summary> in = group -> summaries.of(column, group);
        Cells cells = new Cells(column, in.apply(Groups.ALL));
        List<String> levels = column.variable().levels();
        if (Summaries.isMeasured(column) && summaries.showsMedian(column)) {
            row(
                    name,
                    "Median (Q1 to Q3)",
                    group -> cells.medianAndQuartiles(in.apply(group)),
                    difference(column, NO_LEVEL));
        } else if (Summaries.isMeasured(column)) {
            row(name, "Mean (SD)", group -> cells.meanAndSd(in.apply(group)), difference(column, NO_LEVEL));
        } else if (levels.isEmpty()) {
            row(name, "Known", group -> Cells.count(in.apply(group).known()), "");
        }
        IntStream.range(0, levels.size())
                .forEach(level -> row(
                        name,
                        levels.get(level),
                        group -> Cells.countAndPercent(in.apply(group), level),
                        Summaries.isCompared(column, level) ? difference(column, level) : ""));
        if (in.apply(Groups.ALL).missing() > 0) {
            String label = Names.isAmong("missing", levels) ? "No value" : "Missing";
            row(name, label, group -> Cells.count(in.apply(group).missing()), "");
        }
    }

    /** Of several differences, the one furthest from 0. */
    private String difference(CodedColumn column, int level) {
        return compared.stream()
                .map(group -> summaries.difference(column, level, group))
                .filter(difference -> !difference.isNaN())
                .max(Comparator.comparingDouble(Math::abs))
                .map(difference -> Cells.fixed(difference, 2))
                .orElse("");
    }

    private void row(String column, String level, IntFunction<String> cell, String difference) {
        List<Object> cells = new ArrayList<>(List.of(column, level));
        IntStream.range(0, groups.size()).mapToObj(cell).forEach(cells::add);
        cells.addAll(List.of(difference, pValue));
        pValue = Double.NaN;
        table.row(cells.toArray());
    }

    private void explain(Findings.Builder findings) {
        Map<String, List<String>> byType = new LinkedHashMap<>();
        for (CodedColumn column : summaries.columns()) {
            byType.computeIfAbsent(LongTables.type(column) + " (" + column.reason() + ")", key -> new ArrayList<>())
                    .add(column.name());
        }
        List<String> clauses = new ArrayList<>();
        byType.forEach((type, names) -> clauses.add(Words.list(names) + " as " + type));
        findings.note("Typed " + String.join("; ", clauses) + ". " + Vocabulary.FACTOR + " and " + Vocabulary.NUMERIC
                + " override that.");
        List<String> skewed = names(summaries::isSkewed);
        if (!skewed.isEmpty()) {
            findings.note("The median is shown for " + Words.list(skewed) + ", whose skewness is beyond "
                    + Words.exactly(Summaries.SKEWED) + ". " + Vocabulary.MEAN + " and " + Vocabulary.MEDIAN
                    + " override that.");
        }
        List<String> unlisted = names(column -> column.variable().kind() == Variable.Kind.IDENTIFIER);
        if (!unlisted.isEmpty()) {
            findings.note("There are too many values to list in " + Words.list(unlisted) + ".");
        }
        if (!names(column -> column.variable().hasLevels()).isEmpty()) {
            findings.note("Percentages are of those with a known value.");
        }
        if (!compared.isEmpty()) {
            findings.note("SMD is the standardized difference in means or proportions: "
                    + (compared.size() == 1 ? groups.heading(compared.get(0)) : "the largest of any group")
                    + " less " + groups.heading(groups.reference()) + ".");
        }
    }

    private List<String> names(Predicate<CodedColumn> test) {
        return summaries.columns().stream().filter(test).map(CodedColumn::name).toList();
    }
}
