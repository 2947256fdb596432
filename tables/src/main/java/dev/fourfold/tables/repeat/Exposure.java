package dev.fourfold.tables.repeat;

import dev.fourfold.data.Progress;
import dev.fourfold.design.Measure;
import dev.fourfold.error.FourfoldException;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import dev.fourfold.study.Variable;
import dev.fourfold.study.coding.CodedColumns;
import dev.fourfold.study.scan.CodedSource;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What became of one exposure of several: its counts, its crude and adjusted analyses and its trend, or why not. */
final class Exposure {
    private static final int MOST_LEVELS = 50;
    private static final String SCORE = "score of the trend";

    private String name;
    private @Nullable Variable variable;
    private List<Counts> counts = List.of(Counts.UNKNOWN);
    private @Nullable Analysis crude;
    private @Nullable Analysis adjusted;
    private @Nullable TestResult trend;
    private @Nullable FourfoldException failure;
    private final List<Warning> failures = new ArrayList<>();

    private Exposure(String name) {
        this.name = name;
    }

    static Exposure failed(String name, FourfoldException cause) {
        Exposure exposure = new Exposure(name);
        exposure.fail("is not analysed", cause);
        return exposure;
    }

    /** Analyses a study of one exposure. A fault of the input is recorded, and not thrown. */
    static Exposure of(Study study, boolean inOneModel, Function<Study, Analysis> analyzer) {
        Exposure exposure =
                new Exposure(Formulas.stated(study).text(Vocabulary.EXPOSURE).orElseThrow());
        Study crude = study.without(Vocabulary.SUBGROUPS)
                .without(Vocabulary.ALL_TERMS)
                .without(Vocabulary.PER)
                .crude();
        try (Sample sample = Sample.of(crude)) {
            exposure.analyze(study.withData(new CodedSource(crude, sample)), sample, inOneModel, analyzer);
            Optional<Analysis> main = exposure.main();
            exposure.counts = main.isPresent() ? Counts.behind(main.get(), crude, sample) : Counts.of(sample);
        } catch (FourfoldException e) {
            exposure.fail("is not analysed", e);
        }
        return exposure;
    }

    private void fail(String what, FourfoldException cause) {
        if (failure != null && failure.problem().equals(cause.problem())) {
            return;
        }
        failure = failure == null ? cause : failure;
        Warning warning = Remarks.failure(Words.quote(name) + " " + what + ".", cause);
        failures.add(new Warning(
                warning.code(),
                warning.message()
                        .replace(
                                Vocabulary.EXPOSURE.mention(name, "LEVEL"),
                                Vocabulary.EXPOSURES.mention(name + "=LEVEL"))));
    }

    private void analyze(Study stated, Sample sample, boolean inOneModel, Function<Study, Analysis> analyzer) {
        Variable coded = sample.exposure().orElseThrow();
        name = coded.name();
        if (coded.levels().size() > MOST_LEVELS) {
            throw new InputException(
                    Reason.LIMIT_EXCEEDED,
                    "It has " + Words.grouped(coded.levels().size()) + " levels, and the table takes " + MOST_LEVELS
                            + ".",
                    "Group them, or leave it out.");
        }
        variable = coded;
        Study study = coded.hasLevels() ? stated.without(Vocabulary.PER) : stated;
        if (study.settings().measures().isEmpty()
                && study.settings().estimators().isEmpty()) {
            study = Contrasts.usual(sample, inOneModel).map(study::measure).orElse(study);
        }
        Study plain = study.without(Vocabulary.SUBGROUPS).without(Vocabulary.ALL_TERMS);
        if (!Formulas.isAdjusted(study)) {
            crude = attempt("has no estimate", study, analyzer);
        } else {
            adjusted = attempt("has no adjusted estimate", study, analyzer);
            Analysis model = adjusted;
            crude = attempt("has no crude estimate", plain.crude(), varied -> like(model, varied, analyzer));
        }
        Analysis main = Formulas.isAdjusted(study) ? adjusted : crude;
        if (main != null && coded.levels().size() > 2) {
            testTrend(plain, coded, main, analyzer);
        }
    }

    private @Nullable Analysis attempt(String otherwise, Study study, Function<Study, Analysis> analyzer) {
        try {
            Analysis analysis = analyzer.apply(study);
            if (Contrasts.of(analysis).isEmpty()) {
                throw new NotEstimableException(
                        Reason.NO_VALID_ESTIMATOR,
                        "any",
                        "Nothing that was estimated compares the exposure's levels or values.",
                        "Name a ratio or a difference in " + Vocabulary.MEASURE + ", and a yes/no outcome.");
            }
            return analysis;
        } catch (FourfoldException e) {
            fail(otherwise, e);
            return null;
        }
    }

