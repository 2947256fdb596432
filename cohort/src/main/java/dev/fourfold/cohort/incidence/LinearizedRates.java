package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Dependence;
import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.RepeatedEvents;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.cohort.followup.SmallStrata;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.StandardPopulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Rates and what is built from them, where the cases are no Poisson counts: with sampling weights, in clusters, or with
 * several events for one subject. Each estimate is the usual function of the cells' weighted cases and person-time, with
 * contrasts pooled as by Mantel and Haenszel. Its variance is that of its first-order expansion over the subjects or
 * clusters (Binder 1983, Int Stat Rev 51:279-292), and all limits but a difference's are on the log scale.
 *
 * <p>A large-sample approximation, which needs cases in many clusters. It takes a standard's weights as known.
 */
public final class LinearizedRates implements Estimator {
    private static final String NAME = "linearized";

    /** The rate ratio has a model with the same variance, which is the more precise in strata. */
    private static final int BEHIND_POISSON = 90;

    @Override
    public Description describe() {
        return Providers.weighted(NAME, "cases over person-time, with variances linearized over subjects or clusters")
                .citing("Binder 1983, Int Stat Rev 51:279-292")
                .taking(Vocabulary.FORM, Vocabulary.PER)
                .estimates(Measure.RATE, Measure.RATE_RATIO, Measure.RATE_DIFFERENCE, Measure.CUMULATIVE_RATE)
                .estimates(Measure.STANDARDIZED_RATE, Measure.STANDARDIZED_INCIDENCE_RATIO)
                .from(Shapes.unmatched())
                .asAsymmetric()
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        // Subjects show their own spread, so a robust variance may be asked for. A few large cells do not.
        boolean named = request.settings().estimators().contains(NAME)
                && request.sample().exit().isPresent();
        if (!Dependence.exists(request) && !named) {
            return Assessment.declined("There are no weights, clusters or repeated events to allow for.");
        }
        int rank = request.measure().equals(Measure.RATE_RATIO) ? BEHIND_POISSON : Assessment.PREFERRED;
        Assessment merit = obstacle(request)
                .map(Assessment::declined)
                .orElse(Assessment.suitable(rank, "Its variance does not take the cases for Poisson counts."));
        return RateFunctions.isContrast(request.measure()) ? SmallStrata.qualify(request, merit) : merit;
    }

    private static Optional<String> obstacle(Request request) {
        Sample sample = request.sample();
        Measure measure = request.measure();
        if (measure.equals(Measure.CUMULATIVE_RATE) && request.settings().cuts().isEmpty()) {
            return Optional.of("It needs the intervals of " + Vocabulary.CUT + ".");
        }
        if (measure.equals(Measure.RATE) || measure.equals(Measure.CUMULATIVE_RATE)) {
            return Group.obstacleToPooling(sample);
        }
        if (sample.shape().adjustment() == Shape.Adjustment.COVARIATES) {
            return Optional.of("It allows for strata, but not for covariates or a continuous exposure.");
        }
        if (RateFunctions.isContrast(measure)) {
            return sample.exposure().isEmpty()
                    ? Optional.of("There is no exposure whose groups it could compare.")
                    : Optional.empty();
        }
        return measure.equals(Measure.STANDARDIZED_RATE)
                ? DirectRates.obstacle(request)
                : IndirectRatios.obstacle(request);
    }

    @Override
    public Findings estimate(Request request) {
        RateFindings findings = new RateFindings(request);
        boolean difference = request.measure().equals(Measure.RATE_DIFFERENCE);
        List<RateFunctions.Row> rows = new ArrayList<>();
        for (RateFunctions.Row row : RateFunctions.of(request, findings)) {
            double value = row.function().value();
            if (Double.isFinite(value) && (difference || value > 0)) {
                rows.add(row);
            } else {
                findings.skip(row.name(), "limits on the log scale need cases");
            }
        }
        double[] stdErrors = CellFunction.stdErrors(
                request.sample(),
                RateTable.weighted(request),
                rows.stream().map(RateFunctions.Row::function).toList());
        for (int j = 0; j < stdErrors.length; j++) {
            RateFunctions.Row row = rows.get(j);
            // What lies within one cluster has no variance between clusters, but for rounding.
            if (stdErrors[j] > 1e-10 * Math.abs(row.function().value())) {
                findings.addApproximate(
                        row.dated().apply(withLimits(request, row, stdErrors[j])), row.name(), row.cases());
            } else {
                findings.skip(row.name(), "it has too few cases or clusters for a variance");
            }
        }
        remark(request, findings.findings());
        return findings.build();
    }

    private static Estimate withLimits(Request request, RateFunctions.Row row, double stdError) {
        double value = row.function().value();
        if (request.measure().equals(Measure.RATE_DIFFERENCE)) {
            return request.wald(row.term(), value, stdError);
        }
        Request ofRatio = new Request(request, Measure.RATE_RATIO, request.nullValue());
        Estimate onLogScale = ofRatio.wald(row.term(), value, stdError / value).withValue(request.measure(), value);
        return request.measure().scale() == Measure.Scale.RATIO ? onLogScale : onLogScale.withStdError(stdError);
    }

    private static void remark(Request request, Findings.Builder findings) {
        Measure measure = request.measure();
        RepeatedEvents.warning(request).ifPresent(findings::add);
        if (RateFunctions.isContrast(measure)) {

            if (request.settings().cuts().size() > 2) {
                findings.note(RateContrasts.ADJUSTED_FOR_INTERVALS);
            }
        } else if (measure.equals(Measure.RATE) || measure.equals(Measure.CUMULATIVE_RATE)) {
            Group.crudeNote(request.sample(), measure.label() + " is").ifPresent(findings::note);
        } else {
            StandardPopulation standard = Standardization.of(request).standard();
            findings.add(standard.remarks());
            if (standard.remarks().notes().isEmpty()) {
                findings.note("Rates are standardized to " + standard.description() + ".");
            }
        }
    }
}
