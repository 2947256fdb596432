package dev.fourfold.validation;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** The cases and a quarter of a cohort that is three times the size of the study, with a confounder. */
final class CaseCohortSettings {
    private static final double RATIO = 2;
    private static final int COHORT_PER_SUBJECT = 3;

    private record Member(int event, int exposed, double age, double exit, int sampled, int cohort) {}

    private CaseCohortSettings() {}

    static List<Setting> all() {
        List<Setting> all = new ArrayList<>();
        Simulation<Member> followed = simulation(true).stating(study -> study.exit("exit"));
        all.add(Setting.of("case-cohort; follow-up", followed, Measure.HAZARD_RATIO, RATIO));
        Simulation<Member> sized = followed.stating(study -> study.cohortSize("cohort"));
        all.add(Setting.of("case-cohort; follow-up, cohort size", sized, Measure.HAZARD_RATIO, RATIO));
        all.add(Setting.of("case-cohort; covariates", simulation(false), Measure.RISK_RATIO, RATIO));
        return all;
    }

    private static Simulation<Member> simulation(boolean timed) {
        return Simulation.of(
                Design.caseCohort(),
                (subjects, random) -> draw(COHORT_PER_SUBJECT * subjects, timed, random),
                study ->
                        study.outcome("event").exposure("exposed").adjust("age").subcohort("sampled"));
    }

    private static List<Member> draw(int cohort, boolean timed, RandomGenerator random) {
        List<Member> members = new ArrayList<>();
        for (int i = 0; i < cohort; i++) {
            double age = random.nextDouble(-1, 1);
            int exposed = Chance.bernoulli(random, Chance.expit(age - 0.4));
            double relative = Math.pow(RATIO, exposed) * Math.exp(0.7 * age);
            double time = random.nextExponential() / (0.012 * relative);
            double exit = Math.min(time, Chance.censoring(random));
            int event = timed ? (time <= exit ? 1 : 0) : Chance.bernoulli(random, 0.08 * relative);
            // The subjects come in random order, so the first are a simple random sample.
            int sampled = i < cohort / 4 ? 1 : 0;
            if (event + sampled > 0) {
                members.add(new Member(event, exposed, age, exit, sampled, cohort));
            }
        }
        return members;
    }
}