    /** An estimator that was named for one model may not suit another, as one for strata does not suit a single table. */
    static Analysis like(@Nullable Analysis model, Study study, Function<Study, Analysis> analyzer) {
        try {
            return analyzer.apply(study);
        } catch (NotEstimableException e) {
            if (model == null || study.settings().estimators().isEmpty()) {
                throw e;
            }
            Study measured = !study.settings().measures().isEmpty()
                    ? study
                    : study.measure(Contrasts.of(model).stream()
                            .map(Estimate::measure)
                            .distinct()
                            .toArray(Measure[]::new));
            return analyzer.apply(measured.without(Vocabulary.ESTIMATOR));
        }
    }

    /** Fits the levels' scores as a straight line: their numbers if they are in that order, and otherwise their ranks. */
    private void testTrend(Study study, Variable coded, Analysis main, Function<Study, Analysis> analyzer) {
        Statements stated = Formulas.stated(study);
        try (CodedColumns column = CodedColumns.of(study.data(), List.of(name), stated, Progress.NONE, false)) {
            if (!column.columns().get(0).ordered()) {
                return;
            }
        }
        List<Double> scores = coded.scores();
        boolean numbered =
                !scores.isEmpty() && scores.equals(scores.stream().sorted().toList());
        String score = IntStream.range(0, coded.levels().size())
                .mapToObj(level -> "(" + Words.exactly(numbered ? scores.get(level) : level + 1) + ") * ("
                        + Formulas.isAt(coded, level) + ")")
                .collect(Collectors.joining(" + "));
        Measure measure = Contrasts.modelled(Contrasts.of(main));
        Study linear = Formulas.withoutFactors(study, factor -> Names.isAmong(factor, List.of(name)))
                .without(Vocabulary.NULL)
                .without(Vocabulary.CUT)
                .define(SCORE, score)
                .exposure(SCORE)
                .measure(measure);
        Analysis fitted = attempt("has no test for trend", linear, varied -> like(main, varied, analyzer));
        if (fitted != null) {
            Estimate slope = Contrasts.of(fitted).get(0);
            double z = (measure.scale() == Measure.Scale.RATIO ? Math.log(slope.value()) : slope.value())
                    / slope.stdError();
            trend = new TestResult("trend", name, z * z, 1, slope.pValue(), slope.estimator());
        }
    }

    String name() {
        return name;
    }

    Optional<Variable> variable() {
        return Optional.ofNullable(variable);
    }

    /** Returns the counts of all subjects, and then of each level. */
    List<Counts> counts() {
        return counts;
    }

    List<Estimate> crude() {
        return crude == null ? List.of() : Contrasts.of(crude);
    }

    List<Estimate> adjusted() {
        return adjusted == null ? List.of() : Contrasts.of(adjusted);
    }

    /** Returns the adjusted analysis, or else the crude one. */
    Optional<Analysis> main() {
        return Optional.ofNullable(adjusted == null ? crude : adjusted);
    }

    /** Returns whether it had nothing to be adjusted for, or nothing but itself. */
    boolean isUnadjusted() {
        return adjusted == null && failure == null;
    }

    Optional<TestResult> trend() {
        return Optional.ofNullable(trend);
    }

    Optional<FourfoldException> failure() {
        return Optional.ofNullable(failure);
    }

    List<Warning> failures() {
        return failures;
    }

    /** Returns the remarks of its analyses. The table itself shows how far crude and adjusted differ. */
    Findings remarks() {
        Findings main = main().orElseThrow().findings();
        Findings.Builder remarks = Findings.builder()
                .add(Remarks.warnings(main, warning -> !warning.code().equals(Warning.CONFOUNDING)));
        main.notes().forEach(remarks::note);
        main.tables().forEach(remarks::add);
        if (crude != null && adjusted != null) {
            crude.warnings().stream()
                    .filter(w ->
                            w.code().equals(Warning.SMALL_COUNTS) || w.code().equals(Warning.SEPARATION))
                    .forEach(w -> remarks.warn(w.code(), "In the crude analysis: " + w.message()));
        }
        return remarks.build();
    }

    /** Returns the estimators that gave its contrasts, and the repeaters. Tests that the table omits are not among them. */
    List<Provenance.Method> methods() {
        return Stream.of(crude, adjusted)
                .filter(Objects::nonNull)
                .flatMap(analysis -> analysis.provenance().methods().stream()
                        .filter(method -> analysis.tests().stream()
                                .noneMatch(test -> test.estimator().isEmpty()
                                        && test.test().equals(method.name())))
                        .filter(method -> method.measures().isEmpty()
                                || Contrasts.of(analysis).stream()
                                        .anyMatch(e -> e.estimator().equals(method.name()))))
                .toList();
    }
}
