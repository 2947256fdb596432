package dev.fourfold.cohort.followup;

import dev.fourfold.estimator.Description;
import dev.fourfold.statement.Vocabulary;

/**
 * Starts the descriptions of the providers that analyse follow-up, with the statements that they have in common. To all
 * of them a competing event is a censoring, so their rates and hazards are cause-specific.
 */
public final class Providers {
    private Providers() {}

    /** Describes a method that takes subjects for independent and equal. */
    public static Description of(String name, String summary) {
        return Description.of(name, summary).taking(Vocabulary.COMPETING);
    }

    /** Describes a method that also takes sampling weights and clusters. */
    public static Description weighted(String name, String summary) {
        return of(name, summary).taking(Vocabulary.WEIGHT, Vocabulary.CLUSTER);
    }
}
