package dev.fourfold.report.html;

import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The sentences of a methods paragraph on the tables of a paper, which no estimator describes. */
final class TableMethods {
    private TableMethods() {}

    static List<String> of(Result result) {
        Set<String> tables =
                result.findings().tables().stream().map(ResultTable::name).collect(Collectors.toSet());
        List<String> sentences = new ArrayList<>();
        if (tables.contains("describe")) {
            result.flow().stream()
                    .flatMap(flow -> flow.exclusions().stream())
                    .map(Methods::leftOut)
                    .forEach(sentences::add);
        }
        if (tables.contains("table1")) {
            sentences.add("We describe categories by counts and percentages, and numbers by the mean and standard"
                    + " deviation or the median and quartiles, among those with a known value.");
            if (tables.contains("balance")) {
                sentences.add("Groups were compared by standardized differences.");
            }
        }
        if (tables.contains("codebook")) {
            sentences.add("We listed the type, the values and the missing values of each column.");
        }
        if (tables.contains("epidemicCurve")) {
            sentences.add("We counted cases by their time of onset.");
        }
        return sentences;
    }
}
