package dev.fourfold.design;

/** What the investigator fixed when drawing subjects. It decides which variance is right. */
public enum Sampling {
    /** Only the total. */
    TOTAL("the total"),
    /** The size of each exposure group. */
    EXPOSURE("the exposure margin"),
    /** The numbers of cases and of controls. */
    OUTCOME("the outcome margin"),
    /** All cases, and a random subcohort that may hold some of them. */
    SUBCOHORT("all cases and a random subcohort"),
    /**
     * Cases alone, each with their own number of events.
     *
     * @since 0.2.0
     */
    CASES("each case's number of events");

    private final String label;

    Sampling(String label) {
        this.label = label;
    }

    /** Returns what is fixed, in words. */
    public String label() {
        return label;
    }
}
