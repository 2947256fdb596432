package dev.fourfold.cohort.selfcontrolled;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Intervals;
import dev.fourfold.data.Rows;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.Predictor;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Link;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Shape.Adjustment;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import dev.fourfold.variance.SamplingUnits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The self-controlled case series: Poisson regression that is conditional on each person's number of events
 * (Farrington 1995, Biometrics 51:228-235). Whatever is fixed within a person cancels.
 *
 * <p>Needs events that recur independently or are rare, and that change neither later exposure nor the end of
 * observation. {@link Assumptions} checks the last two.
 */
public final class ConditionalPoisson implements Estimator {
    private static final String NAME = "conditional-poisson";

    /** Creates the provider. */
    public ConditionalPoisson() {}

    @Override
    public Description describe() {
        Adjustment[] unmatched = {Adjustment.NONE, Adjustment.STRATA, Adjustment.COVARIATES};
        return ModelOptions.withBoth(Description.of(NAME, "Poisson regression within each person")
                .citing("Farrington 1995, Biometrics 51:228-235")
                .estimates(Measure.RATE_RATIO)
                .from(Shape.of(Shape.Layout.PERSON_TIME, unmatched))
                .from(Shape.of(Shape.Layout.FOLLOW_UP, unmatched))
                .correctingFor(Sampling.CASES)
                .asDefault());
    }

    @Override
    public Assessment assess(Request request) {
        if (request.design().sampling() != Sampling.CASES) {
            return Assessment.declined("It serves a " + Vocabulary.DESIGN.mention("self-controlled") + " study.");
        }
        Sample sample = request.sample();
        if (sample.exposure().isEmpty() || sample.id().isEmpty()) {
            return Assessment.declined(
                    "It compares the exposed and unexposed time of each person in " + Vocabulary.ID + ".");
        }
        CaseSeries series = series(request);
        if (series.changing == 0) {
            return Assessment.declined("The exposure changes within no case, and what is fixed within a person cancels."
                    + " Give its times with " + Vocabulary.EXPOSED_AT + ", or a row for each period of each person.");
        }
        if (series.observedAfterwards == 0) {
            return Assessment.declined("Every case's observation ends at the event. Give the time at which it would"
                    + " have ended anyway with " + Vocabulary.EXIT + ", and that of the event with "
                    + Vocabulary.EVENT_AT + ".");
        }
        return Assessment.suitable(Assessment.PREFERRED, "It compares each case's time with that of the same case.");
    }

    private static CaseSeries series(Request request) {
        return request.shared(CaseSeries.class, "", () -> CaseSeries.of(request.sample()));
    }

    @Override
    public Findings estimate(Request request) {
        Sample sample = request.sample();
        Findings.Builder findings = Findings.builder();
        series(request).report(findings);
        if (sample.personTime().isPresent()) {
            Rows rows = sample.rowsGroupedBy(sample.id().orElseThrow());
            fit(request, rows, sample.personTime().orElseThrow().column(), formula(sample), findings);
            findings.note("Periods do not show when events fell, so the assumptions were not checked. A row for each"
                    + " event, with " + Vocabulary.EVENT_AT + ", allows that.");
        } else {
            fitEpisodes(request, findings);
        }
        return findings.build();
    }

    private static void fitEpisodes(Request request, Findings.Builder findings) {
        Sample sample = request.sample();
        Variable person = sample.id().orElseThrow();
        Intervals ages = ages(sample.settings().cuts(), series(request));
        Optional<SinceExposure> since = SinceExposure.of(sample);
        double span = since.map(SinceExposure::shortSpan).orElse(0.0);
        int added = Columns.width(sample);
        List<String> labels = IntStream.range(0, ages.size())
                .mapToObj(age -> "time=" + ages.label(age))
                .toList();
        Supplier<ModelFormula> formula = () -> ages.size() == 1
                ? formula(sample)
                : formula(sample).add(Predictor.factor("time", added + Periods.AGE, labels));
        var periods = new Periods(
                person,
                sample.entry().orElseThrow(),
                sample.exit().orElseThrow(),
                sample.outcome(),
                sample.exposure().orElseThrow(),
                sample.role(Vocabulary.EXPOSED_AT),
                ages,
                span);
        try (Rows rows = sample.rowsGroupedBy(person).map(periods)) {
            var likelihood = fit(request, rows, added + Periods.LENGTH, formula.get(), findings);
            Assumptions.checkWindowsBeforeExposure(sample, findings.build().estimates(), findings);
            Assumptions assumptions = new Assumptions(likelihood, formula, findings);
            if (since.isPresent()) {
                findings.add(since.get().table());
                if (!Assumptions.hasWindowBeforeExposure(sample)) {
                    assumptions.checkBeforeExposure(added + Periods.JUST_BEFORE, span);
                }
            }
            assumptions.checkEndOfObservation(added + Periods.NEAR_END);
        }
        findings.note(
                ages.size() > 1
                        ? "The rate is adjusted for " + ages.size() + " intervals of age or time."
                        : "No intervals of age or time were fitted. If the rate changes with either, give "
                                + Vocabulary.CUT + ".");
    }

    /** Returns intervals that cover all observation, none of them wholly outside it. */
    private static Intervals ages(List<Double> cuts, CaseSeries series) {
        List<Double> bounds = new ArrayList<>(List.of(Double.NEGATIVE_INFINITY));
        cuts.stream()
                .filter(cut -> cut > series.earliest && cut < series.latest)
                .forEach(bounds::add);
        bounds.add(Double.POSITIVE_INFINITY);
        return Intervals.of(bounds);
    }

    private static ModelFormula formula(Sample sample) {
        return ModelFormula.of(sample).withoutIntercept();
    }

    private static ConditionalPoissonLikelihood fit(
            Request request, Rows rows, int lengths, ModelFormula formula, Findings.Builder findings) {
        Sample sample = request.sample();
        ModelMatrix matrix = formula.over(rows);
        var columns = new ConditionalPoissonLikelihood.Columns(
                sample.id().orElseThrow().column(),
                sample.outcome().column(),
                lengths,
                sample.count().column());
        var likelihood = new ConditionalPoissonLikelihood(rows, matrix, columns);
        Solution solution = Newton.withDefaults()
                .withProgress(request.settings().progress())
                .maximize(likelihood, new double[matrix.size()]);
        double[][] information = likelihood.at(new double[matrix.size()]).information();
        List<Integer> fixed = IntStream.range(0, matrix.size())
                .filter(j -> information[j][j] == 0)
                .boxed()
                .toList();
        if (!fixed.isEmpty()) {
            findings.warn(
                    Warning.CONSTANT_WITHIN_SETS,
                    "Not estimable, being fixed within every case: "
                            + Words.list(fixed.stream().map(matrix::name).toList())
                            + ". The design adjusts for such a variable, and it may still modify the exposure.");
        }
        SamplingUnits people = SamplingUnits.of(sample);
        findings.add(ModelReport.of(request, NAME, Link.LOG, matrix, solution)
                .explaining(fixed)
                .withScoreProducts(() -> people.covariance(rows, likelihood.scores(solution.point())))
                .findings());
        return likelihood;
    }
}
