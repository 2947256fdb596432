package dev.fourfold.design.classic;

import static dev.fourfold.design.Distribution.ASSOCIATION;
import static dev.fourfold.design.Distribution.EXPOSURE_AMONG_CASES;
import static dev.fourfold.design.Distribution.EXPOSURE_GIVEN_OUTCOME;
import static dev.fourfold.design.Distribution.JOINT;
import static dev.fourfold.design.Distribution.OUTCOME_GIVEN_EXPOSURE;
import static dev.fourfold.design.Distribution.OUTCOME_MARGIN;
import static dev.fourfold.design.Distribution.PREVALENCE;
import static dev.fourfold.design.Distribution.RATE;
import static dev.fourfold.design.Distribution.RELATIVE_RATE;
import static dev.fourfold.design.Distribution.RELATIVE_RISK;
import static dev.fourfold.design.Distribution.RISK;
import static dev.fourfold.design.Distribution.WHOLE_POPULATION;

import dev.fourfold.design.DesignProvider;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.design.Scheme;
import dev.fourfold.statement.Vocabulary;
import java.util.List;

/** What each of the classic designs identifies. Nothing else in Fourfold holds this knowledge. */
public final class ClassicDesigns implements DesignProvider {
    private static final Distribution[] FOLLOWED_GROUPS = {
        ASSOCIATION, OUTCOME_GIVEN_EXPOSURE, RISK, RELATIVE_RISK, RATE, RELATIVE_RATE, WHOLE_POPULATION
    };

    private static final Distribution[] BOTH_MARGINS = {
        ASSOCIATION,
        JOINT,
        OUTCOME_MARGIN,
        OUTCOME_GIVEN_EXPOSURE,
        EXPOSURE_GIVEN_OUTCOME,
        EXPOSURE_AMONG_CASES,
        WHOLE_POPULATION
    };

    public static final Scheme CROSS_SECTIONAL = Scheme.of(
                    "cross-sectional",
                    Sampling.TOTAL,
                    "it finds existing disease at one time, which depends on how long disease lasts as well as on how"
                            + " often it begins",
                    "Ask for the prevalence, the prevalence ratio or the odds ratio instead.")
            .showing(BOTH_MARGINS)
            .showing(PREVALENCE)
            .showingWhenWeighted(BOTH_MARGINS)
            .showingWhenWeighted(PREVALENCE);

    public static final Scheme COHORT = weightedToACohort(Scheme.of(
                    "cohort",
                    Sampling.TOTAL,
                    "it counts new cases, not existing ones",
                    "Ask for risks or rates instead.")
            .showing(BOTH_MARGINS)
            .showing(FOLLOWED_GROUPS));

    public static final Scheme EXPOSURE_COHORT = weightedToACohort(followedGroups(
            "exposure-cohort",
            "subjects were sampled by exposure and followed for new cases, so the sample does not show how common"
                    + " exposure is"));

    public static final Scheme TRIAL = followedGroups(
                    "trial",
                    "the investigator set the size of each arm and counted new cases, so the arms are no population")
            .showingWhenWeighted(FOLLOWED_GROUPS)
            .asRandomized();

    public static final Scheme CASE_CONTROL = Scheme.of(
                    "case-control",
                    Sampling.OUTCOME,
                    "subjects were sampled by outcome, so the share of cases is not a risk",
                    "Ask for the odds ratio instead.")
            .showing(ASSOCIATION, EXPOSURE_GIVEN_OUTCOME, EXPOSURE_AMONG_CASES, WHOLE_POPULATION)
            .showingWhenWeighted(BOTH_MARGINS)
            .showingWhenWeighted(RISK, RELATIVE_RISK)
            .asLiftable();

    public static final Scheme NESTED_CASE_CONTROL = Scheme.of(
                    "nested-case-control",
                    Sampling.OUTCOME,
                    "controls were drawn from those still at risk, so they stand for person-time and not for non-cases",
                    "Ask for the rate ratio, which the sample's odds ratio estimates.")
            .showing(EXPOSURE_AMONG_CASES, WHOLE_POPULATION)
            .identifyingWithCorrection(RELATIVE_RATE)
            .readingOddsRatioAs(Measure.RATE_RATIO);

    public static final Scheme CASE_COHORT = Scheme.of(
                    "case-cohort",
                    Sampling.SUBCOHORT,
                    "it holds every case but only a sample of the cohort",
                    "Ask for the risk ratio, or with follow-up the hazard ratio.")
            .showing(EXPOSURE_AMONG_CASES, WHOLE_POPULATION)
            .identifyingWithCorrection(RISK, RELATIVE_RISK, RATE, RELATIVE_RATE, OUTCOME_MARGIN)
            .requiring(
                    Vocabulary.SUBCOHORT,
                    "The variance in a case-cohort study depends on which cases are in the subcohort.");

    /** Creates the provider. */
    public ClassicDesigns() {}

    @Override
    public List<Scheme> schemes() {
        return List.of(CROSS_SECTIONAL, COHORT, EXPOSURE_COHORT, TRIAL, CASE_CONTROL, NESTED_CASE_CONTROL, CASE_COHORT);
    }

    private static Scheme followedGroups(String name, String limitation) {
        return Scheme.of(
                        name,
                        Sampling.EXPOSURE,
                        limitation,
                        "Ask for a measure within exposure groups, or a contrast of them.")
                .showing(FOLLOWED_GROUPS);
    }

    private static Scheme weightedToACohort(Scheme scheme) {
        return scheme.showingWhenWeighted(BOTH_MARGINS).showingWhenWeighted(FOLLOWED_GROUPS);
    }
}
