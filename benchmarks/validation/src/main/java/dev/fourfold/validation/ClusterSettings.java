package dev.fourfold.validation;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Clusters of ten that differ in risk and in exposure. In the survey, a quarter of the population is half of the
 * sample and has a larger effect, so an analysis without the weights would be biased.
 */
final class ClusterSettings {
    private static final int CLUSTER = 10;
    private static final int STRATA = 3;
    /** The mean of 3.5 in the oversampled quarter and 1.5 in the rest. */
    private static final double EFFECT = 2;

    private static final double RISK_YOUNG = 0.12;
    private static final double RISK_OLD = 0.18;
    private static final double EXPOSED_YOUNG = 0.3;
    private static final double EXPOSED_OLD = 0.6;
    private static final double HAZARD = 0.1;
    private static final double TIME = 5;

    private record Respondent(int stratum, int cluster, int weight, int old, int exposed, int ill, double score) {}

    private record Followed(int cluster, int weight, int exposed, int event, double exit) {}

    private ClusterSettings() {}

    static List<Setting> all() {
        List<Setting> all = new ArrayList<>();
        survey(all);
        trial(all);
        followUp(all);
        return all;
    }

    private static void survey(List<Setting> all) {
        Simulation<Respondent> survey = Simulation.of(
                Design.crossSectional().sampledWithin("stratum"),
                (subjects, random) -> respondents(subjects, false, random),
                study -> study.exposure("exposed").weight("weight").cluster("cluster"));
        Simulation<Respondent> crude = survey.stating(study -> study.outcome("ill"));
        double exposed = EFFECT * meanRisk(EXPOSED_YOUNG, EXPOSED_OLD);
        double unexposed = meanRisk(1 - EXPOSED_YOUNG, 1 - EXPOSED_OLD);
        double oddsRatio = exposed / (1 - exposed) / (unexposed / (1 - unexposed));
        all.add(Setting.of("survey; table", crude, Measure.PREVALENCE, exposed));
        all.add(Setting.of("survey; table", crude, Measure.ODDS_RATIO, oddsRatio));
        Simulation<Respondent> adjusted = crude.stating(study -> study.adjust("old"));
        all.add(Setting.of("survey; covariates", adjusted, Measure.PREVALENCE_RATIO, EFFECT));
        all.add(Setting.of(
                "survey; covariates", adjusted, Measure.PREVALENCE_DIFFERENCE, (EFFECT - 1) * meanRisk(1, 1)));
        Simulation<Respondent> scores =
                survey.stating(study -> study.outcome("score").adjust("old"));
        all.add(Setting.of("survey; covariates", scores, Measure.MEAN_DIFFERENCE, EFFECT));
    }

    private static void trial(List<Setting> all) {
        Simulation<Respondent> trial = Simulation.of(
                Design.trial(),
                (subjects, random) -> respondents(subjects, true, random),
                study -> study.outcome("ill").exposure("exposed").cluster("cluster"));
        all.add(Setting.of("trial of clusters; table", trial, Measure.RISK_RATIO, EFFECT));
        all.add(Setting.of("trial of clusters; table", trial, Measure.RISK_DIFFERENCE, (EFFECT - 1) * meanRisk(1, 1)));
    }

    private static void followUp(List<Setting> all) {
        String kind = "weighted clusters; follow-up";
        Simulation<Followed> cohort = Simulation.of(
                Design.cohort(),
                ClusterSettings::followed,
                study -> study.outcome("event")
                        .exposure("exposed")
                        .exit("exit")
                        .weight("weight")
                        .cluster("cluster"));
        all.add(Setting.of(kind, cohort, Measure.RATE, EFFECT * HAZARD));
        all.add(Setting.of(kind, cohort, Measure.RATE_RATIO, EFFECT));
        all.add(Setting.of(kind, cohort, Measure.RATE_DIFFERENCE, (EFFECT - 1) * HAZARD));
        all.add(Setting.of(kind, cohort, Measure.HAZARD_RATIO, EFFECT));
        all.add(Setting.of(
                kind, cohort.stating(study -> study.at(TIME)), Measure.RISK, -Math.expm1(-EFFECT * HAZARD * TIME)));
    }

    /** Returns the risk without exposure in a group that has the young and the old in this proportion. */
    private static double meanRisk(double young, double old) {
        return (young * RISK_YOUNG + old * RISK_OLD) / (young + old);
    }

    private static List<Respondent> respondents(int subjects, boolean trial, RandomGenerator random) {
        List<Respondent> rows = new ArrayList<>();
        for (int cluster = 0; cluster < subjects / CLUSTER; cluster++) {
            double frailty = random.nextDouble(0.5, 1.5);
            double habit = random.nextDouble(-0.2, 0.2);
            for (int i = 0; i < CLUSTER; i++) {
                boolean oversampled = random.nextBoolean();
                int old = Chance.bernoulli(random, 0.5);
                int exposed = trial
                        ? cluster % 2
                        : Chance.bernoulli(random, habit + (old == 1 ? EXPOSED_OLD : EXPOSED_YOUNG));
                double effect = trial ? EFFECT : oversampled ? 3.5 : 1.5;
                double risk = frailty * (old == 1 ? RISK_OLD : RISK_YOUNG) * Math.pow(effect, exposed);
                double score = 3 * frailty + old + effect * exposed + 2 * random.nextGaussian();
                rows.add(new Respondent(
                        cluster % STRATA,
                        cluster,
                        oversampled ? 1 : 3,
                        old,
                        exposed,
                        Chance.bernoulli(random, risk),
                        score));
            }
        }
        return rows;
    }

    /**
     * Half the sum of two squared normal values is exponential. Sharing a part of each correlates a cluster's times and
     * leaves the population's hazard constant, which a frailty would not.
     */
    private static List<Followed> followed(int subjects, RandomGenerator random) {
        List<Followed> rows = new ArrayList<>();
        for (int cluster = 0; cluster < subjects / CLUSTER; cluster++) {
            double[] shared = {random.nextGaussian(), random.nextGaussian()};
            double habit = random.nextDouble(0.2, 0.8);
            for (int i = 0; i < CLUSTER; i++) {
                double exponential = 0;
                for (double part : shared) {
                    exponential += Math.pow(0.6 * part + 0.8 * random.nextGaussian(), 2) / 2;
                }
                int exposed = Chance.bernoulli(random, habit);
                double time = exponential / (HAZARD * Math.pow(EFFECT, exposed));
                double exit = Math.min(time, Chance.censoring(random));
                rows.add(new Followed(cluster, random.nextBoolean() ? 1 : 3, exposed, time <= exit ? 1 : 0, exit));
            }
        }
        return rows;
    }
}
