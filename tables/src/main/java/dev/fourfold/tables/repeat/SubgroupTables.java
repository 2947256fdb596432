package dev.fourfold.tables.repeat;

import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tabulates subgroups: {@code subgroups} for programs and plots, and for people a table for each measure and term. */
final class SubgroupTables {
    private static final double NONE = Double.NaN;

    private final ResultTable.Builder data =
            ResultTable.builder("subgroups", "Each subgroup", Place.DATA).asAnswer();
    private final List<Estimate> overall;
    private final Measure tested;
    private final boolean isNamed;

    /** A table for each of the whole analysis's estimates that people see. */
    private final Map<Estimate, ResultTable.Builder> shown = new LinkedHashMap<>();

    SubgroupTables(Study study, Analysis whole, Counts counts) {
        overall = Contrasts.of(whole);
        tested = Contrasts.modelled(overall);
        isNamed = !study.settings().measures().isEmpty();
        List.of("column", "level", "term", "measure", "estimator").forEach(key -> data.field(key, key, Kind.TEXT));
        List.of("estimate", "lower", "upper", "stdError").forEach(key -> data.field(key, key, Kind.NUMBER));
        List.of("pValue", "pInteraction").forEach(key -> data.field(key, key, Kind.P_VALUE));
        List.of("cases", "subjects", "personTime").forEach(key -> data.field(key, key, Kind.COUNT));
        List.of("time", "from", "to").forEach(key -> data.field(key, key, Kind.EXACT));
        for (Estimate estimate : overall) {
            Contrasts.Kind kind = Contrasts.Kind.of(estimate);
            addData("", Estimate.ALL, estimate, Optional.of(estimate), counts, NONE);
            if (isNamed || estimate.measure().equals(tested)) {
                String per = Double.isNaN(estimate.per()) ? "" : " per " + Words.about(estimate.per());
                ResultTable.Builder table = ResultTable.builder(
                                "bySubgroup",
                                kind.title() + " for " + estimate.term() + per + ", by subgroup",
                                Place.DETAILS)
                        .asAnswer()
                        .reporting(kind.measure())
                        .field("column", "Subgroup", Kind.TEXT)
                        .field("level", "Level", Kind.TEXT);
                kind.limits(
                                Counts.fields(table, study.design()),
                                "estimate",
                                Words.capitalized(kind.measure().label()))
                        .field("pInteraction", "p for interaction", Kind.P_VALUE);
                shown.put(
                        estimate,
                        table.row(Contrasts.row(
                                "Overall", "", counts.cells(), Contrasts.cells(Optional.of(estimate)), NONE)));
            }
        }
    }

    /** Returns the measures that people see. */
    List<Measure> measures() {
        return shown.keySet().stream().map(Estimate::measure).distinct().toList();
    }

    /** Adds a column's subgroups, and the p-value of their interaction, which holds for one measure only. */
    void add(Variable column, List<Subgroup> levels, double pInteraction) {
        for (Estimate whole : overall) {
            double p = whole.measure().equals(tested) ? pInteraction : NONE;
            for (Subgroup subgroup : levels) {
                String level = column.levels().get(subgroup.level());
                Optional<Estimate> own = Contrasts.find(subgroup.contrasts(), Contrasts.Kind.of(whole), whole.term());
                addData(column.name(), level, whole, own, subgroup.counts(), p);
                if (shown.containsKey(whole)) {
                    shown.get(whole)
                            .row(Contrasts.row(
                                    column.name(),
                                    level,
                                    subgroup.counts().cells(),
                                    Contrasts.cells(own),
                                    subgroup.level() == 0 ? p : NONE));
                }
            }
        }
    }

    private void addData(
            String column, String level, Estimate whole, Optional<Estimate> own, Counts n, double pInteraction) {
        data.row(Contrasts.row(
                List.of(
                        column,
                        level,
                        whole.term(),
                        whole.measure().name(),
                        own.map(Estimate::estimator).orElse("")),
                Contrasts.cells(own),
                List.of(
                        own.map(Estimate::stdError).orElse(NONE),
                        own.map(Estimate::pValue).orElse(NONE),
                        pInteraction),
                List.of(n.cases(), n.subjects(), n.personTime(), whole.time(), whole.from(), whole.to())));
    }

    void addTo(Findings.Builder findings) {
        findings.add(data.build());
        shown.values().forEach(table -> findings.add(table.build()));
        boolean hasOthers = !isNamed
                && overall.stream().anyMatch(estimate -> !estimate.measure().equals(tested));
        findings.note("Judge whether subgroups differ by the test of interaction, and not by which of their intervals"
                + " exclude no effect. It tests whether the " + tested.label() + " is the same in each"
                + (hasOthers ? "; name another scale with " + Vocabulary.MEASURE : "") + ".");
    }
}
