package dev.fourfold.causal.weighting;

/**
 * The population that the groups are weighted to. Each is the source with every subject counted h(e) times, where e is
 * the propensity score, so the exposed get the weight h/e and the unexposed h/(1 - e) (Li, Morgan and Zaslavsky 2018, J Am
 * Stat Assoc 113:390-400). An exposure {@code a} is 1 or 0.
 */
enum Estimand {
    /** Everyone: h = 1. */
    ATE,
    /** The exposed: h = e. */
    ATT,
    /** Those who could be in either group: h = e(1 - e). */
    OVERLAP;

    /** Returns h. */
    double share(double e) {
        return switch (this) {
            case ATE -> 1;
            case ATT -> e;
            case OVERLAP -> e * (1 - e);
        };
    }

    /** Returns h + h'(a - e), which has the mean h, and to first order does not feel an error in e. */
    double observedShare(int a, double e) {
        return switch (this) {
            case ATE -> 1;
            case ATT -> a;
            case OVERLAP -> (a - e) * (a - e);
        };
    }

    double weight(int a, double e) {
        return switch (this) {
            case ATE -> a == 1 ? 1 / e : 1 / (1 - e);
            case ATT -> a == 1 ? 1 : e / (1 - e);
            case OVERLAP -> a == 1 ? 1 - e : e;
        };
    }

    /** Returns the weight's derivative with respect to the log odds of exposure. */
    double slope(int a, double e) {
        return switch (this) {
            case ATE -> a == 1 ? -(1 - e) / e : e / (1 - e);
            case ATT -> a == 1 ? 0 : e / (1 - e);
            case OVERLAP -> (a == 1 ? -1 : 1) * e * (1 - e);
        };
    }

    /** Returns whether a group's weights grow without bound as the chance of being in it falls. */
    boolean isUnbounded(int a) {
        return this == ATE || (this == ATT && a == 0);
    }
}
