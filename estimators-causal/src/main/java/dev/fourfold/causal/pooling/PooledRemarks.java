package dev.fourfold.causal.pooling;

import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import dev.fourfold.result.NumberNeeded;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.result.Warning;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;

/** Merges the warnings, the notes and the flow of subjects. What holds of only some data sets says so. */
final class PooledRemarks {
    private PooledRemarks() {}

    static void addWarnings(List<Analysis> analyses, Findings.Builder findings) {
        Set<Warning> common = common(analyses, Analysis::warnings);
        common.forEach(findings::add);
        Map<String, List<Warning>> byCode = new LinkedHashMap<>();
        for (Analysis analysis : analyses) {
            Set<String> codes = new HashSet<>();
            analysis.warnings().stream()
                    .filter(warning -> !common.contains(warning) && codes.add(warning.code()))
                    .forEach(warning -> byCode.computeIfAbsent(warning.code(), code -> new ArrayList<>())
                            .add(warning));
        }
        byCode.forEach((code, warnings) -> findings.warn(
                code,
                "Of the " + analyses.size() + " completed data sets, " + warnings.size() + " gave a warning like this,"
                        + " whose numbers are not pooled: " + warnings.get(0).message()));
    }

    static void addNotes(List<Analysis> analyses, Findings.Builder findings) {
        Set<String> common = common(analyses, analysis -> analysis.findings().notes());
        Analysis first = analyses.get(0);
        List<String> redone = first.estimates(Measure.RISK_DIFFERENCE).stream()
                .map(NumberNeeded::describe)
                .toList();
        first.findings().notes().stream()
                .filter(note -> !redone.contains(note))
                .forEach(note ->
                        findings.note(common.contains(note) ? note : "In the first completed data set alone: " + note));
    }

    private static <T> Set<T> common(List<Analysis> analyses, Function<Analysis, List<T>> items) {
        Set<T> common = new LinkedHashSet<>(items.apply(analyses.get(0)));
        analyses.forEach(analysis -> common.retainAll(items.apply(analysis)));
        return common;
    }

    /** Returns the flow. Where a filter reads a column that was imputed elsewhere it varies, and the mean is given. */
    static SubjectFlow flow(List<Analysis> analyses, Findings.Builder findings) {
        List<SubjectFlow> flows =
                analyses.stream().map(analysis -> analysis.flow().orElseThrow()).toList();
        SubjectFlow first = flows.get(0);
        if (flows.stream().allMatch(first::equals)) {
            return first;
        }
        Map<String, Long> totals = new LinkedHashMap<>();
        flows.forEach(flow -> flow.exclusions().forEach(one -> totals.merge(one.cause(), one.rows(), Long::sum)));
        List<SubjectFlow.Exclusion> exclusions = new ArrayList<>();
        totals.forEach((cause, rows) ->
                exclusions.add(new SubjectFlow.Exclusion(Math.round((double) rows / flows.size()), cause)));
        long used = first.rowsRead()
                - exclusions.stream().mapToLong(SubjectFlow.Exclusion::rows).sum();
        OptionalLong subjects = first.subjects();
        if (subjects.isPresent()) {
            boolean areRows = flows.stream().allMatch(flow -> flow.subjects().orElse(0) == flow.rowsUsed());
            double mean = RubinsRules.mean(
                    RubinsRules.each(flows, flow -> (double) flow.subjects().orElse(0)));
            subjects = OptionalLong.of(areRows ? used : Math.round(mean));
        }
        findings.note("The completed data sets differ in the rows that are used, so the numbers of rows are means.");
        return new SubjectFlow(first.rowsRead(), used, subjects, exclusions);
    }
}
