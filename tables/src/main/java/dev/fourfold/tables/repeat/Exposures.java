package dev.fourfold.tables.repeat;

import static java.util.Objects.requireNonNull;

import dev.fourfold.data.Control;
import dev.fourfold.data.LoadedData;
import dev.fourfold.error.InputException;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Repeater;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import dev.fourfold.study.coding.ColumnPatterns;
import dev.fourfold.study.scan.Scan;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Table 2: each of several exposures in turn, crude and adjusted, from one reading of the data. */
public final class Exposures implements Repeater {
    /** These hold for any exposure, so those of the first serve. */
    private static final Set<String> SHARED_TABLES = Set.of("filters", "units");

    @Override
    public Description describe() {
        return Description.of(
                        "exposures", "a separate analysis of each exposure, with q-values for the false discovery rate")
                .citing("Benjamini and Hochberg 1995, J R Stat Soc B 57:289-300")
                .requiring(Vocabulary.EXPOSURES);
    }

    @Override
    public int depth() {
        return 2;
    }

    @Override
    public Analysis analyze(Study study, Function<Study, Analysis> analyzer) {
        Statements stated = Formulas.stated(study);
        Checks.require(
                !stated.has(Vocabulary.EXPOSURE),
                "Both " + Vocabulary.EXPOSURE + " and " + Vocabulary.EXPOSURES + " are given.",
                "Name every exposure in " + Vocabulary.EXPOSURES + ".");
        Contrasts.declineWith(
                study, "that takes the exposure's place", Vocabulary.TEST, Vocabulary.MARKER, Vocabulary.EXPOSED_AT);
        Contrasts.declineWith(study, "that is about the model of one exposure", Vocabulary.FORM, Vocabulary.DIAGNOSE);
        Contrasts.declineWith(study, "a standardized rate compares no levels of an exposure", Vocabulary.STANDARD);
        Contrasts.declineWith(study, "its table has the crude estimates already", Vocabulary.CRUDE);
        Contrasts.requireOneEstimator(study);
        try (LoadedData loaded = LoadedData.of(study.data(), List.of(study.loadRequest()))) {
            List<List<String>> named =
                    ColumnPatterns.withLevels(stated.arguments(Vocabulary.EXPOSURES), loaded, stated);
            List<String> columns =
                    named.stream().map(exposure -> exposure.get(0)).toList();
            Map<String, InputException> unreadable =
                    loaded.readAllBut(name -> columns.contains(name) && !Formulas.adjustsFor(study, name));
            Study shared = common(study.withData(loaded), named);
            Study common = shared.withData(new Scan(shared.without(Vocabulary.PER)));
            List<Exposure> exposures = Control.step(
                    "Analysing the exposures",
                    () -> Control.parallel(
                            named.size(),
                            study.settings().threads(),
                            i -> unreadable.containsKey(columns.get(i))
                                    ? Exposure.failed(columns.get(i), requireNonNull(unreadable.get(columns.get(i))))
                                    : Exposure.of(
                                            alone(common, named.get(i), columns, i == 0),
                                            stated.has(Vocabulary.ALL_TERMS),
                                            analyzer)));
            return combine(study, exposures);
        }
    }

    /** Returns what the exposures' studies share. For every term of one model, each exposure joins the adjustment. */
    private static Study common(Study study, List<List<String>> named) {
        Statements stated = Formulas.stated(study);
        Study common = study.without(Vocabulary.EXPOSURES).noModelTests();
        for (Statement list : List.of(Vocabulary.FACTOR, Vocabulary.SUBGROUPS)) {
            common = common.state(
                    list,
                    ColumnPatterns.expand(stated.arguments(list), study.data(), stated)
                            .toArray(String[]::new));
        }
        if (!stated.has(Vocabulary.ALL_TERMS)) {
            return common;
        }
        for (List<String> exposure : named) {
            String column = exposure.get(0);
            boolean isPlain = Formulas.adjustment(study).terms().stream()
                    .allMatch(term -> term.stream()
                            .allMatch(x -> !Names.isAmong(column, x.columns()) || (term.size() == 1 && x.isColumn())));
            if (exposure.size() > 1 || !isPlain || Names.isAmong(column, stated.arguments(Vocabulary.STRATA))) {
                throw new DeclinedException(
                        "With " + Vocabulary.ALL_TERMS + " the exposures share one model, so each must"
                                + " be a plain term of it, and " + Words.quote(column)
                                + " has a level named, forms strata, or is"
                                + " in a product or a function.");
            }
            common = Formulas.adjustsFor(study, column) ? common : Formulas.plus(common, Formulas.quoted(column));
        }
        return common;
    }

