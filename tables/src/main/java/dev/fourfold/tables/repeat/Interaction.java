package dev.fourfold.tables.repeat;

import dev.fourfold.design.Measure;
import dev.fourfold.error.FourfoldException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Fit;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import dev.fourfold.study.Variable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Tests whether the exposure's effect differs among the levels of a column: by their product in one model or, where no
 * model has the measure for its coefficients, by the spread of the subgroups' own estimates.
 */
final class Interaction {
    static final String TEST = "interaction";

    private final Study study;
    private final Sample sample;
    private final Analysis overall;
    private final Variable exposure;
    private final Variable modifier;
    private final Measure measure;
    private final Findings.Builder findings;

    Interaction(Study study, Sample sample, Analysis overall, Variable modifier, Findings.Builder findings) {
        this.study = study;
        this.sample = sample;
        this.overall = overall;
        this.exposure = sample.exposure().orElseThrow();
        this.modifier = modifier;
        this.measure = Contrasts.modelled(Contrasts.of(overall));
        this.findings = findings;
    }

    /** Adds the test, and for two yes/no columns their joint effects. Returns the p-value, or NaN. */
    double test(List<Subgroup> levels, Function<Study, Analysis> analyzer) {
        Optional<TestResult> test = Optional.empty();
        String obstacle = "No model gave a test of their product on the scale of the " + measure.label() + ".";
        try {
            Analysis product = model(withProduct(), analyzer);
            Optional<Fit> fit = Contrasts.modelOf(product, measure);
            if (fit.isPresent()) {
                test = ofProduct(product, fit.get());
                new AdditiveInteraction(sample, modifier, product, fit.get(), measure).addTo(findings);
                Remarks.warnings(product.findings(), warning -> warning.code().equals(Warning.SEPARATION))
                        .warnings()
                        .forEach(w -> findings.warn(w.code(), "In the model with " + term() + ": " + w.message()));
            }
        } catch (FourfoldException e) {
            obstacle = e.problem();
        }
        test = test.or(() -> ofSpread(levels));
        if (test.isEmpty()) {
            findings.warn("not-estimable", "There is no test of interaction for " + term() + ". " + obstacle);
        }
        test.ifPresent(findings::add);
        if (Counts.isImputed(overall, sample)
                && overall.findings().tables().stream()
                        .noneMatch(table -> table.name().equals("imputedColumns"))) {
            findings.note(
                    "Values that were imputed elsewhere, without regard to an interaction, draw its test and the reri towards none.");
        }
        return test.map(TestResult::pValue).orElse(Double.NaN);
    }

    private String term() {
        return exposure.name() + ":" + modifier.name();
    }

    /** Where the default has no coefficients on the measure's scale, the other valid estimators are tried in their order. */
    private Analysis model(Study crossed, Function<Study, Analysis> analyzer) {
        Analysis first = Exposure.like(overall, crossed, analyzer);
        if (Contrasts.modelOf(first, measure).isPresent()
                || !Double.isNaN(Contrasts.of(overall).get(0).time())) {
            return first;
        }
        for (Decision decision : first.selection()) {
            if (decision.measure().equals(measure) && decision.status() == Decision.Status.ELIGIBLE) {
                try {
                    Analysis other = analyzer.apply(crossed.estimator(decision.estimator()));
                    if (Contrasts.modelOf(other, measure).isPresent()) {
                        return other;
                    }
                } catch (NotEstimableException e) {
                    // An eligible estimator has not yet run, and may decline; the next is tried.
                }
            }
        }
        return first;
    }

    private Study withProduct() {
        String x = Formulas.quoted(exposure.name());
        String m = Formulas.quoted(modifier.name());
        Study factored = modifier.kind() == Variable.Kind.BINARY ? study : Formulas.withFactor(study, modifier.name());
        return Formulas.plus(factored, x + "*" + m)
                .without(Vocabulary.CUT)
                .without(Vocabulary.NO_MODEL_TESTS)
                .measure(measure);
    }

    /** The likelihood ratio serves unless the variance is robust, in which case the likelihood is not trusted. */
    private Optional<TestResult> ofProduct(Analysis product, Fit fit) {
        List<String> names = List.of(term(), modifier.name() + ":" + exposure.name());
        Function<String, Optional<TestResult>> named = kind -> product.tests().stream()
                .filter(test -> test.test().equals(kind)
                        && test.estimator().equals(fit.estimator())
                        && names.contains(test.term()))
                .findFirst();
        boolean robust = "robust".equals(study.settings().options().get("variance"));
        Optional<TestResult> ratio = named.apply("likelihood-ratio").filter(test -> !robust);
        Optional<TestResult> test = ratio.or(() -> named.apply("wald"));
        test.ifPresent(found -> findings.note("Interaction is tested by "
                + (ratio.isPresent() ? "the likelihood ratio" : "Wald's test") + " of the product term in one "
                + fit.estimator() + " model, in which the covariates act alike in every subgroup."));
        return test.map(t -> new TestResult(TEST, term(), t.statistic(), t.df(), t.pValue(), t.estimator()));
    }

    /** Cochran's Q, which needs one estimate from each subgroup, and subgroups that share no cluster, set or subject. */
    private Optional<TestResult> ofSpread(List<Subgroup> levels) {
        List<Estimate> estimates = levels.stream()
                .flatMap(level -> level.contrasts().stream())
                .filter(estimate -> estimate.measure().equals(measure))
                .toList();
        boolean independent = sample.clusterDesign().isEmpty()
                && sample.sets().isEmpty()
                && sample.id().isEmpty();
        long each = Contrasts.of(overall).stream()
                .filter(estimate -> estimate.measure().equals(measure))
                .count();
        if (!independent || each != 1 || estimates.size() != levels.size()) {
            return Optional.empty();
        }
        double weight =
                estimates.stream().mapToDouble(e -> Math.pow(e.stdError(), -2)).sum();
        double mean = estimates.stream()
                        .mapToDouble(e -> linear(e) * Math.pow(e.stdError(), -2))
                        .sum()
                / weight;
        double q = estimates.stream()
                .mapToDouble(e -> Math.pow((linear(e) - mean) / e.stdError(), 2))
                .sum();
        if (!Double.isFinite(q)) {
            return Optional.empty();
        }
        findings.note("The interaction with " + modifier.name()
                + " is tested by Cochran's Q, from the subgroups' estimates"
                + " and standard errors, since no one model gave a test on the scale of the " + measure.label() + ".");
        return Optional.of(TestResult.chiSquare(TEST, term(), q, levels.size() - 1));
    }

    private double linear(Estimate estimate) {
        return measure.scale() == Measure.Scale.RATIO ? Math.log(estimate.value()) : estimate.value();
    }
}
