package dev.fourfold.validation;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** The designs for drugs and vaccines, and exposure that starts during follow-up. */
final class SafetySettings {
    private static final double RATIO = 2;
    private static final double YEAR = 365;
    private static final double WINDOW = 42;
    private static final double OLDER = 180;
    private static final int CONTROL_PERIODS = 3;
    private static final double EFFECTIVENESS = 0.6;

    private record Case(int id, double entry, double exit, double event, double vaccinated) {}

    private record Period(int id, int event, int exposed) {}

    private record Patient(int positive, int vaccinated, double season) {}

    private record Waiting(int died, double exit, double treated) {}

    private SafetySettings() {}

    static List<Setting> all() {
        List<Setting> all = new ArrayList<>();
        Simulation<Case> series = Simulation.of(
                Design.selfControlled(),
                SafetySettings::series,
                study -> study.id("id")
                        .entry("entry")
                        .exit("exit")
                        .eventAt("event")
                        .exposedAt("vaccinated")
                        .windows(0, WINDOW)
                        .cut(OLDER));
        all.add(Setting.of("self-controlled; events, age groups", series, Measure.RATE_RATIO, RATIO));
        Simulation<Period> crossover = Simulation.of(
                Design.caseCrossover("id"),
                SafetySettings::periods,
                study -> study.outcome("event").exposure("exposed"));
        all.add(Setting.of("case-crossover; sets", crossover, Measure.RATE_RATIO, RATIO));
        Simulation<Patient> tested = Simulation.of(
                Design.testNegative(),
                Chance.each(SafetySettings::patient),
                study -> study.outcome("positive").exposure("vaccinated").adjust("season"));
        all.add(Setting.of("test-negative; covariates", tested, Measure.VACCINE_EFFECTIVENESS, EFFECTIVENESS));
        Simulation<Waiting> later = Simulation.of(
                Design.cohort(),
                Chance.each(SafetySettings::waiting),
                study -> study.outcome("died").exit("exit").exposedAt("treated"));
        all.add(Setting.of("cohort; exposed later", later, Measure.HAZARD_RATIO, RATIO));
        all.add(Setting.of("cohort; exposed later", later, Measure.RATE_RATIO, RATIO));
        return all;
    }

    /** The rate halves with age, and most are vaccinated young, so age confounds. */
    private static List<Case> series(int subjects, RandomGenerator random) {
        List<Case> cases = new ArrayList<>();
        while (cases.size() < subjects) {
            double vaccinated = random.nextDouble(30, 230);
            double event = random.nextDouble(YEAR);
            boolean exposed = event > vaccinated && event <= vaccinated + WINDOW;
            if (random.nextDouble(RATIO) < (exposed ? RATIO : 1) * (event > OLDER ? 0.5 : 1)) {
                cases.add(new Case(cases.size(), 0, YEAR, event, vaccinated));
            }
        }
        return cases;
    }

    /** Each person has a habit of their own, and the odds of exposure just before the event are raised by the ratio. */
    private static List<Period> periods(int subjects, RandomGenerator random) {
        List<Period> periods = new ArrayList<>();
        for (int id = 0; id < subjects; id++) {
            double habit = random.nextDouble(0.02, 0.4);
            periods.add(new Period(id, 1, Chance.bernoulli(random, RATIO * habit / (1 - habit + RATIO * habit))));
            for (int i = 0; i < CONTROL_PERIODS; i++) {
                periods.add(new Period(id, 0, Chance.bernoulli(random, habit)));
            }
        }
        return periods;
    }

    private static Patient patient(RandomGenerator random) {
        double season = random.nextDouble(-1, 1);
        int vaccinated = Chance.bernoulli(random, Chance.expit(season));
        double logOdds = -0.5 + season + vaccinated * Math.log(1 - EFFECTIVENESS);
        return new Patient(Chance.bernoulli(random, Chance.expit(logOdds)), vaccinated, season);
    }

    private static Waiting waiting(RandomGenerator random) {
        double treated = 5 * random.nextExponential();
        double untreated = 10 * random.nextExponential();
        double death = untreated <= treated ? untreated : treated + (untreated - treated) / RATIO;
        double exit = Math.min(death, Chance.censoring(random));
        return new Waiting(death <= exit ? 1 : 0, exit, treated < exit ? treated : Double.NaN);
    }
}
