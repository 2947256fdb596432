package dev.fourfold.causal.imputation;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Seeded cohorts with missing values, from models whose parameters are known. */
final class Cohorts {
    static final Fourfold FOURFOLD = Fourfold.load();
    static final double LOG_RATIO = 0.5;
    static final double PRODUCT = 1;

    private Cohorts() {}

    /** {@code y} follows a logistic model in x, z and kind, {@code modified} one with x:z too, and time a Cox model. */
    record Subject(
            int copy,
            int y,
            int modified,
            double time,
            int died,
            int x,
            double z,
            String kind,
            double xSeen,
            double zSeen,
            double zModified,
            double zTimed,
            String kindSeen,
            int clinic,
            double w) {}

    /** Values are missing at random given the outcome and x, most of all for unexposed cases. */
    static List<Subject> draw(long seed, int size) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        return Stream.generate(() -> subject(random, 0)).limit(size).toList();
    }

    private static Subject subject(Random random, int copy) {
        double z = Math.rint(1000 * random.nextGaussian()) / 1000;
        int level = random.nextInt(3);
        String kind = "abc".substring(level, level + 1);
        int x = yes(random, z + (level == 2 ? 0.5 : 0));
        double predictor = LOG_RATIO * x + 0.7 * z + (level == 2 ? 0.6 : 0);
        int y = yes(random, predictor - 1);
        int modified = yes(random, predictor - 1 + (PRODUCT * x - 0.7) * z);
        double time = -Math.log(random.nextDouble()) / (0.1 * Math.exp(predictor));
        int died = time < 3 ? 1 : 0;
        return new Subject(
                copy,
                y,
                modified,
                Math.min(time, 3),
                died,
                x,
                z,
                kind,
                seen(random, 0.1 + 0.2 * y, x),
                seen(random, y > x ? 0.7 : 0.15, z),
                seen(random, 0.4, z),
                seen(random, died > x ? 0.7 : 0.15, z),
                random.nextDouble() < 0.1 + 0.2 * y ? null : kind,
                random.nextInt(20),
                1 + random.nextInt(3));
    }

    private static int yes(Random random, double logOdds) {
        return random.nextDouble() < 1 / (1 + Math.exp(-logOdds)) ? 1 : 0;
    }

    private static double seen(Random random, double chanceMissing, double value) {
        return random.nextDouble() < chanceMissing ? Double.NaN : value;
    }

    /** Returns five data sets of 150 rows, numbered from 1, in which every fifth row differs. */
    static List<Subject> stacked() {
        List<Subject> all = new ArrayList<>();
        for (int copy = 1; copy <= 5; copy++) {
            Random shared = new Random(1);
            Random own = new Random(1000L * copy);
            for (int i = 0; i < 150; i++) {
                all.add(subject(i % 5 == 0 ? own : shared, copy));
            }
        }
        return all;
    }

    static Study study(List<Subject> subjects) {
        return Study.of(Design.cohort(), Data.ofRecords(subjects))
                .outcome("y")
                .exposure("x")
                .threads(1);
    }
}
