package dev.fourfold.tables.repeat;

import dev.fourfold.data.Control;
import dev.fourfold.data.LoadedData;
import dev.fourfold.data.Progress;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Repeater;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import dev.fourfold.study.Variable;
import dev.fourfold.study.coding.CodedColumn;
import dev.fourfold.study.coding.CodedColumns;
import dev.fourfold.study.coding.ColumnPatterns;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.function.Function;

/** The analysis of all subjects, and again within each level of some columns, with the interaction of each column. */
public final class Subgroups implements Repeater {
    private static final int MOST_LEVELS = 30;

    @Override
    public Description describe() {
        return Description.of("subgroups", "a separate analysis within each subgroup, with a test of interaction")
                .requiring(Vocabulary.SUBGROUPS);
    }

    @Override
    public int depth() {
        return 4;
    }

    @Override
    public Analysis analyze(Study study, Function<Study, Analysis> analyzer) {
        Statements stated = Formulas.stated(study);
        Checks.require(
                stated.has(Vocabulary.EXPOSURE) || stated.has(Vocabulary.EXPOSED_AT),
                Vocabulary.SUBGROUPS + " compares the effect of an exposure, and none is named.",
                "Add " + Vocabulary.EXPOSURE + ", or analyse each subgroup with " + Vocabulary.WHERE + ".");
        Contrasts.declineWith(study, "each subgroup would have its own knots and reference", Vocabulary.FORM);
        Contrasts.declineWith(study, "the test of interaction needs a model with terms", Vocabulary.CRUDE);
        Contrasts.requireOneEstimator(study);
        try (LoadedData loaded = LoadedData.of(study.data(), List.of(study.loadRequest()))) {
            List<String> names = ColumnPatterns.expand(stated.arguments(Vocabulary.SUBGROUPS), loaded, stated);
            names.forEach(name -> check(study, name));
            Study whole = study.withData(loaded).without(Vocabulary.SUBGROUPS);
            Study plain = Formulas.withoutFactors(
                    whole, name -> Names.isAmong(name, names) && !Formulas.adjustsFor(whole, name));
            Analysis overall = analyzer.apply(plain);
            if (Contrasts.of(overall).isEmpty()) {
                throw new DeclinedException("Nothing that was estimated compares the exposure's levels or values.");
            }
            Statements grouped = Formulas.stated(whole).with(Vocabulary.BY, names);
            try (Sample sample = Sample.of(plain);
                    CodedColumns columns = CodedColumns.of(loaded, names, grouped, Progress.NONE, true)) {
                List<Variable> variables =
                        columns.columns().stream().map(Subgroups::levelled).toList();
                return combine(
                        comparable(plain, sample, overall),
                        whole,
                        sample,
                        overall,
                        variables,
                        columns.remarks(),
                        analyzer);
            }
        }
    }

    private static void check(Study study, String name) {
        Statements stated = Formulas.stated(study);
        for (Statement role :
                List.of(Vocabulary.EXPOSURE, Vocabulary.EXPOSED_AT, Vocabulary.OUTCOME, Vocabulary.COMPETING)) {
            Checks.require(
                    !Names.isAmong(name, stated.columns(role)),
                    Words.quote(name) + " is named in " + role + ", so it cannot form subgroups.",
                    "Name it in one place.");
        }
        if (!Names.isAmong(name, study.design().samplingStrata())) {
            Contrasts.declineWith(
                    study,
                    "that is known of the whole population, and not of each level of " + name,
                    Vocabulary.PREVALENCE,
                    Vocabulary.COHORT_SIZE);
        }
    }

    private static Variable levelled(CodedColumn column) {
        int levels = column.variable().levels().size();
        if (levels < 2 || levels > MOST_LEVELS) {
            throw new InputException(
                            Reason.LIMIT_EXCEEDED,
                            Words.quote(column.name()) + " must have from 2 to " + MOST_LEVELS
                                    + " values to form subgroups.",
                            "Group a measurement's values, as in "
                                    + Vocabulary.DEFINE.mention("band", "cut(age, 40, 60)") + ".")
                    .with("column", column.name());
        }
        return column.variable();
    }

    /** Fixes the reference level and the unit of the exposure, which each subgroup would otherwise take from its own rows. */
    private static Study comparable(Study study, Sample sample, Analysis overall) {
        Variable exposure = sample.exposure().orElseThrow();
        double per = Contrasts.of(overall).get(0).per();
        Study fixed = Double.isNaN(per) ? study : study.per(per);
        boolean named = Formulas.stated(study).has(Vocabulary.EXPOSURE);
        return (named && exposure.kind() == Variable.Kind.CATEGORICAL
                        ? fixed.reference(exposure.name(), exposure.levels().get(exposure.reference()))
                        : fixed)
                .without(Vocabulary.DIAGNOSE);
    }

    private static Analysis combine(
            Study study,
            Study whole,
            Sample sample,
            Analysis overall,
            List<Variable> columns,
            Findings ofColumns,
            Function<Study, Analysis> analyzer) {
        int threads = study.settings().threads();
        SubgroupTables tables = new SubgroupTables(
                study, overall, Counts.behind(overall, study, sample).get(0));
        Findings.Builder findings = Findings.builder();
        Remarks remarks = new Remarks();
        remarks.addLabels(overall.findings());
        remarks.addLabels(ofColumns);
        for (Variable column : columns) {
            List<Subgroup> levels = Control.parallel(
                    column.levels().size(),
                    threads,
                    level -> Subgroup.of(study, column, level, tables.measures(), analyzer));
            levels.forEach(level -> remarks.add(level.name(), level.remarks(overall)));
            Study crossed = Formulas.stated(whole)
                    .entry(Vocabulary.REFERENCE, column.name())
                    .map(level -> study.reference(column.name(), level.get(0)))
                    .orElse(study);
            tables.add(
                    column, levels, new Interaction(crossed, sample, overall, column, findings).test(levels, analyzer));
            warnOfRowsLeftOut(column, levels, overall, findings);
        }
        Findings.Builder all = Findings.builder();
        tables.addTo(all);
        withoutLabels(overall.findings(), all);
        remarks.addTo(all.add(findings.build()), "Within", "Within each subgroup: ");
        Contrasts.warnOfOthers(overall, all);
        return new Analysis(
                overall.question(),
                overall.flow().orElseThrow(),
                all.build(),
                overall.refused(),
                overall.selection(),
                overall.provenance());
    }

    private static void warnOfRowsLeftOut(
            Variable column, List<Subgroup> levels, Analysis overall, Findings.Builder findings) {
        long lost = overall.flow().orElseThrow().rowsUsed()
                - levels.stream()
                        .flatMap(level -> level.analysis().stream())
                        .mapToLong(a -> a.flow().orElseThrow().rowsUsed())
                        .sum();
        if (lost > 0 && levels.stream().allMatch(level -> level.analysis().isPresent())) {
            findings.warn(
                    Warning.MISSING_VALUES,
                    "There is no value of " + column.name() + " in " + Words.count(lost, "row")
                            + " of the whole analysis,"
                            + " which its subgroups leave out. So does its test of interaction, unless they are imputed.");
        }
    }

    /** The labels are replaced by a table that has those of the subgroups too. */
    private static void withoutLabels(Findings from, Findings.Builder to) {
        from.estimates().forEach(to::add);
        from.tests().forEach(to::add);
        from.fits().forEach(to::add);
        from.tables().stream().filter(table -> !Remarks.isLabels(table)).forEach(to::add);
        from.warnings().forEach(to::add);
        from.notes().forEach(to::note);
        from.details(Object.class).forEach(to::attach);
    }
}
