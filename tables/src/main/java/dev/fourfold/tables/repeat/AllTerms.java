package dev.fourfold.tables.repeat;

import dev.fourfold.data.LoadedData;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Repeater;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Coefficient;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Interval;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import java.util.List;
import java.util.function.Function;

/** Adds every term of the model that gave the exposure's estimate, on the same scale and with Wald limits. */
public final class AllTerms implements Repeater {
    @Override
    public Description describe() {
        return Description.of("all-terms", "Wald limits for every term of the model")
                .requiring(Vocabulary.ALL_TERMS);
    }

    @Override
    public int depth() {
        return 3;
    }

    @Override
    public Analysis analyze(Study study, Function<Study, Analysis> analyzer) {
        try (LoadedData loaded = LoadedData.of(study.data(), List.of(study.loadRequest()))) {
            Study once = study.withData(loaded);
            Analysis analysis = analyzer.apply(once);
            List<Estimate> modelled = Contrasts.of(analysis).stream()
                    .filter(estimate ->
                            Contrasts.modelOf(analysis, estimate.measure()).isPresent())
                    .toList();
            if (modelled.isEmpty()) {
                throw new DeclinedException("No model was fitted whose coefficients are the measure. That takes an"
                        + " exposure, and a regression in " + Vocabulary.ADJUST + " or " + Vocabulary.ESTIMATOR + ".");
            }
            List<Measure> measures = study.settings().measures().isEmpty()
                    ? List.of(Contrasts.modelled(modelled))
                    : modelled.stream().map(Estimate::measure).distinct().toList();
            Findings.Builder findings = Findings.builder().add(analysis.findings());
            try (Sample sample = Sample.of(once)) {
                measures.forEach(measure -> add(analysis, measure, sample, findings));
                if (Counts.isImputed(analysis, sample)) {
                    findings.note(
                            "The limits of every term have the pooled variance, but not Rubin's degrees of freedom.");
                }
            }
            findings.note(
                    "The covariates' estimates are not their effects: the model was chosen for the exposure, so each"
                            + " may lack its own confounders, or be adjusted for what it causes (Westreich and Greenland 2013, Am J"
                            + " Epidemiol 177:292-298). In the table of every term, numbers are per unit, and the intercept and a"
                            + " spline's columns are left out.");
            return new Analysis(
                    analysis.question(),
                    analysis.flow().orElseThrow(),
                    findings.build(),
                    analysis.refused(),
                    analysis.selection(),
                    analysis.provenance());
        }
    }

    private static void add(Analysis analysis, Measure measure, Sample sample, Findings.Builder findings) {
        Fit fit = Contrasts.modelOf(analysis, measure).orElseThrow();
        Contrasts.Kind kind = new Contrasts.Kind(measure, Double.NaN, Double.NaN, Double.NaN);
        ResultTable.Builder data =
                ResultTable.builder("terms", "Every term", Place.DATA).asAnswer();
        List.of("term", "measure", "estimator").forEach(key -> data.field(key, key, Kind.TEXT));
        List.of("estimate", "lower", "upper").forEach(key -> data.field(key, key, Kind.NUMBER));
        data.field("pValue", "p", Kind.P_VALUE);
        ResultTable.Builder shown = ResultTable.builder(
                        "model", kind.title() + ": every term of the " + fit.estimator() + " model", Place.DETAILS)
                .asAnswer()
                .reporting(measure)
                .field("term", "Term", Kind.TEXT);
        kind.limits(shown, "estimate", "Estimate").field("pValue", "p", Kind.P_VALUE);
        for (Coefficient c : fit.coefficients()) {
            if (c.identified() && !c.term().equals(Coefficient.INTERCEPT) && !fit.isBasis(c.term())) {
                double df = Contrasts.degreesOfFreedom(analysis, fit, c.term(), sample);
                double margin = Tails.critical(analysis.question().level(), df) * c.stdError();
                Interval linear = new Interval(c.estimate(), c.estimate() - margin, c.estimate() + margin);
                Interval value = measure.scale() == Measure.Scale.RATIO ? linear.map(Math::exp) : linear;
                double p = Double.isFinite(margin) ? Tails.twoSided(c.estimate() / c.stdError(), df) : Double.NaN;
                data.row(c.term(), measure.name(), fit.estimator(), value.value(), value.lower(), value.upper(), p);
                shown.row(c.term(), value.value(), value.lower(), value.upper(), p);
            }
        }
        findings.add(data.build()).add(shown.build());
    }
}
