package dev.fourfold.causal.pooling;

import dev.fourfold.causal.Bias;
import dev.fourfold.causal.Imputation;
import dev.fourfold.causal.bias.EValues;
import dev.fourfold.causal.support.Wording;
import dev.fourfold.data.Control;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Fit;
import dev.fourfold.result.NumberNeeded;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.ClusterDesign;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Analyses completed data sets, and makes one analysis of the results. It knows nothing of how they were completed. */
public final class Pooling {
    /** The most completed data sets that one analysis pools. */
    public static final int MOST_IMPUTATIONS = 1000;

    private final Study study;
    private final Function<Study, Analysis> analyzer;
    private final List<Analysis> analyses;
    private final OptionalLong designDf;
    private final Findings.Builder findings = Findings.builder();
    private @Nullable Analysis completeCases;

    private record Completed(Analysis analysis, OptionalLong designDf) {}

    private Pooling(Study study, Function<Study, Analysis> analyzer, List<Completed> all) {
        this.study = study;
        this.analyzer = analyzer;
        analyses = all.stream().map(Completed::analysis).toList();
        designDf = all.get(0).designDf();
    }

    /** Declines what cannot be pooled, before any work is done. */
    public static void check(Study study) {
        Statements stated = study.stated();
        if (stated.has(Imputation.IMPUTE) && stated.has(Imputation.IMPUTATION)) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    Imputation.IMPUTATION + " says that the data are imputed already, so " + Imputation.IMPUTE
                            + " cannot go with it.",
                    "Leave out one of them.");
        }
        for (Statement bias : List.of(Bias.EXPOSURE_ACCURACY, Bias.OUTCOME_ACCURACY, Bias.SELECTION, Bias.CONFOUNDER)) {
            if (stated.has(bias)) {
                throw new DeclinedException(bias + " gives no standard error, so its results cannot be pooled.");
            }
        }
    }

    /** Analyses the study of each completed data set, which a function makes from its number. */
    public static Pooling of(
            Study study, int imputations, IntFunction<Study> completed, Function<Study, Analysis> analyzer) {
        List<Completed> all = Control.parallel(imputations, study.settings().threads(), index -> {
            Study own = withDifferences(completed.apply(index));
            return new Completed(analyzer.apply(own), index == 0 ? designDf(own) : OptionalLong.empty());
        });
        if (all.stream()
                        .map(one -> one.analysis().question().groups())
                        .distinct()
                        .count()
                > 1) {
            throw new DeclinedException(
                    "The exposure does not have the same levels in every completed data set. Merge the rare ones.");
        }
        return new Pooling(study, analyzer, all);
    }

    /** The number needed to treat is pooled through the risk difference, which must then be estimated too. */
    private static Study withDifferences(Study study) {
        List<String> measures = study.settings().measures();
        return measures.contains(Measure.NUMBER_NEEDED_TO_TREAT.name())
                ? study.measure(Stream.concat(measures.stream(), Stream.of(Measure.RISK_DIFFERENCE.name()))
                        .toArray(String[]::new))
                : study;
    }

    private static OptionalLong designDf(Study study) {
        if (!study.stated().has(Vocabulary.WEIGHT) && !study.stated().has(Vocabulary.CLUSTER)) {
            return OptionalLong.empty();
        }
        try (Sample sample = Sample.of(study)) {
            return sample.clusterDesign().stream()
                    .mapToLong(ClusterDesign::degreesOfFreedom)
                    .findFirst();
        }
    }

    /** Analyses the data as they were too, so that the complete cases' estimates stand beside the pooled ones. */
    public Pooling beside(Study incomplete) {
        try {
            completeCases = analyzer.apply(withDifferences(incomplete));
        } catch (InputException | NotEstimableException e) {
            findings.note("The complete cases give nothing to compare with. " + e.problem());
        }
        return this;
    }

    /** Returns the pooled analysis, with the caller's account of the imputation. */
    public Analysis analysis(Findings account) {
        Analysis first = analyses.get(0);
        PooledEstimates estimates = new PooledEstimates(analyses, this::completeDf);
        List<Refusal> refused = refusals(estimates);
        findings.add(account).add(Findings.of(estimates.estimates()));
        findings.note(
                "Estimates are pooled over " + analyses.size() + " completed data sets by Rubin's rules. Their limits"
                        + " and p-values are from Student's t, whatever the estimator's own would be.");
        if (!estimates.pooled.isEmpty()) {
            findings.add(InformationTables.ofEstimates(estimates.pooled, completeCases));
            findings.add(InformationTables.comparison(estimates.pooled, completeCases));
        }
        PooledTests.add(analyses, addFits(), findings);
        PooledTables.add(analyses, Set.of("eValues"), completeDf(""), findings);
        addDerived(estimates.estimates());
        PooledRemarks.addWarnings(analyses, findings);
        PooledRemarks.addNotes(analyses, findings);
        warnIfTooFew(estimates);
        SubjectFlow flow = PooledRemarks.flow(analyses, findings);
        List<Decision> selection = first.selection().stream()
                .filter(decision -> refused.stream()
                        .noneMatch(refusal -> refusal.measure().equals(decision.measure())
                                && decision.status() == Decision.Status.CHOSEN))
                .toList();
        return new Analysis(first.question(), flow, findings.build(), refused, selection, first.provenance());
    }

    /** Returns the subjects less the coefficients, or the design's degrees of freedom. Cells of person-time set no limit. */
    private double completeDf(String estimator) {
        if (designDf.isPresent()) {
            return (double) designDf.getAsLong();
        }
        Analysis first = analyses.get(0);
        int coefficients = first.findings().fits().stream()
                .filter(fit -> fit.estimator().equals(estimator))
                .findFirst()
                .or(() -> first.findings().fits().stream().findFirst())
                .map(fit -> fit.coefficients().size())
                .orElse(Math.max(1, first.question().groups().size()));
        double subjects = analyses.stream()
                .flatMapToLong(analysis -> analysis.flow().orElseThrow().subjects().stream())
                .average()
                .orElse(Double.POSITIVE_INFINITY);
        return Math.max(1, subjects - coefficients);
    }

    private List<Refusal> refusals(PooledEstimates estimates) {
        Map<Measure, Refusal> refused = new LinkedHashMap<>();
        analyses.forEach(
                analysis -> analysis.refused().forEach(refusal -> refused.putIfAbsent(refusal.measure(), refusal)));
        for (Refusal failure : estimates.failures.values()) {
            if (estimates.estimates().stream()
                    .anyMatch(estimate -> estimate.measure().equals(failure.measure()))) {
                findings.warn("not-estimable", failure.problem() + " " + failure.remedy());
            } else if (estimates.pooled.isEmpty()
                    || !study.settings().measures().isEmpty()) {
                throw failure.toException();
            } else {
                refused.put(failure.measure(), failure);
            }
        }
        return List.copyOf(refused.values());
    }

    private List<PooledFit> addFits() {
        List<PooledFit> fits = new ArrayList<>();
        for (Fit fit : analyses.get(0).findings().fits()) {
            PooledFit.like(fit, analyses, completeDf(fit.estimator()), designDf.isPresent())
                    .ifPresentOrElse(
                            fits::add,
                            () -> findings.warn(
                                    "not-estimable",
                                    "The " + fit.estimator()
                                            + " model is not shown, since not every completed data set gives one with the same terms."));
        }
        fits.forEach(fit -> findings.add(fit.fit()));
        if (!fits.isEmpty()) {
            findings.add(InformationTables.ofCoefficients(fits));
        }
        return fits;
    }

    /** Adds what follows from the estimates, and so must follow from the pooled ones. */
    private void addDerived(List<Estimate> pooled) {
        if (pooled.stream().anyMatch(estimate -> estimate.measure().equals(Measure.NUMBER_NEEDED_TO_TREAT))) {
            pooled.stream()
                    .filter(estimate -> estimate.measure().equals(Measure.RISK_DIFFERENCE))
                    .forEach(difference -> findings.note(NumberNeeded.describe(difference)));
        }
        findings.add(EValues.again(pooled, analyses.get(0).findings()));
    }

    /** White, Royston and Wood (2011, Stat Med 30:377-399) advise an imputation for each percent of missing information. */
    private void warnIfTooFew(PooledEstimates estimates) {
        double most = InformationTables.shown(estimates.pooled).stream()
                .mapToDouble(PooledEstimates.Pooled::missingInformation)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        if (100 * most > analyses.size()) {
            findings.warn(
                    "few-imputations",
                    "Up to " + Wording.percent(most) + " of the information is missing, so another " + analyses.size()
                            + " imputations could give noticeably different results. Use at least "
                            + 10 * (int) Math.ceil(10 * most) + ".");
        }
    }
}
