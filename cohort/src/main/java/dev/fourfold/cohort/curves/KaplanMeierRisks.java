package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Description;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;

/**
 * Risks as 1 - {@linkplain KaplanMeier Kaplan-Meier}, and the contrasts of risks and of restricted means. Limits of
 * contrasts are by the delta method, on the log scale for a ratio.
 *
 * <p>It adjusts for nothing, so it does not take strata or covariates, where a crude contrast would mislead.
 */
public final class KaplanMeierRisks extends CurveEstimator {
    @Override
    public Description describe() {
        return Description.of(KaplanMeier.NAME, "the Kaplan-Meier method, with limits by the delta method")
                .citing(KaplanMeier.REFERENCE)
                .estimates(Measure.RISK, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE)
                .estimates(Measure.RESTRICTED_MEAN_DIFFERENCE)
                .from(Shapes.individual(Shape.Adjustment.NONE))
                .taking(Vocabulary.WEIGHT, Vocabulary.CLUSTER)
                .asDefault();
    }
}
