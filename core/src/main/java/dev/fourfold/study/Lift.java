package dev.fourfold.study;

import dev.fourfold.study.coding.KnownTotals;

/**
 * The weights that turn sampled cases and controls back into their source population. The weighted counts give point
 * estimates only: they are not a cohort, and variances must come from the sample that was drawn.
 *
 * <p>Each method takes the number of a level of {@link Sample#strata()}, or 0 where there are no strata.
 */
public final class Lift {
    private final KnownTotals totals;

    Lift(KnownTotals totals) {
        this.totals = totals;
    }

    /** Returns whether the prevalence is what is known. The weights of each sampling stratum then sum to 1. */
    public boolean fromPrevalence() {
        return totals.isPrevalence();
    }

    /** Returns the number, from 0, of the stratum within which this stratum's subjects were sampled. */
    public int samplingStratum(int stratum) {
        return totals.samplingStratum(stratum);
    }

    /** Returns how many cases were sampled in this stratum's sampling stratum. */
    public long sampledCases(int stratum) {
        return totals.cases(stratum);
    }

    /** Returns how many controls were sampled in this stratum's sampling stratum. */
    public long sampledControls(int stratum) {
        return totals.controls(stratum);
    }

    /** Returns how much of the source one case stands for. It is infinite if a prevalence has no case to carry it. */
    public double caseWeight(int stratum) {
        double known = totals.value(0, stratum);
        return fromPrevalence() ? known / (double) sampledCases(stratum) : 1 / known;
    }

    /** Returns how much of the source one control stands for, which may be infinite in the same way. */
    public double controlWeight(int stratum) {
        return fromPrevalence()
                ? (1 - totals.value(0, stratum)) / (double) sampledControls(stratum)
                : 1 / totals.value(1, stratum);
    }
}
