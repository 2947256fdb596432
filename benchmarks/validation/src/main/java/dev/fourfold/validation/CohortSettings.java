package dev.fourfold.validation;

import dev.fourfold.causal.Imputation;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/** The settings that are drawn from a {@link Cohort}: absolute risks, weighting, imputation and the bootstrap. */
final class CohortSettings {
    private static final Cohort TRIAL = new Cohort(0, 0);
    private static final Cohort COMPETING_TRIAL = new Cohort(0, 0.08);
    private static final Cohort COHORT = new Cohort(1.2, 0);
    private static final Cohort COMPETING_COHORT = new Cohort(1.2, 0.08);

    private static final String IMPUTATIONS = "5";
    private static final int IMPUTATION_COST = 10;
    /** With 199, the 5th and the 195th are exactly the 2.5% and 97.5% points. */
    private static final String REPLICATES = "199";

    private static final int BOOTSTRAP_COST = 20;

    private CohortSettings() {}

    static List<Setting> risks() {
        List<Setting> all = new ArrayList<>();
        Simulation<?> trial = followed(Design.trial(), TRIAL::subject);
        all.add(Setting.of("trial; follow-up", trial, Measure.MEDIAN_SURVIVAL, TRIAL.median(1)));
        double gained = TRIAL.restrictedMean(1) - TRIAL.restrictedMean(0);
        all.add(Setting.of("trial; follow-up", atTime(trial), Measure.RESTRICTED_MEAN_DIFFERENCE, gained));
        addRisks(all, "trial; follow-up", trial, TRIAL);
        Simulation<?> competing = competing(followed(Design.trial(), COMPETING_TRIAL::subject));
        all.add(Setting.of("trial; competing", atTime(competing), Measure.RISK, COMPETING_TRIAL.risk(1, Cohort.TIME)));
        addRisks(all, "trial; competing", competing, COMPETING_TRIAL);
        addDifference(all, "cohort; follow-up, covariates", adjusted(COHORT::subject), COHORT);
        String kind = "cohort; competing, covariates";
        addDifference(all, kind, competing(adjusted(COMPETING_COHORT::subject)), COMPETING_COHORT);
        Simulation<?> proportional = competing(adjusted(COMPETING_COHORT::withSubdistributionRatio));
        all.add(Setting.of(kind, proportional, Measure.SUBDISTRIBUTION_HAZARD_RATIO, Cohort.RATIO));
        return all;
    }

    static List<Setting> weighting() {
        List<Setting> all = new ArrayList<>();
        for (String estimator : List.of("ipw", "aipw")) {
            Simulation<?> counts =
                    illness(COHORT).stating(study -> study.adjust("age").estimator(estimator));
            String kind = "cohort; covariates, " + estimator;
            all.add(Setting.of(kind, counts, Measure.RISK_RATIO, COHORT.risk(1) / COHORT.risk(0)));
            all.add(Setting.of(kind, counts, Measure.RISK_DIFFERENCE, COHORT.risk(1) - COHORT.risk(0)));
            Simulation<?> inExposed = counts.stating(study -> study.option("estimand", "att"));
            all.add(Setting.of(
                    kind + " in the exposed", inExposed, Measure.RISK_DIFFERENCE, COHORT.differenceInExposed()));
            Simulation<?> followed = adjusted(COHORT::subject).stating(study -> study.estimator(estimator));
            addDifference(all, "cohort; follow-up, " + estimator, followed, COHORT);
        }
        Simulation<?> marginal = adjusted(COHORT::withMarginalRatio).stating(study -> study.estimator("ipw"));
        all.add(Setting.of("cohort; follow-up, ipw", marginal, Measure.HAZARD_RATIO, Cohort.RATIO));
        return all;
    }

    static List<Setting> imputation() {
        UnaryOperator<Study> imputed = study -> study.adjust("recorded").state(Imputation.IMPUTE, IMPUTATIONS);
        Simulation<?> counts = illness(COHORT).stating(imputed);
        // Illness decides who lacks an age, so age is missing at random only if the imputation is told of it.
        Simulation<?> followed = followed(Design.cohort(), COHORT::subject)
                .stating(imputed)
                .stating(study -> study.state(Imputation.IMPUTE_WITH, "ill"));
        return List.of(
                Setting.of("cohort; covariates", counts, Measure.ODDS_RATIO, Cohort.RATIO)
                        .costing(IMPUTATION_COST),
                Setting.of("cohort; covariates", counts, Measure.RISK_DIFFERENCE, COHORT.risk(1) - COHORT.risk(0))
                        .costing(IMPUTATION_COST),
                Setting.of("cohort; follow-up, covariates", followed, Measure.HAZARD_RATIO, Cohort.RATIO)
                        .costing(IMPUTATION_COST));
    }

    static List<Setting> bootstrap() {
        UnaryOperator<Study> resampled =
                study -> study.option("interval", "bootstrap").option("replicates", REPLICATES);
        Simulation<?> table = illness(TRIAL).stating(resampled);
        Simulation<?> weighted = illness(COHORT)
                .stating(resampled)
                .stating(study -> study.adjust("age").estimator("ipw"));
        return List.of(
                Setting.of("cohort; table", table, Measure.RISK_RATIO, TRIAL.risk(1) / TRIAL.risk(0))
                        .costing(BOOTSTRAP_COST),
                Setting.of(
                                "cohort; covariates, ipw",
                                weighted,
                                Measure.RISK_DIFFERENCE,
                                COHORT.risk(1) - COHORT.risk(0))
                        .costing(BOOTSTRAP_COST));
    }

    private static void addRisks(List<Setting> all, String kind, Simulation<?> simulation, Cohort cohort) {
        double ratio = cohort.risk(1, Cohort.TIME) / cohort.risk(0, Cohort.TIME);
        all.add(Setting.of(kind, atTime(simulation), Measure.RISK_RATIO, ratio));
        addDifference(all, kind, simulation, cohort);
    }

    private static void addDifference(List<Setting> all, String kind, Simulation<?> simulation, Cohort cohort) {
        double difference = cohort.risk(1, Cohort.TIME) - cohort.risk(0, Cohort.TIME);
        all.add(Setting.of(kind, atTime(simulation), Measure.RISK_DIFFERENCE, difference));
    }

    private static Simulation<?> illness(Cohort cohort) {
        return Simulation.of(
                Design.cohort(),
                Chance.each(cohort::subject),
                study -> study.outcome("ill").exposure("exposed"));
    }

    private static Simulation<?> followed(Design design, Function<RandomGenerator, Cohort.Subject> subject) {
        return Simulation.of(
                design,
                Chance.each(subject),
                study -> study.outcome("status", "1").exposure("exposed").exit("exit"));
    }

    private static Simulation<?> adjusted(Function<RandomGenerator, Cohort.Subject> subject) {
        return followed(Design.cohort(), subject).stating(study -> study.adjust("age"));
    }

    private static Simulation<?> competing(Simulation<?> simulation) {
        return simulation.stating(study -> study.competing("status", "2"));
    }

    private static Simulation<?> atTime(Simulation<?> simulation) {
        return simulation.stating(study -> study.at(Cohort.TIME));
    }
}