    private static Study alone(Study common, List<String> exposure, List<String> all, boolean isFirst) {
        String column = exposure.get(0);
        Study own = Formulas.without(common, column, x -> Names.isAmong(column, x.columns()))
                .state(Vocabulary.EXPOSURE, exposure.toArray(String[]::new));
        List<String> subgroups = Formulas.stated(own).arguments(Vocabulary.SUBGROUPS).stream()
                .filter(name -> !Names.isAmong(name, List.of(column)))
                .toList();
        Study one = Formulas.withoutFactors(
                        own,
                        name -> Names.isAmong(name, all)
                                && !Names.isAmong(name, List.of(column))
                                && !Names.isAmong(name, subgroups)
                                && !Formulas.adjustsFor(own, name))
                .subgroups(subgroups.toArray(String[]::new));
        return isFirst ? one : one.without(Vocabulary.ALL_TERMS);
    }

    private static Analysis combine(Study study, List<Exposure> exposures) {
        List<Analysis> analyses =
                exposures.stream().flatMap(exposure -> exposure.main().stream()).toList();
        if (analyses.isEmpty()) {
            throw exposures.get(0).failure().orElseThrow();
        }
        Findings.Builder findings = Findings.builder();
        new TableTwo(study, exposures).addTo(findings);
        Remarks remarks = new Remarks();
        Set<Provenance.Method> methods = new LinkedHashSet<>();
        List<Decision> chosen = new ArrayList<>();
        for (Exposure exposure : exposures) {
            exposure.trend().ifPresent(findings::add);
            exposure.failures().forEach(findings::add);
            exposure.main().ifPresent(analysis -> {
                remarks.add(exposure.name(), exposure.remarks());
                carryOver(analysis, analysis.equals(analyses.get(0)), findings);
                analysis.selection().stream()
                        .filter(decision -> decision.status() == Decision.Status.CHOSEN)
                        .map(d -> new Decision(
                                d.measure(), d.estimator(), d.status(), "For " + exposure.name() + ": " + d.reason()))
                        .forEach(chosen::add);
            });
            methods.addAll(exposure.methods());
        }
        remarks.addTo(findings, "For", "");
        Analysis fullest = Collections.max(
                analyses, Comparator.comparingLong(a -> a.flow().orElseThrow().rowsUsed()));
        Analysis.Question question = fullest.question();
        Provenance source = fullest.provenance();
        return new Analysis(
                new Analysis.Question(
                        question.design(),
                        question.outcome(),
                        exposures.stream().map(Exposure::name).toList(),
                        analyses.stream()
                                .flatMap(a -> a.question().adjustedFor().stream())
                                .distinct()
                                .toList(),
                        question.level(),
                        List.of(),
                        false),
                fullest.flow().orElseThrow(),
                findings.build(),
                analyses.stream().flatMap(a -> a.refused().stream()).distinct().toList(),
                chosen,
                new Provenance(
                        source.version(),
                        source.command(),
                        source.source(),
                        source.digest(),
                        source.options(),
                        List.copyOf(methods)));
    }

    /** Keeps what subgroups and the like have added to one exposure's analysis. */
    private static void carryOver(Analysis analysis, boolean isFirst, Findings.Builder findings) {
        analysis.findings().tables().stream()
                .filter(table -> table.isAnswer() || (isFirst && SHARED_TABLES.contains(table.name())))
                .forEach(findings::add);
        analysis.tests().stream()
                .filter(test -> test.test().equals(Interaction.TEST))
                .forEach(findings::add);
        Contrasts.warnOfOthers(analysis, findings);
    }
}
