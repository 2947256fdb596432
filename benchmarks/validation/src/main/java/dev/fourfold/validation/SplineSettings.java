package dev.fourfold.validation;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A dose whose effect is a restricted cubic spline with knots at 13, 25 and 37, which are the population's 10th, 50th
 * and 90th centiles. The model is not told them, and takes the sample's.
 */
final class SplineSettings {
    private static final double REFERENCE = 25;
    private static final double VALUE = 35;
    private static final double BASELINE = -1;

    private record Subject(double dose, int ill, double score, int event, double exit) {}

    private SplineSettings() {}

    static List<Setting> all() {
        List<Setting> all = new ArrayList<>();
        Simulation<Subject> cohort = Simulation.of(
                Design.cohort(),
                Chance.each(SplineSettings::subject),
                study -> study.exposure("dose")
                        .form("spline(dose, 3)")
                        .reference("dose", String.valueOf(REFERENCE))
                        .values(VALUE));
        double effect = curve(VALUE) - curve(REFERENCE);
        double riskRatio = Chance.expit(BASELINE + curve(VALUE)) / Chance.expit(BASELINE + curve(REFERENCE));
        Simulation<Subject> ill = cohort.stating(study -> study.outcome("ill"));
        all.add(Setting.of("cohort; dose", ill, Measure.ODDS_RATIO, Math.exp(effect)));
        all.add(Setting.of("cohort; dose", ill, Measure.RISK_RATIO, riskRatio));
        all.add(Setting.of(
                "cohort; dose", cohort.stating(study -> study.outcome("score")), Measure.MEAN_DIFFERENCE, effect));
        Simulation<Subject> followed =
                cohort.stating(study -> study.outcome("event").exit("exit"));
        all.add(Setting.of("cohort; dose, follow-up", followed, Measure.HAZARD_RATIO, Math.exp(effect)));
        return all;
    }

    /** Falls gently to a least value near 21, and then rises. */
    private static double curve(double dose) {
        return -0.03 * (dose - REFERENCE) + (cube(dose - 13) - 2 * cube(dose - 25) + cube(dose - 37)) / 7000;
    }

    private static double cube(double excess) {
        return excess > 0 ? excess * excess * excess : 0;
    }

    private static Subject subject(RandomGenerator random) {
        double dose = random.nextDouble(10, 40);
        double effect = curve(dose);
        double time = random.nextExponential() / (0.05 * Math.exp(effect));
        double exit = Math.min(time, Chance.censoring(random));
        int ill = Chance.bernoulli(random, Chance.expit(BASELINE + effect));
        return new Subject(dose, ill, effect + random.nextGaussian(), time <= exit ? 1 : 0, exit);
    }
}
