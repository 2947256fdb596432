package dev.fourfold.report.layout;

import dev.fourfold.report.layout.Grid.Column;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Result;
import dev.fourfold.result.TestResult;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The hypothesis tests, with what each of their short names stands for. */
final class TestGrid {
    private TestGrid() {}

    static Grid of(Result result) {
        Labels labels = Labels.of(result.findings());
        List<List<String>> rows = new ArrayList<>();
        for (TestResult test : result.findings().tests()) {
            rows.add(List.of(
                    test.test(),
                    labels.term(test.term()),
                    test.estimator(),
                    Rounding.fixed(test.statistic(), 2),
                    Rounding.count(test.df()),
                    Rounding.pValue(test.pValue())));
        }
        Set<String> footnotes = new LinkedHashSet<>();
        for (Provenance.Method method : result.provenance().methods()) {
            boolean saysMore = !List.of("", "the " + method.name() + " test").contains(method.summary());
            if (method.measures().isEmpty() && saysMore && standsAlone(method.name(), result)) {
                footnotes.add(method.name() + ": " + method.summary() + ".");
            }
        }
        List<Column> columns = List.of(
                Column.text("Test"),
                Column.text("Term"),
                Column.text("Model"),
                Column.number("Statistic"),
                Column.number("df"),
                Column.number("p"));
        return Grid.of(columns, rows, false, List.copyOf(footnotes));
    }

    private static boolean standsAlone(String name, Result result) {
        for (TestResult test : result.findings().tests()) {
            if (test.test().equals(name) && test.estimator().isEmpty()) {
                return true;
            }
        }
        return false;
    }
}
