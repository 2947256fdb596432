package dev.fourfold.cohort.hazards;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Dependence;
import dev.fourfold.cohort.followup.IntervalPieces;
import dev.fourfold.cohort.followup.Intervals;
import dev.fourfold.cohort.followup.RepeatedEvents;
import dev.fourfold.cohort.partial.LogLinearRisk;
import dev.fourfold.cohort.partial.PartialLikelihood;
import dev.fourfold.cohort.partial.TimeTrend;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.model.Confounding;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.ModelTerm;
import dev.fourfold.regression.model.Predictor;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Link;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One Cox model of a sample, with its tests and warnings. */
public final class CoxAnalysis {
    private static final double SIGNIFICANT = 0.05;

    private final Request request;
    private final Sample sample;
    private final String name;
    private final CoxData data;
    private final Columns columns;
    private final Predictor exposure;
    private final boolean efron;
    private final boolean byInterval;
    private final Findings.Builder findings = Findings.builder();

    public CoxAnalysis(Request request, String name, CoxData data) {
        this.request = request;
        this.sample = request.sample();
        this.name = name;
        this.data = data;
        columns = data.columns();
        exposure = Predictor.of(sample.exposure().orElseThrow());
        efron = PartialLikelihood.wantsEfron(request.settings());
        byInterval = !request.settings().cuts().isEmpty();
    }

    public Findings run() {
        Rows rows = data.rows();
        RepeatedEvents.warning(request).ifPresent(findings::add);
        ModelFormula formula = ModelFormula.conditional(sample);
        if (!byInterval) {
            return fit(rows, formula);
        }
        IntervalPieces split =
                new IntervalPieces(columns, Intervals.of(request.settings().cuts()));
        Predictor interval = split.factor(Columns.width(rows));
        if (split.intervals().size() > 1) {
            // The baseline absorbs the intervals' own effects. They are terms so that the product is coded as
            // contrasts.
            formula.strata(interval).add(exposure, interval);
        }
        try (Rows pieces = rows.map(split)) {
            return new IntervalEffects(split.intervals(), interval).relabel(fit(pieces, formula));
        }
    }

    private Findings fit(Rows rows, ModelFormula formula) {
        ModelMatrix matrix = formula.over(rows);
        try (RiskSets riskSets = RiskSets.atEvents(rows, columns)) {
            PartialLikelihood likelihood = new PartialLikelihood(riskSets, new LogLinearRisk(matrix), efron);
            Solution solution = likelihood.fit();
            Findings model = report(likelihood, matrix, solution);
            findings.add(model);
            int coefficients = model.fits().get(0).coefficients().size();
            HazardModels.fewEvents(name, riskSets.totalCases(), coefficients).ifPresent(findings::add);
            // A null resource is not closed: without strata, the model's own risk sets are the pooled ones.
            try (RiskSets own = columns.stratum() < 0 ? null : RiskSets.atEvents(rows, columns.withStratum(-1))) {
                RiskSets pooled = own == null ? riskSets : own;
                testProportionality(
                        new TimeTrend(likelihood, solution, pooled, data.isLikelihood() ? null : data.units()),
                        matrix,
                        solution);
                checkConfounding(pooled, matrix, model.estimates());
            }
        }
        return findings.build();
    }

    private Findings report(PartialLikelihood likelihood, ModelMatrix matrix, Solution solution) {
        ModelReport report = ModelReport.of(request, name, Link.LOG, matrix, solution)
                .explaining(HazardModels.baselineColumns(matrix))
                .withScoreProducts(() -> data.scoreCovariance().at(likelihood, solution.point()));
        if (!data.isLikelihood()) {
            report.withoutLikelihood();
        }
        if (report.isRobust() && !Dependence.isSurvey(sample)) {
            sample.id()
                    .or(sample::sets)
                    .ifPresent(key -> findings.note("The robust variance is clustered on " + key.name() + "."));
        }
        if (sample.sets().isPresent()) {
            HazardModels.constantWithinSets(likelihood, matrix, solution, report)
                    .ifPresent(findings::add);
        }
        return report.findings();
    }

    private void testProportionality(TimeTrend trend, ModelMatrix matrix, Solution solution) {
        List<ModelTerm> terms = matrix.terms().stream()
                .filter(term -> term.part() != ModelTerm.Part.STRATA)
                .filter(term ->
                        !(term.involvesExposure() && request.settings().cuts().size() > 2))
                .sorted(Comparator.comparing(term -> term.part() != ModelTerm.Part.EXPOSURE))
                .toList();
        Function<List<ModelTerm>, int[]> estimated = some -> Arrays.stream(matrix.columnsOf(some::contains))
                .filter(j -> !solution.isAliased(j) && solution.isFinite(matrix.weightsOf(j)))
                .toArray();
        // The columns of a spline are tested together.
        Map<String, List<ModelTerm>> byName =
                terms.stream().collect(Collectors.groupingBy(ModelTerm::name, LinkedHashMap::new, Collectors.toList()));
        for (List<ModelTerm> named : byName.values()) {
            ModelTerm term = named.get(0);
            trend.test(term.name(), estimated.apply(named)).ifPresent(test -> {
                findings.add(test.withEstimator(name));
                if (term.part() == ModelTerm.Part.EXPOSURE && test.pValue() < SIGNIFICANT) {
                    findings.warn(
                            "non-proportional-hazards",
                            "The hazard ratio of " + term.name() + " seems to change over time, so the estimate is an"
                                    + " average. " + Vocabulary.CUT + " gives one for each interval." + otherMeasure());
                }
            });
        }
        if (byName.size() > 1) {
            trend.test("(all terms)", estimated.apply(terms)).ifPresent(test -> findings.add(test.withEstimator(name)));
        }
    }

    private String otherMeasure() {
        String measure =
                sample.settings().stated().has(Vocabulary.COMPETING) ? "risk-difference" : "restricted-mean-difference";
        return sample.subcohort().isPresent()
                        || sample.sets().isPresent()
                        || RepeatedEvents.warning(request).isPresent()
                ? ""
                : " " + Vocabulary.MEASURE.mention(measure) + " with " + Vocabulary.AT
                        + " does not assume a constant ratio"
                        + (sample.shape().adjustment() == Shape.Adjustment.NONE
                                ? "."
                                : ", if it compares groups without adjustment.");
    }

    private void checkConfounding(RiskSets pooled, ModelMatrix adjusted, List<Estimate> estimates) {
        Confounding.againstModel(
                        request,
                        ModelFormula.crude(sample).withoutIntercept(),
                        pooled.rows(),
                        matrix -> new PartialLikelihood(pooled, new LogLinearRisk(matrix), efron).fit())
                .warnings(adjusted, estimates)
                .forEach(findings::add);
    }
}
