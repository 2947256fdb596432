package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Description;
import java.util.Optional;

/**
 * Survival S as the product of 1 - d/n over the times with d events among n at risk (Kaplan and Meier 1958, J Am Stat
 * Assoc 53:457-481), with Greenwood's variance, and limits from the scale of ln(-ln S). The median is where S falls to
 * one half, and the restricted mean is the area under it.
 *
 * <p>Needs entry and censoring that say nothing of the hazard. Competing deaths make 1 - S too high as a risk.
 */
public final class KaplanMeier extends CurveEstimator {
    static final String NAME = "kaplan-meier";
    static final String REFERENCE = "Kaplan and Meier 1958, J Am Stat Assoc 53:457-481";

    @Override
    public Description describe() {
        return Providers.weighted(NAME, "the Kaplan-Meier method, with log-log limits for survival")
                .citing(REFERENCE)
                .estimates(Measure.SURVIVAL, Measure.MEDIAN_SURVIVAL, Measure.RESTRICTED_MEAN)
                .from(shapes())
                .asDefault();
    }

    @Override
    Optional<String> obstacle(boolean competing) {
        return Optional.of("It would censor the competing events as if those subjects could still have the event, which"
                        + " overstates the risk. Ask for the risk, which aalen-johansen gives, or make either event the"
                        + " outcome.")
                .filter(reason -> competing);
    }
}
