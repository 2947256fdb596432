package dev.fourfold.diagnostics.markers;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;

/**
 * The area A and standard error s of {@link DeLongArea}, with Wald limits for ln(A / (1 - A)), whose standard error is s
 * / (A (1 - A)). They follow the skew of an area near 0 or 1, and so cover better in small samples.
 *
 * <p>Needs independent subjects. Under perfect separation there is no logit, and the limits have no width.
 */
public final class LogitArea implements Estimator {
    /** Just behind the limits on the area's own scale, which give way in small samples. */
    static final int RANK = Assessment.PREFERRED - 1;

    /** Creates the provider. */
    public LogitArea() {}

    @Override
    public Description describe() {
        return DeLongArea.describe(
                "delong-logit", "the share of case-control pairs in order, with DeLong's variance on the logit scale");
    }

    @Override
    public Assessment assess(Request request) {
        return Assessment.suitable(
                RANK, "It assumes nothing of a marker's distribution, and its limits hold better in small samples.");
    }

    @Override
    public Findings estimate(Request request) {
        return new DeLongArea().estimate(request).mapEstimates(estimate -> onLogitScale(request, estimate));
    }

    private static Estimate onLogitScale(Request request, Estimate estimate) {
        double area = estimate.value();
        double stdError = estimate.stdError() / (area * (1 - area));
        if (!estimate.measure().equals(Measure.AUC) || !(stdError > 0 && Double.isFinite(stdError))) {
            return estimate;
        }
        Estimate wald = request.waldOnLogit(estimate.term(), area, estimate.stdError());
        return estimate.withLimits(wald.lower(), wald.upper()).withPValue(wald.pValue(), wald.nullValue());
    }
}
