package dev.fourfold.cohort.partial;

import dev.fourfold.cohort.riskset.RiskSets;

/**
 * A fitted model's hazard where the relative risk is 1: Breslow's estimate, or Efron's if the likelihood uses his method
 * for ties. A subject moves a slot's step by its observed less its expected events there, times {@link #perEvent}.
 */
public final class BaselineHazard {
    private final RiskSets riskSets;
    private final HazardSteps steps;
    private final double[] means;

    public BaselineHazard(PartialLikelihood likelihood, double[] coefficients) {
        riskSets = likelihood.riskSets();
        steps = likelihood.steps(coefficients);
        means = steps.hazardMeans(false);
    }

    /** Returns the step of the cumulative hazard in a slot. */
    public double step(int slot) {
        return steps.hazard[slot];
    }

    /** Returns the part of that step which the slot's own tied events are spared. */
    public double spared(int slot) {
        return steps.spared[slot];
    }

    /** Returns the part of that step which one event of unit weight accounts for. */
    public double perEvent(int slot) {
        return steps.hazard[slot] / riskSets.events(slot);
    }

    /** Returns the derivative of that step with respect to a coefficient. */
    public double slope(int slot, int coefficient) {
        return -means[slot * steps.state.model.size() + coefficient];
    }
}
