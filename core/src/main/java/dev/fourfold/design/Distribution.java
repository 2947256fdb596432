package dev.fourfold.design;

/** A feature of the source population that a sample may or may not reveal. Later versions may add more. */
public enum Distribution {
    /** The association of outcome and exposure, which is the same whichever is conditioned on. */
    ASSOCIATION("the odds ratio"),
    /** How exposure is distributed among cases. */
    EXPOSURE_AMONG_CASES("exposure among cases"),
    /** How exposure is distributed among cases and among non-cases. */
    EXPOSURE_GIVEN_OUTCOME("exposure given outcome"),
    /** How the outcome is distributed in each exposure group. */
    OUTCOME_GIVEN_EXPOSURE("outcome given exposure"),
    /** How the outcome is distributed in everyone, whatever their exposure. */
    OUTCOME_MARGIN("the frequency of the outcome in everyone"),
    /** Outcome and exposure together, with both margins. */
    JOINT("the joint distribution"),
    /** The share of each exposure group that has the disease at one time. */
    PREVALENCE("prevalences"),
    /** The share of each exposure group that develops the disease. */
    RISK("risks"),
    /** The ratios of those risks. */
    RELATIVE_RISK("ratios of risks"),
    /** Each exposure group's new cases per unit of person-time. */
    RATE("rates and hazards"),
    /** The ratios of those rates. */
    RELATIVE_RATE("ratios of rates"),
    /** How large each stratum or set is in the source population, which a value for all of it needs. */
    WHOLE_POPULATION("values for the whole population"),
    /**
     * A ratio of incidence, be it of risks or of rates. A design that identifies either identifies this.
     *
     * @since 0.2.0
     */
    RELATIVE_INCIDENCE("ratios of incidence");

    private final String label;

    Distribution(String label) {
        this.label = label;
    }

    /** Returns the distribution in words. */
    public String label() {
        return label;
    }
}
