package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Description;

/**
 * The cumulative hazard H = &Sigma; d/n over the times with d events among n at risk, with variance &Sigma; d/n&sup2;
 * (Nelson 1972, Technometrics 14:945-966; Aalen 1978, Ann Stat 6:701-726), and limits from the scale of ln H.
 *
 * <p>Needs entry and censoring that say nothing of the hazard. Among competing events, it is cause-specific.
 */
public final class NelsonAalen extends CurveEstimator {
    @Override
    public Description describe() {
        return Providers.weighted("nelson-aalen", "the Nelson-Aalen method")
                .citing("Aalen 1978, Ann Stat 6:701-726")
                .estimates(Measure.CUMULATIVE_HAZARD)
                .from(shapes())
                .asDefault();
    }
}
