package dev.fourfold.validation;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** A table of the manual's page. Each can be rerun alone. */
enum Topic {
    FOLLOWED("Cohorts, trials and surveys", KitSettings::followed),
    CASE_CONTROL("Samples of cases", KitSettings::sampledByOutcome),
    SAFETY("Drugs and vaccines", SafetySettings::all),
    CASE_COHORT("Case-cohort models", CaseCohortSettings::all),
    CLUSTERS("Weights and clusters", ClusterSettings::all),
    REPEATED("Repeated events", RepeatedEventSettings::all),
    SPLINES("Splines", SplineSettings::all),
    RISKS("Absolute and competing risks", CohortSettings::risks),
    WEIGHTING("Propensity weighting", CohortSettings::weighting),
    IMPUTATION("Imputation", CohortSettings::imputation),
    BOOTSTRAP("Bootstrap", CohortSettings::bootstrap);

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
    private final Supplier<List<Setting>> settings;

    Topic(String title, Supplier<List<Setting>> settings) {
        this.title = title;
        this.settings = settings;
    }

    String title() {
        return title;
    }

    /** Returns a Markdown link to the topic's table. */
    String link() {
        return "[" + title + "](#"
                + title.toLowerCase(Locale.ROOT).replace(",", "").replace(' ', '-') + ")";
    }

    List<Setting> settings() {
        return settings.get();
    }
}
