package dev.fourfold.tables.describe;

import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.study.SourceColumn;
import dev.fourfold.study.Variable;
import dev.fourfold.study.coding.CodedColumn;
import java.util.List;
import java.util.Locale;

/** A description's tables for programs, at full precision. */
final class LongTables {
    private static final double NONE = Double.NaN;

    private LongTables() {}

    static void add(Summaries summaries, Findings.Builder findings) {
        findings.add(describe(summaries)).add(types(summaries));
        if (summaries.groups().size() > 2) {
            findings.add(balance(summaries));
        }
    }

    private static ResultTable describe(Summaries summaries) {
        ResultTable.Builder table =
                ResultTable.builder("describe", "Summaries", Place.DATA).asAnswer();
        List.of("column", "level", "group").forEach(key -> table.field(key, key, Kind.TEXT));
        List.of("n", "missing").forEach(key -> table.field(key, key, Kind.COUNT));
        List.of("percent", "mean", "sd", "median", "q1", "q3", "min", "max")
                .forEach(key -> table.field(key, key, Kind.NUMBER));
        for (CodedColumn column : summaries.columns()) {
            List<String> levels = column.variable().levels();
            for (int group = 0; group < summaries.groups().size(); group++) {
                Summary s = summaries.of(column, group);
                String name = summaries.groups().name(group);
                if (Summaries.isMeasured(column)) {
                    table.row(
                            column.name(),
                            "",
                            name,
                            s.known(),
                            s.missing(),
                            NONE,
                            s.mean(),
                            s.sd(),
                            s.median(),
                            s.q1(),
                            s.q3(),
                            s.least(),
                            s.greatest());
                } else if (levels.isEmpty()) {
                    counted(table, column.name(), "", name, s.known(), s.missing(), NONE);
                }
                for (int level = 0; level < levels.size(); level++) {
                    counted(
                            table,
                            column.name(),
                            levels.get(level),
                            name,
                            s.subjectsAt(level),
                            s.missing(),
                            100 * s.share(level));
                }
            }
        }
        return table.build();
    }

    private static void counted(
            ResultTable.Builder table,
            String column,
            String level,
            String group,
            double n,
            double missing,
            double percent) {
        table.row(column, level, group, n, missing, percent, NONE, NONE, NONE, NONE, NONE, NONE, NONE);
    }

    private static ResultTable types(Summaries summaries) {
        ResultTable.Builder table = ResultTable.builder("types", "How each column was typed", Place.DATA);
        List.of("column", "type", "reason").forEach(key -> table.field(key, key, Kind.TEXT));
        summaries.columns().forEach(column -> table.row(column.name(), type(column), column.reason()));
        return table.build();
    }

    static String type(CodedColumn column) {
        if (column.variable().kind() == Variable.Kind.IDENTIFIER) {
            return "text";
        }
        return column.kind() == SourceColumn.Kind.YES_NO
                ? "yes/no"
                : column.kind().name().toLowerCase(Locale.ROOT);
    }

    private static ResultTable balance(Summaries summaries) {
        ResultTable.Builder table = ResultTable.builder("balance", "Standardized differences", Place.DATA)
                .field("term", "term", Kind.TEXT)
                .field("group", "group", Kind.TEXT)
                .field("before", "before", Kind.NUMBER);
        Groups groups = summaries.groups();
        for (CodedColumn column : summaries.columns()) {
            for (int group = 1; group < groups.size(); group++) {
                if (group == groups.reference()) {
                    continue;
                }
                if (Summaries.isMeasured(column)) {
                    table.row(column.name(), groups.name(group), summaries.difference(column, 0, group));
                }
                for (int level = 0; level < column.variable().levels().size(); level++) {
                    if (Summaries.isCompared(column, level)) {
                        table.row(
                                column.variable().term(level),
                                groups.name(group),
                                summaries.difference(column, level, group));
                    }
                }
            }
        }
        return table.build();
    }
}
