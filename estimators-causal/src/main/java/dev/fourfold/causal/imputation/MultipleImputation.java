package dev.fourfold.causal.imputation;

import dev.fourfold.causal.Imputation;
import dev.fourfold.causal.pooling.Pooling;
import dev.fourfold.data.Control;
import dev.fourfold.data.LoadedData;
import dev.fourfold.error.InputException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Repeater;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Imputes the source's columns behind the exposure and the covariates, analyses each completed data set from the start,
 * and pools the results. It is valid if values are missing at random, given the columns of its models.
 */
public final class MultipleImputation implements Repeater {
    /** Every other repeater varies the question, and so must repeat this one. */
    static final int DEPTH = 10;

    private static final double NOTABLE_SHARE = 0.05;
    private static final String ADVICE =
            " Where the exposure or a covariate is what they lack, " + Imputation.IMPUTE.mention("20") + " keeps them.";

    @Override
    public Description describe() {
        return Description.of(
                        "multiple-imputation", "multiple imputation by chained equations, pooled by Rubin's rules")
                .citing("White, Royston and Wood 2011, Stat Med 30:377-399")
                .requiring(Imputation.IMPUTE)
                .taking(Imputation.IMPUTE_WITH, Vocabulary.SEED);
    }

    @Override
    public int depth() {
        return DEPTH;
    }

    @Override
    public Warning advise(Warning warning, Sample sample) {
        Statements stated = sample.settings().stated();
        if (!warning.code().equals(Warning.MISSING_VALUES)
                || sample.rows().isDistributed()
                || Stream.of(Vocabulary.COUNT, Vocabulary.CASES, Vocabulary.EXPOSED_AT, Vocabulary.EVENT_AT)
                        .anyMatch(stated::has)) {
            return warning;
        }
        // The filters have their own exclusions, which imputation leaves as they are.
        long lost = sample.flow().exclusions().stream()
                .filter(exclusion -> exclusion.cause().startsWith("no value")
                        && warning.message().contains(exclusion.cause()))
                .mapToLong(SubjectFlow.Exclusion::rows)
                .sum();
        return lost > NOTABLE_SHARE * (lost + sample.flow().rowsUsed())
                ? new Warning(warning.code(), warning.message() + ADVICE)
                : warning;
    }

    /** Returns the analyzer's results without the advice to impute, and whole, so that their data may be released. */
    static Function<Study, Analysis> unadvised(Function<Study, Analysis> analyzer) {
        return study -> {
            Analysis found = analyzer.apply(study);
            return withFindings(
                    found,
                    found.findings()
                            .mapWarnings(w -> new Warning(w.code(), w.message().replace(ADVICE, ""))));
        };
    }

    private static Analysis withFindings(Analysis found, Findings findings) {
        return new Analysis(
                found.question(),
                found.flow().orElseThrow(),
                findings,
                found.refused(),
                found.selection(),
                found.provenance());
    }

    @Override
    public Analysis analyze(Study study, Function<Study, Analysis> analyzer) {
        Pooling.check(study);
        try (LoadedData loaded = LoadedData.of(study.data(), List.of(IncompleteColumns.request(study)))) {
            return impute(study.withData(loaded), unadvised(analyzer));
        }
    }

    private static Analysis impute(Study stated, Function<Study, Analysis> analyzer) {
        IncompleteColumns columns = IncompleteColumns.of(stated);
        // A column may be named as a factor for the imputation alone, and the analysis would call that unused.
        Study study = stated.factor(stated.stated().arguments(Vocabulary.FACTOR).stream()
                .filter(name -> !columns.isOnlyInModels(name))
                .toArray(String[]::new));
        ImputationModel model = model(stated, columns);
        Findings.Builder remarks = Findings.builder().add(columns.remarks());
        if (model.incomplete().stream().noneMatch(predictor -> columns.isAnalysed(predictor.name))) {
            Analysis plain = analyzer.apply(study);
            remarks.warn(
                    Warning.UNUSED, Imputation.IMPUTE + " found nothing to impute in the exposure or the covariates.");
            return withFindings(plain, remarks.add(plain.findings()).build());
        }
        model.check();
        int imputations = (int) study.stated().number(Imputation.IMPUTE).orElseThrow();
        SplittableRandom seeded = new SplittableRandom(study.settings().seed());
        List<SplittableRandom> streams =
                Stream.generate(seeded::split).limit(imputations).toList();
        IntFunction<Study> completed =
                index -> study.withData(new CompletedSource(study.data(), new Chain(model, streams.get(index)).run()));
        remarks.add(ImputationAccount.of(model, study.settings().seed()));
        return Control.step(
                "Imputing",
                () -> Pooling.of(study, imputations, completed, analyzer)
                        .beside(study)
                        .analysis(remarks.build()));
    }

    private static ImputationModel model(Study study, IncompleteColumns columns) {
        // A crude analysis takes its imputations from the same models as the adjusted one.
        Study widened = study.without(Vocabulary.CRUDE)
                .state(ImputationModel.PREDICTORS, columns.inModels().toArray(String[]::new))
                .withData(new CompletedSource(study.data(), columns.placeholders(completeRows(study))));
        try (Sample sample = Sample.of(widened)) {
            return new ImputationModel(sample, columns);
        }
    }

    private static int[] completeRows(Study study) {
        try (Sample sample = Sample.of(study)) {
            return Batches.of(sample.rows()).sourceRows();
        } catch (InputException e) {
            // A fault that is not merely for want of complete rows comes up again once the gaps are filled.
            return new int[0];
        }
    }
}
