package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Description;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;

/**
 * The risk F = &Sigma; S d/n among competing events, over the times with d events among n at risk, where S is the chance
 * of having had neither kind of event before (Aalen and Johansen 1978, Scand J Stat 5:141-150). Its variance is by the
 * delta method, and its limits are from the scale of ln(-ln(1 - F)).
 *
 * <p>Needs entry and censoring that say nothing of either hazard. The two kinds of event need not be independent.
 */
public final class AalenJohansen extends CurveEstimator {
    @Override
    public Description describe() {
        return Providers.weighted("aalen-johansen", "the Aalen-Johansen method for competing events")
                .citing("Aalen and Johansen 1978, Scand J Stat 5:141-150")
                .estimates(Measure.RISK, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE)
                .from(Shapes.individual(Shape.Adjustment.NONE))
                .requiring(Vocabulary.COMPETING)
                .asDefault();
    }
}
