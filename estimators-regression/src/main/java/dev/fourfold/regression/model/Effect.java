package dev.fourfold.regression.model;

import dev.fourfold.result.Estimate;

/**
 * The effect of a change in the exposure, at some values of its modifiers.
 *
 * @param term the name under which it is reported: {@code smoker}, or {@code smoker at old=1}
 * @param weights the contrast of the solver's coefficients
 * @param outsideData whether it holds at values that no subject has, and so is only a coefficient of the model
 */
public record Effect(String term, double[] weights, ExposureChange change, boolean outsideData) {
    /** Marks an estimate of this effect with what it compares. */
    Estimate describe(Estimate estimate) {
        return change.describe(outsideData ? estimate.asOutsideData() : estimate);
    }
}
