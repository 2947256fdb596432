package dev.fourfold.tables.repeat;

import dev.fourfold.design.Measure;
import dev.fourfold.error.FourfoldException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The analysis within one level of a column.
 *
 * @param analysis nothing if it failed
 * @param failure why it did
 */
record Subgroup(Variable column, int level, Counts counts, Optional<Analysis> analysis, Optional<Warning> failure) {
    /** The whole analysis, or the filter itself, has said these already. */
    private static final Set<String> REPEATED =
            Set.of(Warning.MISSING_VALUES, Warning.CONFOUNDING, Warning.UNUSED, Remarks.COMMON_OUTCOME, "few-values");

    /**
     * Analyses one level. It is chosen by a filter, so that a survey's clusters all stay in the variance.
     *
     * @param wanted the measures that must be estimated, or the reason given
     */
    static Subgroup of(
            Study whole, Variable column, int level, List<Measure> wanted, Function<Study, Analysis> analyzer) {
        Counts counts = Counts.UNKNOWN;
        try {
            Study study = Formulas.without(
                            whole,
                            column.name(),
                            x -> x.columns().stream().allMatch(name -> Names.isAmong(name, List.of(column.name()))))
                    .within(Formulas.isAt(column, level))
                    .noModelTests();
            study = Formulas.withoutFactors(study, name -> Names.isAmong(name, List.of(column.name())));
            try (Sample sample = Sample.of(study)) {
                counts = Counts.of(sample).get(0);
                Analysis analysis = analyze(study, wanted, analyzer);
                counts = Counts.behind(analysis, study, sample).get(0);
                return new Subgroup(column, level, counts, Optional.of(analysis), Optional.empty());
            }
        } catch (FourfoldException e) {
            return new Subgroup(
                    column, level, counts, Optional.empty(), Optional.of(Remarks.failure("There is no estimate.", e)));
        }
    }

    /** An estimator for strata no longer suits where the subgroups were the only ones. */
    private static Analysis analyze(Study study, List<Measure> wanted, Function<Study, Analysis> analyzer) {
        Study strict = study.measure(wanted.toArray(Measure[]::new));
        try {
            Analysis analysis = analyzer.apply(study);
            return wanted.stream()
                            .anyMatch(measure -> analysis.estimates(measure).isEmpty())
                    ? analyzer.apply(strict)
                    : analysis;
        } catch (NotEstimableException e) {
            if (Formulas.isAdjusted(study) || study.settings().estimators().isEmpty()) {
                throw e;
            }
            return analyzer.apply(strict.without(Vocabulary.ESTIMATOR));
        }
    }

    String name() {
        return column.group(level);
    }

    List<Estimate> contrasts() {
        return analysis.map(Contrasts::of).orElse(List.of());
    }

    /** Returns its warnings that are news after those of the whole analysis. */
    Findings remarks(Analysis overall) {
        Findings.Builder remarks = Findings.builder();
        failure.ifPresent(remarks::add);
        analysis.ifPresent(own -> remarks.add(Remarks.warnings(
                own.findings(),
                warning -> !REPEATED.contains(warning.code())
                        && !overall.warnings().contains(warning))));
        return remarks.build();
    }
}
