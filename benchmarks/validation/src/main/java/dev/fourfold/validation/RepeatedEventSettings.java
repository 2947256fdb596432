package dev.fourfold.validation;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** Events that recur at a rate of each subject's own, which is gamma with a variance of half its squared mean. */
final class RepeatedEventSettings {
    private static final double RATE = 0.1;
    private static final double RATIO = 2;
    private static final double TIME = 5;

    private record Episode(int id, int exposed, double entry, double exit, int event) {}

    private RepeatedEventSettings() {}

    static List<Setting> all() {
        List<Setting> all = new ArrayList<>();
        String kind = "cohort; episodes";
        Simulation<Episode> cohort = Simulation.of(
                Design.cohort(),
                RepeatedEventSettings::episodes,
                study -> study.outcome("event")
                        .exposure("exposed")
                        .id("id")
                        .entry("entry")
                        .exit("exit"));
        all.add(Setting.of(kind, cohort, Measure.RATE, RATIO * RATE));
        all.add(Setting.of(kind, cohort, Measure.RATE_RATIO, RATIO));
        all.add(Setting.of(kind, cohort, Measure.HAZARD_RATIO, RATIO));
        all.add(Setting.of(
                kind, cohort.stating(study -> study.at(TIME)), Measure.CUMULATIVE_HAZARD, RATIO * RATE * TIME));
        return all;
    }

    private static List<Episode> episodes(int subjects, RandomGenerator random) {
        List<Episode> episodes = new ArrayList<>();
        for (int id = 0; id < subjects; id++) {
            int exposed = Chance.bernoulli(random, 0.5);
            double frailty = (random.nextExponential() + random.nextExponential()) / 2;
            double rate = frailty * RATE * Math.pow(RATIO, exposed);
            double end = Chance.censoring(random);
            double entry = 0;
            while (entry < end) {
                double exit = Math.min(end, entry + random.nextExponential() / rate);
                episodes.add(new Episode(id, exposed, entry, exit, exit < end ? 1 : 0));
                entry = exit;
            }
        }
        return episodes;
    }
}
